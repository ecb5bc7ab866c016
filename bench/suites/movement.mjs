// Movement analysis should take at most fifteen times as long for ten times the fixes.
import { TGeogPoint, TGeomPoint } from 'tempoint';
import {
  climb,
  dropSpeedOutliers,
  episodes,
  fastestStretch,
  findStops,
  smooth,
  splitAtGaps,
  splitAtTurns,
  splitByDistance,
  splitByDuration,
  trackFromFixes,
} from 'tempoint/tracks';
import { seededRandom, series } from '../lib/data.mjs';
import { flags } from '../lib/flags.mjs';
import { growthTable } from '../lib/growth.mjs';
import { checkAgreement, microseconds } from '../lib/measure.mjs';
import { table, times } from '../lib/report.mjs';

const SIZES = [20_000, 200_000];

const wander = (count) => TGeomPoint.sequence(series(count, 1));

function wanderOnGlobe(count) {
  const { times, lon, lat } = series(count, 1);
  return TGeogPoint.sequence({ times, x: lon, y: lat });
}

function withHeights(count) {
  const fixes = series(count, 1);
  return TGeomPoint.sequence({ ...fixes, z: fixes.y });
}

/** One stay, at random bearings from a centre and at a distance that `radius` makes of a random share and the bearing. */
const stay = (radius) => (count) => {
  const random = seededRandom(2);
  const fixes = series(count, 1);
  for (let i = 0; i < count; i++) {
    const angle = 2 * Math.PI * random();
    const distance = radius(random(), angle);
    [fixes.x[i], fixes.y[i]] = [distance * Math.cos(angle), distance * Math.sin(angle)];
  }
  return TGeomPoint.sequence(fixes);
};

const stops = (diameter) => (path) => findStops(path, { diameter, minDuration: '5 minutes' });

const cases = [
  ['findStops', wander, stops(700)],
  ['findStops, geodetic', wanderOnGlobe, stops(700)],
  ['One long stay, a disc of half the diameter', stay((share) => 25 * Math.sqrt(share)), stops(100)],
  ['One long stay, a disc of 99%', stay((share) => 49.5 * Math.sqrt(share)), stops(100)],
  ['One long stay, a ring of 99%', stay(() => 49.5), stops(100)],
  [
    'One long stay, three lobes of 97%',
    stay((share, angle) => Math.sqrt(share) * (48.5 + 5 * Math.cos(3 * angle))),
    stops(100),
  ],
  [
    'episodes, geodetic',
    wanderOnGlobe,
    (path) => episodes({ id: 'a', path }, { diameter: 700, minDuration: '5 minutes' }),
  ],
  ['fastestStretch, geodetic', wanderOnGlobe, (path) => fastestStretch(path, 10_000)],
  ['climb', withHeights, (path) => climb(path)],
  ['splitAtGaps', wander, (path) => splitAtGaps(path, { maxGap: 9900 })],
  ['splitByDuration', wander, (path) => splitByDuration(path, '10 minutes')],
  ['splitByDistance', wander, (path) => splitByDistance(path, 10, 'km')],
  ['splitAtTurns', wander, (path) => splitAtTurns(path, { minAngle: 360, minSpeed: 30 })],
  ['dropSpeedOutliers, geodetic', wanderOnGlobe, (path) => dropSpeedOutliers(path, 80)],
  ['smooth, geodetic', wanderOnGlobe, (path) => smooth(path)],
  ['douglasPeuckerSimplify', wander, (path) => path.douglasPeuckerSimplify(100)],
  ['douglasPeuckerSimplify, geodetic', wanderOnGlobe, (path) => path.douglasPeuckerSimplify(100)],
  ['maxDistSimplify', wander, (path) => path.maxDistSimplify(100)],
  ['visvalingamSimplify', wander, (path) => path.visvalingamSimplify(5000)],
];

const row = growthTable('Movement analysis of 20,000 fixes, and of 200,000');
for (const [name, make, run] of cases.filter(([name]) => flags.only.test(name))) {
  row(name, ...SIZES.map(make).map((path) => () => run(path)));
}

const building = table('A track from ordered typed arrays', ['Fixes', 'trackFromFixes, µs', 'sequence, µs', 'Ratio']);
for (const count of flags.only.test('trackFromFixes') ? flags.sizes : []) {
  const { times: stamps, lon, lat } = series(count, 1);
  const fixes = { id: 'a', times: stamps, x: lon, y: lat };
  checkAgreement('the length', trackFromFixes(fixes).path.length(), TGeogPoint.sequence(fixes).length(), 1e-6);
  const [ours, plain] = [() => trackFromFixes(fixes), () => TGeogPoint.sequence(fixes)].map(microseconds);
  building(count.toLocaleString('en-US'), ours, plain, times(ours / plain));
}
