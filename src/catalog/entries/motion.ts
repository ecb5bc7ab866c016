// How a point moves, the shape that it draws, and changes of its place.
import { toPoint } from '../../geometry/geometry.js';
import { type Geometry, type TFloat, TGeogPoint, TGeomPoint } from '../../index.js';
import { withSrid } from '../codecs/geometry.js';
import { entry, flipped, same } from '../entry.js';

type Moving = TGeomPoint;

const floats = (labels: string): string =>
  labels
    .split(' ')
    .map((label) => `${label}: float`)
    .join(', ');

const given = (numbers: (number | undefined)[]): number[] => numbers.filter((number) => number !== undefined);

const TO_TRAJECTORY = 'As a trajectory of PostGIS, whose measures are seconds since 1970.';
const FROM_TRAJECTORY = 'Reads a trajectory of PostGIS, such as a LINESTRING M.';

const toGeometry = (point: Moving, segmentize?: boolean): Geometry => point.toGeometry({ segmentize });

export const entries = [
  same('length', 'TPoint -> float', 'The distance travelled.'),
  same('cumulativeLength', 'TPoint -> tfloat', 'The distance travelled so far, over time.'),
  same('speed', 'TPoint -> tfloat', 'The speed of each segment, in units a second.'),
  same('azimuth', 'TPoint -> tfloat', 'The direction of travel, in radians clockwise from north.'),
  same('direction', 'TPoint -> float', 'The azimuth from the first position to the last.'),
  same('angularDifference', 'TPoint | tfloat -> tfloat', 'How many degrees it turns at each instant.'),
  same(
    'bearing',
    'TPoint, TPoint.base | TPoint -> tfloat',
    'The direction from the first point to the second, in radians.',
  ),
  entry(
    'bearing',
    'TPoint.base, TPoint -> tfloat',
    'bearingFrom',
    'The direction from a fixed point to a moving one, in radians.',
    flipped('bearingFrom'),
  ),
  entry(
    'bearing',
    'geometry, geometry -> float',
    'bearing',
    'The direction from one fixed point to another, in radians.',
    (from: Geometry, to: Geometry) => TGeomPoint.instant(from, 0).bearing(to).startValue(),
  ),
  entry(
    'bearing',
    'geography, geography -> float',
    'bearing',
    'The direction from one fixed point to another, in radians.',
    (from: Geometry, to: Geometry) => TGeogPoint.instant(from, 0).bearing(to).startValue(),
  ),
  entry('twCentroid', 'TPoint -> TPoint.base', 'twCentroid', 'The mean position, weighted by time.', (point: Moving) =>
    withSrid(point.twCentroid(), point.srid),
  ),
  entry(
    'trajectory',
    'TPoint, union: boolean? -> TPoint.base',
    'trajectory',
    'The places visited, as lines and points.',
    (point: Moving, union?: boolean) => withSrid(point.trajectory({ union }), point.srid),
  ),
  entry(
    'convexHull',
    'TPoint -> TPoint.base',
    'convexHull',
    'The smallest convex shape around the positions.',
    (point: Moving) => withSrid(point.convexHull(), point.srid),
  ),
  same('isSimple', 'TPoint -> boolean', 'Whether no sequence meets itself.'),
  same('makeSimple', 'TPoint -> TPoint[]', 'Cuts a path into pieces that do not meet themselves.'),

  entry('geometry', 'tgeompoint, segmentize: boolean? -> geometry', 'toGeometry', TO_TRAJECTORY, toGeometry),
  entry('geography', 'tgeogpoint, segmentize: boolean? -> geography', 'toGeometry', TO_TRAJECTORY, toGeometry),
  entry('tgeompoint', 'geometry -> tgeompoint', 'TGeomPoint.fromGeometry', FROM_TRAJECTORY, TGeomPoint.fromGeometry),
  entry('tgeogpoint', 'geography -> tgeogpoint', 'TGeogPoint.fromGeometry', FROM_TRAJECTORY, TGeogPoint.fromGeometry),
  entry(
    'geoMeasure',
    'TPoint, tfloat, segmentize: boolean? -> TPoint.base',
    'geoMeasure',
    'As a geometry whose measures are the values of a tfloat.',
    (point: Moving, measure: TFloat, segmentize?: boolean) => point.geoMeasure(measure, { segmentize }),
  ),
  entry('tgeompoint', 'tgeogpoint -> tgeompoint', 'toTGeomPoint', 'The same coordinates on the plane.'),
  entry('tgeogpoint', 'tgeompoint -> tgeogpoint', 'toTGeogPoint', 'The same coordinates on the globe.'),

  entry(
    'affine',
    [`TPoint, ${floats('a b d e x y')} -> TPoint`, `TPoint, ${floats('a b c d e f g h i x y z')} -> TPoint`],
    'affine',
    'Applies a matrix and then an offset.',
    (point: Moving, ...coefficients: number[]) => point.affine(given(coefficients)),
  ),
  entry(
    'translate',
    `TPoint, ${floats('x y z')}? -> TPoint`,
    'translate',
    'Moves it by an offset.',
    (point: Moving, ...offset: number[]) => point.translate(given(offset)),
  ),
  entry(
    'rotate rotateZ',
    'TPoint, radians: float, origin: TPoint.base? -> TPoint',
    'rotate',
    'Turns it counter-clockwise.',
  ),
  entry(
    'rotate',
    `TPoint, ${floats('radians x y')} -> TPoint`,
    'rotate',
    'Turns it counter-clockwise about a point.',
    (point: Moving, angle: number, x: number, y: number) => point.rotate(angle, [x, y]),
  ),
  entry(
    'rotateX',
    'tgeompoint, radians: float -> tgeompoint',
    'affine',
    'Turns it about the x axis.',
    (point: Moving, angle: number) =>
      point.affine([1, 0, 0, 0, Math.cos(angle), -Math.sin(angle), 0, Math.sin(angle), Math.cos(angle), 0, 0, 0]),
  ),
  entry(
    'rotateY',
    'tgeompoint, radians: float -> tgeompoint',
    'affine',
    'Turns it about the y axis.',
    (point: Moving, angle: number) =>
      point.affine([Math.cos(angle), 0, Math.sin(angle), 0, 1, 0, -Math.sin(angle), 0, Math.cos(angle), 0, 0, 0]),
  ),
  entry(
    'scale',
    `TPoint, ${floats('x y z')}? -> TPoint`,
    'scale',
    'Stretches it by a factor for each axis.',
    (point: Moving, ...factors: number[]) => point.scale(given(factors)),
  ),
  entry(
    'scale',
    'TPoint, factors: geometry, origin: TPoint.base? -> TPoint',
    'scale',
    'Stretches it by the coordinates of a point.',
    (point: Moving, factors: Geometry, origin?: Geometry) => point.scale(toPoint(factors).point, origin),
  ),
  entry(
    'transscale',
    `tgeompoint, ${floats('x y xFactor yFactor')} -> tgeompoint`,
    'affine',
    'Moves it and then stretches it.',
    (point: Moving, x: number, y: number, a: number, b: number) => point.affine([a, 0, 0, b, x * a, y * b]),
  ),
];
