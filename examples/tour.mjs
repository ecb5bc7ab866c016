// A short tour of the API, on any file of tracks: node examples/tour.mjs FILE
import { createReadStream } from 'node:fs';
import { tfloat } from 'tempoint';
import { readTracks } from 'tempoint/files';
import { episodes, findStops, Fleet, silences } from 'tempoint/tracks';

function plain(value) {
  if (Array.isArray(value)) return `[${value.map(plain).join(', ')}]`;
  return JSON.stringify(typeof value === 'number' ? Number(value.toFixed(4)) : (value ?? null));
}

/** Prints the code of a function, and what it gives. */
function show(step) {
  const code = String(step).replace(/^\(\) =>\s*/, '');
  console.log(`  ${code.padEnd(70)} // ${plain(step())}`);
}

console.log('A value that changes over time\n');
console.log("  const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]')");
const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
show(() => fuel.valueAt('2024-05-01 11:00'));
show(() => fuel.derivative('hours').minValue());
show(() => fuel.tLt(30).whenTrue().duration('minutes'));

// With maxGap, a track has no position while its tracker is silent.
const { tracks } = await readTracks(createReadStream(process.argv[2]), { maxGap: 'auto' });
const track = tracks.reduce((longest, next) => (next.path.length() > longest.path.length() ? next : longest));
const { path } = track;
const midway = new Date((path.startTimestamp().valueOf() + path.endTimestamp().valueOf()) / 2);

console.log(`\nA point that moves: the path of ${JSON.stringify(track.id)}, the longest track\n`);
show(() => path.length('km'));
show(() => path.valueAt(midway));
// A single fix has no speed.
if (path.interpolation === 'linear') {
  show(() => path.speed('km/h')?.maxValue());
  show(() => path.speed('km/h')?.tGt(20).whenTrue()?.duration('minutes'));
  show(() => findStops(path, { diameter: 100, minDuration: '5 minutes' }).length);
  show(() => path.douglasPeuckerSimplify(25).numInstants());
}

const quietest = tracks.reduce((most, next) => (silences(next).length > silences(most).length ? next : most));
if (quietest.path.interpolation === 'linear') {
  console.log(`\nTrips and silences of ${JSON.stringify(quietest.id)}\n`);
  console.log("  const day = episodes(quietest, { diameter: 100, minDuration: '5 minutes' })");
  const day = episodes(quietest, { diameter: 100, minDuration: '5 minutes' });
  show(() => day.slice(0, 5).map(({ kind }) => kind));
  show(() => silences(quietest, { timeUnit: 'hours' })[0]?.duration);
}

console.log('\nAll the tracks: const fleet = new Fleet(tracks)\n');
const fleet = new Fleet(tracks);
show(() => fleet.positionsAt(midway).indices.length);
show(() => fleet.timeSpan().duration('hours'));
show(() => fleet.nearest(track)[0]?.track.id);
