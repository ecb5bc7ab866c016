// Beside Turf, on the operations that it has. Turf knows no time, and measures on a sphere.
import * as turf from '@turf/turf';
import { geometry, TGeogPoint, TGeomPoint } from 'tempoint';
import { series, star } from '../lib/data.mjs';
import { checkAgreement, microseconds } from '../lib/measure.mjs';
import { figure, table, times } from '../lib/report.mjs';

const SIZE = 10_000;
const { times: clock, x, y, lon, lat } = series(SIZE, 1);
const planar = TGeomPoint.sequence({ times: clock, x, y });
const fixes = TGeomPoint.sequence({ times: clock, x, y }, { interpolation: 'discrete' });
const geodetic = TGeogPoint.sequence({ times: clock, x: lon, y: lat });
const positions = Array.from(x, (_, i) => [x[i], y[i]]);
const line = turf.lineString(positions);
const globeLine = turf.lineString(Array.from(lon, (_, i) => [lon[i], lat[i]]));
const points = turf.points(positions);
const polygon = turf.polygon([star(64, 400, 500)]);
const zone = geometry(polygon);
const harbour = [11.05, 56.02];

const SPHERE = 5e-3;
/** The name, both calls, and how far their results may differ. */
const ROWS = [
  ['Geodetic length', () => geodetic.length(), () => turf.length(globeLine, { units: 'meters' }), SPHERE],
  [
    'Nearest approach to a point, geodetic',
    () => geodetic.nearestApproachDistance(harbour),
    () => turf.pointToLineDistance(harbour, globeLine, { units: 'meters' }),
    SPHERE,
  ],
  [
    'Fixes inside a 64-vertex star',
    () => fixes.atGeometry(zone).numInstants(),
    () => turf.pointsWithinPolygon(points, polygon).features.length,
    0,
  ],
  [
    'Douglas-Peucker, 100',
    () => planar.douglasPeuckerSimplify(100, { synchronized: false }).numInstants(),
    () => turf.simplify(line, { tolerance: 100, highQuality: true }).geometry.coordinates.length,
    1e-3,
  ],
];

const row = table(`Beside Turf, ${figure(SIZE)} fixes`, ['Operation', 'tempoint, µs', 'Turf, µs', 'Times faster']);
for (const [name, ours, theirs, tolerance] of ROWS) {
  checkAgreement(name, ours(), theirs(), tolerance);
  const [fast, slow] = [ours, theirs].map(microseconds);
  row(name, fast, slow, times(slow / fast));
}
