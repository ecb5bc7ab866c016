import * as kernels from '../../../bindings/kernels.js';
import { STBox } from '../../boxes/stbox.js';
import type { GeometryInput } from '../../geometry/geometry.js';
import type { Period } from '../../spans/periods.js';
import { optionsOf } from '../../base/arguments.js';
import type { IntervalInput } from '../../time/interval.js';
import { wrap } from '../registry.js';
import { type CellSize, type GridOptions, spaceGrid, split, type TileOptions, timeGridOf } from '../tiling/grid.js';
import { type TimeBinOptions, TimeGrid } from '../tiling/time-grid.js';
import { PointCoordinates } from './coordinates.js';

/** Averaging in bins and splitting by space, for moving points. */
export abstract class PointTiling<Self> extends PointCoordinates<Self> {
  /** The time-weighted centroid in each bin of time, at the bin's start. */
  tprecision(duration: IntervalInput, options?: TimeBinOptions): Self {
    optionsOf(options, ['origin', 'zone']);
    return wrap(kernels.averageInBins(this.block, ...new TimeGrid(duration, options).binsFor(this.block)));
  }

  /** Its part in each cell of a grid that it reaches, by z, y and then x. On the globe the size is in degrees. */
  spaceSplit(size: CellSize, options?: GridOptions<GeometryInput>): { box: STBox; part: Self }[] {
    optionsOf(options, ['origin']);
    return this.splitByGrid(size, options, null).map(({ box, part }) => ({ box, part }));
  }

  /** Its part in each cell and bin of time that it reaches, by time and then as `spaceSplit` orders them. */
  spaceTimeSplit(
    size: CellSize,
    duration: IntervalInput,
    options?: TileOptions<GeometryInput>,
  ): { box: STBox; period: Period; part: Self }[] {
    optionsOf(options, ['origin', 'timeOrigin', 'zone']);
    return this.splitByGrid(size, options, timeGridOf(duration, options));
  }

  /** @internal */
  private splitByGrid(
    size: CellSize,
    options: GridOptions<GeometryInput> | undefined,
    timeGrid: TimeGrid | null,
  ): { box: STBox; period: Period; part: Self }[] {
    const { block, srid, hasZ } = this;
    const isGeodetic = block.isGeodetic;
    return split(block, spaceGrid(size, options, { srid, hasZ, isGeodetic }), timeGrid, (part, min, max, period) => ({
      box: new STBox(min, max, period, srid, isGeodetic),
      period,
      part: wrap<Self>(part),
    }));
  }
}
