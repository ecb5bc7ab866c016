// Squares and hexagons. On the globe they lie on a cylinder that keeps areas, so that all bins are equally large.
import { overLimit } from '../../../bindings/error.js';
import type { GeoJsonGeometry } from '../../geometry/shape.js';
import { RADIANS } from '../../geometry/sphere.js';
import { areaUpTo, fromAuthalic, parallelRadius } from '../spheroid.js';

export interface Grid {
  cellAt(x: number, y: number): string;
  centerOf(cell: string): number[];
  outlineOf(cell: string): GeoJsonGeometry;
}

/** Cells that are one unit across, in rows. */
export interface Tiling {
  /** The column and the row of a point. */
  find(x: number, y: number): number[];
  center(column: number, row: number): number[];
  /** From the centre, anticlockwise. */
  corners: number[][];
}

/** A square holds its west and south sides. */
export const SQUARES: Tiling = {
  find: (x, y) => [Math.floor(x), Math.floor(y)],
  center: (column, row) => [column + 0.5, row + 0.5],
  corners: [
    [-0.5, -0.5],
    [0.5, -0.5],
    [0.5, 0.5],
    [-0.5, 0.5],
  ],
};

const ROW_HEIGHT = Math.sqrt(3) / 2;
const SIDE = 1 / Math.sqrt(3);

/** They have a corner to the north, and odd rows lie half a cell to the east. */
export const HEXAGONS: Tiling = {
  find(x, y) {
    const below = Math.floor(y / ROW_HEIGHT);
    const [a, b] = [below, below + 1].map((row) => [Math.round(x - Math.abs(row % 2) / 2), row]);
    const offset = ([column, row]: number[]): number => {
      const [centerX, centerY] = HEXAGONS.center(column, row);
      return (x - centerX) ** 2 + (y - centerY) ** 2;
    };
    return offset(a) < offset(b) ? a : b;
  },
  center: (column, row) => [column + Math.abs(row % 2) / 2, row * ROW_HEIGHT],
  corners: [
    [0, -SIDE],
    [0.5, -SIDE / 2],
    [0.5, SIDE / 2],
    [0, SIDE],
    [-0.5, SIDE / 2],
    [-0.5, -SIDE / 2],
  ],
};

function nameOf([column, row]: number[]): string {
  if (Math.max(Math.abs(column), Math.abs(row)) < 2 ** 40) return `${column},${row}`;
  throw overLimit('The bins are too small for coordinates of this size');
}

const centerIn = (tiling: Tiling, cell: string): number[] =>
  tiling.center(...(cell.split(',').map(Number) as [number, number]));

function cornersIn(tiling: Tiling, cell: string): number[][] {
  const [x, y] = centerIn(tiling, cell);
  return tiling.corners.map(([dx, dy]) => [x + dx, y + dy]);
}

const closed = (corners: number[][]): number[][] => [...corners, [...corners[0]]];

export function planarGrid(tiling: Tiling, size: number): Grid {
  const scaled = (point: number[]): number[] => point.map((value) => value * size);
  return {
    cellAt: (x, y) => nameOf(tiling.find(x / size, y / size)),
    centerOf: (cell) => scaled(centerIn(tiling, cell)),
    outlineOf: (cell) => ({ type: 'Polygon', coordinates: [closed(cornersIn(tiling, cell).map(scaled))] }),
  };
}

/** The cells keep their shape at `latitude`. A whole number of them goes around the globe, from the antimeridian on. */
export function gridOnGlobe(tiling: Tiling, size: number, latitude: number): Grid {
  const columns = Math.max(4, Math.round((2 * Math.PI * parallelRadius(latitude)) / size));
  // What `areaUpTo` gains in a unit of height.
  const unitArea = (size ** 2 * columns) / (2 * Math.PI);
  const onGlobe = ([x, y]: number[]): number[] => {
    const sine = Math.max(-1, Math.min(1, (y * unitArea) / areaUpTo(90)));
    return [(360 * x) / columns - 180, fromAuthalic(Math.asin(sine) / RADIANS)];
  };
  return {
    cellAt(lon, lat) {
      const [column, row] = tiling.find(((lon + 180) / 360) * columns, areaUpTo(lat) / unitArea);
      return nameOf([((column % columns) + columns) % columns, row]);
    },
    centerOf: (cell) => onGlobe(centerIn(tiling, cell)),
    outlineOf(cell) {
      const corners = cornersIn(tiling, cell);
      const [west, east] = [corners.filter(([x]) => x <= 0), corners.filter(([x]) => x >= 0)];
      // The antimeridian halves the first hexagon of each even row.
      if (!corners.some(([x]) => x < 0)) return { type: 'Polygon', coordinates: [closed(corners.map(onGlobe))] };
      const halves = [east, west.map(([x, y]) => [x + columns, y])];
      return { type: 'MultiPolygon', coordinates: halves.map((half) => [closed(half.map(onGlobe))]) };
    },
  };
}
