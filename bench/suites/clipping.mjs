// The cost of clipping should follow the edges near the track, not the size of the polygon.
import { geometry, TGeogPoint, TGeomPoint } from 'tempoint';
import { series } from '../lib/data.mjs';
import { bestMicroseconds, checkAgreement, microseconds } from '../lib/measure.mjs';
import { figure, table, times } from '../lib/report.mjs';

const FIXES = 100_000;
const [FEW, MANY] = [64, 100_000];
const TARGET = 10;

/** One flower, drawn coarsely or finely, so that a track crosses both about as often. */
function flower(vertices, place) {
  const ring = Array.from({ length: vertices + 1 }, (_, k) => {
    const angle = (2 * Math.PI * (k % vertices)) / vertices;
    const radius = 450 + 50 * Math.sin(8 * angle);
    return place(radius * Math.cos(angle), radius * Math.sin(angle));
  });
  return { type: 'Polygon', coordinates: [ring] };
}

const fixes = series(FIXES, 1);
const worlds = [
  ['Planar', TGeomPoint.sequence(fixes), (x, y) => [x, y]],
  [
    'Geodetic',
    TGeogPoint.sequence({ ...fixes, x: fixes.lon, y: fixes.lat }),
    (x, y) => [11 + x / 62_000, 56 + y / 111_000],
  ],
];

const row = table(`atGeometry of ${figure(FIXES)} fixes`, [
  'Polygon',
  'Visits',
  'Check and index, ms',
  'Clip, ms',
  'Against 64',
  'Target',
]);
for (const [name, track, place] of worlds) {
  let first;
  for (const vertices of [FEW, MANY]) {
    const json = flower(vertices, place);
    const preparing = await bestMicroseconds(() => track.startInstant().everIntersects(json));
    const polygon = geometry(json);
    const visits = track.atGeometry(polygon).numSequences();
    const clipping = microseconds(() => track.atGeometry(polygon));
    first ??= { visits, clipping };
    checkAgreement('The number of visits', visits, first.visits, 0.05);
    const ratio = clipping / first.clipping;
    const verdict =
      vertices === FEW ? [] : [times(ratio), `${ratio > TARGET ? 'missed ' : ''}at most ${times(TARGET)}`];
    row(`${name}, ${figure(vertices)} vertices`, visits, preparing / 1000, clipping / 1000, ...verdict);
  }
}
