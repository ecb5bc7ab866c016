// The bins and tiles that cover a span or a box.
import { expected, invalid } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import { withinAntimeridian } from '../boxes/longitudes.js';
import { STBox } from '../boxes/stbox.js';
import { TBox } from '../boxes/tbox.js';
import type { GeometryInput } from '../geometry/geometry.js';
import { FloatSpan, type FloatSpanSet, floatspan, IntSpan, type IntSpanSet } from '../spans/numbers.js';
import { Period, type PeriodSet } from '../spans/periods.js';
import { SpanSet } from '../spans/spans.js';
import { optionalFlag, optionsOf } from '../base/arguments.js';
import type { IntervalInput } from '../time/interval.js';
import {
  type CellSize,
  type Grid,
  type GridOptions,
  numberGrid,
  spaceGrid,
  spanOfBin,
  type TileOptions,
  timeGridOf,
} from './operations/grid.js';
import { checkRowCount, type TimeBinOptions, TimeGrid } from './operations/time-grid.js';

/** How to tile a box. At least one of `size` and `duration` must be given, and the tiles have only those dimensions. */
export interface TilingOptions<Size, Origin> extends TileOptions<Origin> {
  /** The size of a tile in value or in space. */
  size?: Size;
  /** The length of a tile in time. */
  duration?: IntervalInput;
  /** With `false`, tiles that meet the box only on its upper border are left out. */
  borderInc?: boolean;
}

const MILLIS_PER_HOUR = 3_600_000;

function sidesOf(
  grid: Grid,
  globe: boolean,
  dim: number,
  lower: number,
  upper: number,
  upperInc: boolean,
): Float64Array {
  if (!Number.isFinite(lower) || !Number.isFinite(upper))
    throw invalid('A span without an end cannot be cut into bins');
  return kernels.sidesOfCells(...grid, globe, dim, lower, upper, upperInc);
}

function coverNumbers(span: IntSpan | FloatSpan, grid: Grid, whole: boolean): (IntSpan | FloatSpan)[] {
  const sides = sidesOf(grid, false, 0, span.lower, span.upper, span.upperInc);
  checkRowCount(sides.length - 1);
  return Array.from(sides.subarray(1), (upper, k) => spanOfBin(sides[k], upper, whole));
}

type AnySpan = IntSpan | FloatSpan | Period;

function binsOfSpan(span: unknown, size: unknown, options: object | undefined): AnySpan[] {
  if (span instanceof Period) return new TimeGrid(size as IntervalInput, options).cover(span);
  const whole = span instanceof IntSpan;
  if (!whole && !(span instanceof FloatSpan)) throw expected('a span, a period or a set of either', span);
  return coverNumbers(span, numberGrid(size, options, whole), whole);
}

/** Found without making any bin, so that a refusal is quick. */
function leastBinCount(spans: readonly AnySpan[], size: unknown, options: object | undefined): number {
  const widthOf = (span: AnySpan): number => (span instanceof Period ? span.duration() : span.upper - span.lower);
  const [first] = spans;
  const width = spans.reduce((sum, span) => sum + widthOf(span), 0);
  const start = first instanceof Period ? new Period(first.lowerMicros, first.lowerMicros, true, true) : null;
  const step = start
    ? widthOf(binsOfSpan(start, size, options)[0])
    : numberGrid(size, options, first instanceof IntSpan)[0][0];
  // Bins of the calendar differ in length, which the half allows for.
  return Number.isFinite(width) ? Math.floor(width / step / (start && step >= MILLIS_PER_HOUR ? 2 : 1)) : 0;
}

/** Of each bin that a span set reaches, the stretch from the first to the last of what the set has in it. */
function binsOfSpanSet(spans: readonly Period[], size: unknown, options: object | undefined): Period[] {
  const found: Period[] = [];
  let previous: Period | undefined;
  checkRowCount(leastBinCount(spans, size, options));
  for (const span of spans) {
    const covering = binsOfSpan(span, size, options) as Period[];
    for (const [k, bin] of covering.entries()) {
      const part = k > 0 && k < covering.length - 1 ? bin : (bin.intersection(span) as Period);
      found.push(previous?.equals(bin) ? part.union(found.pop() as Period).span() : part);
      previous = bin;
    }
    checkRowCount(found.length);
  }
  return found;
}

/** The bins of time that cover a period, in order. Those of a period set are trimmed to it. */
export function bins(times: Period | PeriodSet, duration: IntervalInput, options?: TimeBinOptions): Period[];
/** The bins that cover a span of integers, in order. Those of a span set are trimmed to it. */
export function bins(span: IntSpan | IntSpanSet, size: number, options?: GridOptions<number>): IntSpan[];
/** The bins that cover a span of floats, in order. Those of a span set are trimmed to it. */
export function bins(span: FloatSpan | FloatSpanSet, size: number, options?: GridOptions<number>): FloatSpan[];
export function bins(span: unknown, size: unknown, options?: { origin?: unknown; zone?: string }): AnySpan[] {
  optionsOf(options, ['origin', 'zone']);
  return span instanceof SpanSet ? binsOfSpanSet(span.spans(), size, options) : binsOfSpan(span, size, options);
}

/** The lower and upper corner of each cell that covers a box, with x changing fastest. */
function coverSpace(box: STBox, grid: Grid, borderInc: boolean, repeats: number): [number[], number[]][] {
  const { min, max } = box;
  if (!min || !max) throw invalid(`The box ${box} has no coordinates to tile`);
  const axes = Array.from(grid[0], (_, dim) => {
    const ranges = box.isGeodetic && dim === 0 ? withinAntimeridian(min[0], max[0]) : [[min[dim], max[dim]]];
    return ranges.map(([lower, upper]) => sidesOf(grid, box.isGeodetic, dim, lower, upper, borderInc));
  });
  checkRowCount(axes.reduce((count, parts) => count * parts.reduce((sum, { length }) => sum + length - 1, 0), repeats));
  return axes.reduce<[number[], number[]][]>(
    (cells, parts) =>
      // Both ends of a box that goes nearly round the globe may lie in one cell.
      [
        ...new Map(parts.flatMap((sides) => Array.from(sides.subarray(1), (upper, k) => [sides[k], upper] as const))),
      ].flatMap(([lower, upper]) =>
        cells.map(([low, high]): [number[], number[]] => [
          [...low, lower],
          [...high, upper],
        ]),
      ),
    [[[], []]],
  );
}

/** The tiles that cover a box of values and times, by time and then by value. */
export function tiles(box: TBox, options: TilingOptions<number, number>): TBox[];
/** The tiles that cover a box in space and time, by time, z, y and then x. */
export function tiles(box: STBox, options: TilingOptions<CellSize, GeometryInput>): STBox[];
export function tiles(box: TBox | STBox, options: TilingOptions<unknown, unknown>): (TBox | STBox)[] {
  if (!(box instanceof TBox || box instanceof STBox)) throw expected('a TBox or an STBox', box);
  const { size, duration } = optionsOf(options, ['size', 'duration', 'origin', 'timeOrigin', 'zone', 'borderInc']);
  if (size === undefined && duration === undefined) throw invalid('Tiles need a size, a duration or both');
  const borderInc = optionalFlag(options.borderInc, 'borderInc', true);

  let periods: (Period | null)[] = [null];
  if (duration !== undefined) {
    if (!box.period) throw invalid(`The box ${box} has no times to tile`);
    const { lowerMicros, upperMicros, upperInc } = box.period;
    const keepsEnd = upperInc && (borderInc || lowerMicros === upperMicros);
    periods = timeGridOf(duration, options).cover(new Period(lowerMicros, upperMicros, true, keepsEnd));
  }
  if (box instanceof STBox) {
    const cells =
      size === undefined
        ? [[null, null]]
        : coverSpace(box, spaceGrid(size, options, { ...box, hasZ: box.hasZ }), borderInc, periods.length);
    const srid = size === undefined ? 0 : box.srid;
    return periods.flatMap((period) => cells.map(([min, max]) => new STBox(min, max, period, srid, box.isGeodetic)));
  }
  if (size === undefined) return periods.map((period) => new TBox(null, period));
  if (!box.valueSpan) throw invalid(`The box ${box} has no values to tile`);
  const { lower, upper, upperInc } = box.valueSpan;
  const values = floatspan(lower, upper, { upperInc: upperInc && (borderInc || lower === upper) });
  const spans = coverNumbers(values, numberGrid(size, options, false), false);
  checkRowCount(spans.length * periods.length);
  return periods.flatMap((period) => spans.map((span) => new TBox(span, period)));
}
