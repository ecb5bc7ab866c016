// Fleets against the loops that they replace, and against the release.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { geometry, TGeogPoint, TGeomPoint } from 'tempoint';
import * as current from 'tempoint/tracks';
import { seededRandom, series, star, START } from '../lib/data.mjs';
import { flags } from '../lib/flags.mjs';
import { fleetRounds } from '../lib/fleet-file.mjs';
import { bestMicroseconds, checkAgreement, microseconds, sink } from '../lib/measure.mjs';
import { RELEASE, releaseFolder } from '../lib/release.mjs';
import { table, times } from '../lib/report.mjs';

const { Fleet, Geofence } = current;

/** Tracks that wander around places spread over 20 km. */
function tracksOf(count, fixes, geodetic) {
  const random = seededRandom(count);
  return Array.from({ length: count }, (_, i) => {
    const { times, x, y, lon, lat } = series(fixes, i + 1);
    const [east, north] = [20_000 * random(), 20_000 * random()];
    const path = geodetic
      ? TGeogPoint.sequence({
          times,
          x: lon.map((one) => one + east / 62_000),
          y: lat.map((one) => one + north / 111_000),
        })
      : TGeomPoint.sequence({ times, x: x.map((one) => one + east), y: y.map((one) => one + north) });
    return { id: String(i), path, properties: {}, measures: {} };
  });
}

const row = table('Fleets', ['Operation', 'Fleet, ms', 'Loop, ms', 'Faster']);
const report = (name, ours, loop) => row(name, ours / 1000, loop / 1000, times(loop / ours));
const sum = (values) => values.reduce((total, value) => total + value, 0);

for (const geodetic of [false, true]) {
  const tracks = tracksOf(10_000, 100, geodetic);
  const fleet = new Fleet(tracks);
  const [x, y] = [new Float64Array(tracks.length), new Float64Array(tracks.length)];
  const loop = (time) => {
    let count = 0;
    for (const { path } of tracks) {
      const point = path.valueAt(time);
      if (point === null) continue;
      x[count] = point[0];
      y[count++] = point[1];
    }
    return count;
  };
  checkAgreement('positions', sum(fleet.positionsAt(START + 1e5).x), sum(x.subarray(0, loop(START + 1e5))));
  const random = seededRandom(1);
  let frame = 0;
  const clocks = {
    frames: () => START + 1e4 + ((frame += 500) % 450_000),
    'random times': () => START + 1e4 + Math.floor(450_000 * random()),
  };
  for (const [name, next] of Object.entries(clocks)) {
    const label = `10,000 ${geodetic ? 'geodetic' : 'planar'} positions, ${name}`;
    report(
      label,
      microseconds(() => fleet.positionsAt(next())),
      microseconds(() => loop(next())),
    );
  }
}

const tracks = tracksOf(300, 300, true);
const random = seededRandom(2);
const zones = Array.from({ length: 300 }, () => {
  const [east, north] = [20_000 * random(), 20_000 * random()];
  const ring = star(16, 200, 300).map(([x, y]) => [11 + (x + east) / 62_000, 56 + (y + north) / 111_000]);
  return geometry({ type: 'Polygon', coordinates: [ring] });
});

async function compare(name, ours, loop) {
  checkAgreement(name, (await ours()).length, loop());
  report(name, await bestMicroseconds(ours), await bestMicroseconds(loop, 1));
}

await compare(
  'Encounters of 300 tracks',
  () => new Fleet(tracks).encounters(200),
  () => sum(tracks.map((a, i) => tracks.slice(i + 1).filter((b) => a.path.everDwithin(b.path, 200)).length)),
);
await compare(
  'Visits of 300 tracks to 300 zones',
  () => new Fleet(tracks).visits(zones),
  () => sum(tracks.flatMap(({ path }) => zones.map((zone) => path.tIntersects(zone).whenTrue()?.numSpans() ?? 0))),
);

const fence = new Geofence(zones);
const { lon, lat } = series(10_000, 1);
let fixes = 0;
const update = () =>
  fence.update({
    trackId: 'a',
    time: START + 5000 * ++fixes,
    x: lon[fixes % 10_000] + 0.15,
    y: lat[fixes % 10_000] + 0.1,
  });
row('One live fix against 300 zones', microseconds(update) / 1000);

/** Tracks of a thousand fixes, as columns. */
function fleetColumns(fixes) {
  const count = Math.max(2, Math.round(fixes / 1000));
  const column = () => new Float64Array(1000);
  const all = Array.from({ length: count }, (_, k) => ({ id: `${k}`, times: column(), x: column(), y: column() }));
  let at = 0;
  for (const round of fleetRounds({ fixes: 1000 * count, tracks: count })) {
    all.forEach(({ times, x, y }, k) => ([times[at], x[at], y[at]] = [round.times[k], round.lon[k], round.lat[k]]));
    at++;
  }
  return all;
}

const size = 3 * Math.max(...flags.sizes);
const columns = fleetColumns(size);
const released = await import(pathToFileURL(join(releaseFolder(), 'dist/tracks.js')));
const libraries = [current, released].map((library) => ({
  library,
  all: columns.map((one) => library.trackFromFixes(one)),
}));
const rule = { diameter: 100, minDuration: '5 minutes' };
const analyses = {
  findStops: ({ library, all }) => all.flatMap((track) => library.findStops(track, rule)),
  encounters: ({ library, all }) => new library.Fleet(all).encounters(100),
};
const versus = table(`Analysis of ${size.toLocaleString('en-US')} fixes`, [
  'Work',
  'ms',
  `Release ${RELEASE}, ms`,
  'Faster',
]);
for (const [name, analyse] of Object.entries(analyses)) {
  const [totals, turns] = [[], [[], []]];
  for (let turn = 0; turn < 5; turn++) {
    for (const side of [0, 1]) {
      turns[side].push(await bestMicroseconds(() => analyse(libraries[side]), 1));
      totals[side] = [sink.last.length, sum(sink.last.map(({ duration }) => duration))];
    }
  }
  checkAgreement(name, ...totals);
  const [ours, theirs] = turns.map((all) => all.sort((a, b) => a - b)[2] / 1000);
  versus(name, ours, theirs, times(theirs / ours));
}
