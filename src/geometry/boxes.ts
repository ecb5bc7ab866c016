// Between geometries and boxes.
import { invalid } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import type { STBoxParts } from '../boxes/stbox.js';
import { preparedFor, spaceOf } from './prepared.js';
import type { Described, Shape } from './shape.js';

/** The corners in what an extent kernel returns. */
export function cornersOf(extent: Float64Array, hasZ: boolean): { min: number[]; max: number[] } {
  const dims = hasZ ? 3 : 2;
  return { min: Array.from(extent.subarray(0, dims)), max: Array.from(extent.subarray(3, 3 + dims)) };
}

export const cornersAround = (geometry: Described, isGeodetic: boolean): Pick<STBoxParts, 'min' | 'max'> =>
  cornersOf(kernels.geometryExtent(preparedFor(geometry, spaceOf(isGeodetic, false))), geometry.hasZ);

/** The rings of a solid box's faces. A corner is a bit for each axis, set on the greater side. */
const FACES = ['02310', '45764', '04620', '13751', '01540', '26732'];
/** The ring of a flat box, by the axis along which it has no size. */
const RECTANGLES = ['02640', '01540', '02310'];

/** A geodetic box may reach past the poles, or more than once around. */
function partOnGlobe([west, south, ...low]: number[], [east, north, ...high]: number[]): number[][] {
  if (east < west) east += 360;
  const turns = Math.max(-west, east) > 360 ? 360 * Math.ceil(west / 360) : 0;
  [west, east] = east - west > 360 ? [-180, 180] : [west - turns, east - turns];
  return [
    [west, Math.max(south, -90), ...low],
    [east, Math.min(north, 90), ...high],
  ];
}

/** The simplest shape that has a box's corners, in MobilityDB's order. */
export function shapeOfBox(least: number[] | null, greatest: number[] | null, geodetic: boolean): Shape {
  if (least === null || greatest === null) throw invalid('The box has no coordinates');
  const [min, max] = geodetic ? partOnGlobe(least, greatest) : [least, greatest];
  const corners = (path: string): number[][] =>
    Array.from(path, (corner) => min.map((low, axis) => ((Number(corner) >> axis) & 1 ? max[axis] : low)));
  const isFlat = [0, 1, 2].map((axis) => min[axis] === max[axis]);
  switch (isFlat.filter(Boolean).length) {
    case 3:
      return { type: 'Point', coordinates: min };
    case 2:
      return { type: 'LineString', coordinates: [min, max] };
    case 1:
      return { type: 'Polygon', coordinates: [corners(RECTANGLES[isFlat.indexOf(true)])] };
    default:
      return { type: 'MultiPolygon', wktName: 'POLYHEDRALSURFACE', coordinates: FACES.map((face) => [corners(face)]) };
  }
}
