// Grids over numbers and over space, and the splitting of a block by them and by time.
import type { Block } from '../../../bindings/block.js';
import { expected } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { type GeometryInput, toPoint } from '../../geometry/geometry.js';
import { FloatSpan, IntSpan } from '../../spans/numbers.js';
import type { Period } from '../../spans/periods.js';
import { finiteNumber, int32, optionsOf, positiveNumber } from '../../base/arguments.js';
import { commonSrid } from '../../boxes/srid.js';
import type { IntervalInput } from '../../time/interval.js';
import type { TimeInput } from '../../time/timestamp.js';

import type { ZoneOptions } from '../../time/zones.js';
import { zoneOption } from '../../time/zones.js';
import { periodOfBin, TimeGrid } from './time-grid.js';

/**
 * The size of a cell: one number for every axis, or `[x, y]` or `[x, y, z]`. On the plane z is cut as x is unless it
 * has a size of its own, and not at all if that is `Infinity`. On the globe x and y are degrees of longitude and
 * latitude, and z is cut only if it has a size.
 */
export type CellSize = number | readonly [x: number, y: number, z?: number];

/** Where the cells of a grid lie. */
export interface GridOptions<Origin> {
  /** The lower corner of one cell. By default zero. */
  origin?: Origin;
}

/** Where the tiles of a grid with a time axis lie. */
export interface TileOptions<Origin> extends GridOptions<Origin>, ZoneOptions {
  /** The start of one bin of time: the `origin` of `timeSplit`. */
  timeOrigin?: TimeInput;
}

/** What the core's `Grid` is made from. */
export type Grid = readonly [sizes: Float64Array, origins: Float64Array];

export const NO_GRID: Grid = [new Float64Array(0), new Float64Array(0)];

/** Each value is a cell of its own. */
export const gridOfValues = (dims: number): Grid => [new Float64Array(dims), new Float64Array(dims)];

export function numberGrid(size: unknown, options: GridOptions<unknown> | undefined, whole: boolean): Grid {
  const { origin = 0 } = optionsOf(options);
  positiveNumber(size, 'a size');
  const checked = (value: unknown, name: string): Float64Array =>
    Float64Array.of(whole ? int32(value, `a whole number as the ${name}`) : finiteNumber(value, `a finite ${name}`));
  return [checked(size, 'size'), checked(origin, 'origin')];
}

export interface Space {
  readonly srid: number;
  readonly hasZ: boolean;
  readonly isGeodetic: boolean;
}

export function spaceGrid(size: unknown, options: GridOptions<unknown> | undefined, space: Space): Grid {
  const given: unknown[] = Array.isArray(size) ? size : [size, size];
  if (given.length < 2 || given.length > 3) throw expected('a size, or two or three of them', size);
  const [x, y, z = space.isGeodetic ? Infinity : x] = given;
  const sizes = (z === Infinity ? [x, y] : [x, y, z]).map((each) => positiveNumber(each, 'a size'));
  const { origin = [0, 0] } = optionsOf(options);
  const { point, srid } = toPoint(origin as GeometryInput);
  commonSrid(space.srid, srid);
  return [Float64Array.from(sizes.slice(0, space.hasZ ? 3 : 2)), Float64Array.of(point[0], point[1], point[2] ?? 0)];
}

export const timeGridOf = (duration: IntervalInput, options: TileOptions<unknown> | undefined): TimeGrid =>
  new TimeGrid(duration, { origin: optionsOf(options).timeOrigin, zone: zoneOption(options) });

/** Makes a row for each part of a block, from the lower and the upper corner of its cell and from its bin, if any. */
export function split<Row>(
  block: Block,
  grid: Grid,
  timeGrid: TimeGrid | null,
  row: (part: Block, min: number[], max: number[], period: Period) => Row,
): Row[] {
  const { blocks, floats, times } = kernels.splitIntoTiles(
    block,
    ...(timeGrid?.binsFor(block) ?? [0n, 0n, null]),
    ...grid,
  );
  const dims = grid[0].length;
  const corner = (index: number): number[] => {
    const coordinates = [];
    for (let dim = 0; dim < dims; dim++) coordinates.push(floats[index * dims + dim]);
    return coordinates;
  };
  return blocks.map((part, k) =>
    row(part, corner(2 * k), corner(2 * k + 1), (timeGrid && periodOfBin(times[2 * k], times[2 * k + 1])) as Period),
  );
}

const INT32_BOUND = 2 ** 31;

/** A bin of numbers. One of integers ends where they do. */
export const spanOfBin = (lower: number, upper: number, whole: boolean): IntSpan | FloatSpan =>
  whole
    ? new IntSpan(Math.max(lower, -INT32_BOUND), Math.min(upper, INT32_BOUND))
    : new FloatSpan(lower, upper, true, false);
