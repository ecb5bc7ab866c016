// Samples of a value, and its parts in bins of time, of values and of space.
import type { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType } from '../../../bindings/layout.js';
import { optionsOf } from '../../base/arguments.js';
import { STBox } from '../../boxes/stbox.js';
import type { GeometryInput } from '../../geometry/geometry.js';
import type { FloatSpan, IntSpan } from '../../spans/numbers.js';
import type { Period, PeriodSet } from '../../spans/periods.js';
import type { IntervalInput } from '../../time/interval.js';
import { definedTimes } from './access.js';
import { interpolationOf } from './create.js';
import { partOf, withDictionary } from './dictionaries.js';
import {
  type CellSize,
  type Grid,
  gridOfValues,
  type GridOptions,
  NO_GRID,
  numberGrid,
  spaceGrid,
  spanOfBin,
  split,
  type TileOptions,
  timeGridOf,
} from './grid.js';
import type { InterpolationName } from './options.js';
import { type CoreBins, type TimeBinOptions, TimeGrid } from './time-grid.js';
import { valueOfInstant } from './values.js';

/** When to take samples, and how to connect them. */
export interface SampleOptions extends TimeBinOptions {
  /** Discrete unless set. Samples are never connected across a gap. */
  interpolation?: InterpolationName;
}

const binsOf = (block: Block, duration: IntervalInput, options?: TimeBinOptions): CoreBins =>
  new TimeGrid(duration, options).binsFor(block);

export function sample(block: Block, step: IntervalInput, options?: SampleOptions): Block | null {
  const name = optionsOf(options, ['origin', 'zone', 'interpolation']).interpolation ?? 'discrete';
  const interpolation = interpolationOf(block.baseType, name);
  return partOf(block, kernels.sampleAtBins(block, ...binsOf(block, step, options), interpolation, true));
}

export const averageInBins = (block: Block, duration: IntervalInput, options?: TimeBinOptions): Block =>
  kernels.averageInBins(block, ...binsOf(block, duration, optionsOf(options, ['origin', 'zone'])));

/** Makes what a row holds of each part. */
type Wrap<Part> = (part: Block) => Part;

export function byTime<Part>(
  block: Block,
  duration: IntervalInput,
  options: TimeBinOptions | undefined,
  wrap: Wrap<Part>,
): { period: Period; part: Part }[] {
  const timeGrid = new TimeGrid(duration, optionsOf(options, ['origin', 'zone']));
  return split(block, NO_GRID, timeGrid, (part, _min, _max, period) => ({ period, part: wrap(partOf(block, part)) }));
}

export function unnest(block: Block): { value: unknown; periods: PeriodSet }[] {
  if (block.isLinear) throw invalid('A linear value takes endlessly many values, so it cannot be unnested');
  return split(block, gridOfValues(block.dims), null, (part) => ({
    value: valueOfInstant(withDictionary(part, block.dictionary), 0),
    periods: definedTimes(part),
  }));
}

export function byValue<Part>(
  block: Block,
  size: number,
  options: GridOptions<number> | undefined,
  wrap: Wrap<Part>,
): { span: IntSpan | FloatSpan; part: Part }[] {
  const whole = block.baseType === BaseType.Int;
  return split(block, numberGrid(size, optionsOf(options, ['origin']), whole), null, (part, [lower], [upper]) => ({
    span: spanOfBin(lower, upper, whole),
    part: wrap(part),
  }));
}

export function byValueAndTime<Part>(
  block: Block,
  size: number,
  duration: IntervalInput,
  options: TileOptions<number> | undefined,
  wrap: Wrap<Part>,
): { span: IntSpan | FloatSpan; period: Period; part: Part }[] {
  const whole = block.baseType === BaseType.Int;
  const grid = numberGrid(size, optionsOf(options, ['origin', 'timeOrigin', 'zone']), whole);
  return split(block, grid, timeGridOf(duration, options), (part, [lower], [upper], period) => ({
    span: spanOfBin(lower, upper, whole),
    period,
    part: wrap(part),
  }));
}

function cellsOf(block: Block, size: CellSize, options: GridOptions<GeometryInput>): Grid {
  return spaceGrid(size, options, { srid: block.srid, hasZ: block.dims === 3, isGeodetic: block.isGeodetic });
}

export function bySpace<Part>(
  block: Block,
  size: CellSize,
  options: GridOptions<GeometryInput> | undefined,
  wrap: Wrap<Part>,
): { box: STBox; part: Part }[] {
  return split(block, cellsOf(block, size, optionsOf(options, ['origin'])), null, (part, min, max) => ({
    box: new STBox(min, max, null, block.srid, block.isGeodetic),
    part: wrap(part),
  }));
}

export function bySpaceAndTime<Part>(
  block: Block,
  size: CellSize,
  duration: IntervalInput,
  options: TileOptions<GeometryInput> | undefined,
  wrap: Wrap<Part>,
): { box: STBox; period: Period; part: Part }[] {
  const grid = cellsOf(block, size, optionsOf(options, ['origin', 'timeOrigin', 'zone']));
  return split(block, grid, timeGridOf(duration, options), (part, min, max, period) => ({
    box: new STBox(min, max, period, block.srid, block.isGeodetic),
    period,
    part: wrap(part),
  }));
}
