// Where one linear segment crosses the sides of a grid's cells.
import { Floats, Ints, List, Micros } from '../base/list';
import { sortInto } from '../base/sort';
import { Block } from '../block/block';
import { crossingTime, timeAtFraction } from '../block/interpolate';
import { wrapDegrees } from '../geodesy/angles';
import { apexLatitude, bulgeBound } from '../spatial/segments/extent';
import { RangeFinder } from '../spatial/segments/range-finder';
import { Segment } from '../spatial/segments/segment';
import { Grid } from './grid';

@unmanaged
export class Crossings {
  times: Micros = new List<i64>();
  dims: Ints = new List<i32>();
  levels: Floats = new List<f64>();
  /** The crossings in order of time. */
  order: Ints = new List<i32>();
  private index: i32 = 0;
  private lists: bool = false;
  private count: f64 = 0;
  private finder: RangeFinder = new RangeFinder(true);
  private fractions: Floats = new List<f64>();
  private arc: Segment = new Segment(true);

  constructor(
    public block: Block,
    private grid: Grid,
  ) {}

  /** About how many sides the segment after an instant meets, without finding them. 0 if it stays in one cell. */
  countAfter(index: i32): f64 {
    this.scan(index, false);
    return this.count;
  }

  /** Lists those of the segment after an instant. Those at its end are left out. */
  findAfter(index: i32): void {
    this.times.length = this.dims.length = this.levels.length = 0;
    this.scan(index, true);
    sortInto(this.order, this.times);
  }

  private scan(index: i32, lists: bool): void {
    this.index = index;
    this.lists = lists;
    this.count = 0;
    if (this.grid.globe) this.scanArc();
    for (let dim = this.grid.globe ? 2 : 0; dim < this.grid.dims; dim++) {
      this.scanRange(dim, this.block.value(index, dim), this.block.value(index + 1, dim));
    }
  }

  private scanArc(): void {
    const block = this.block;
    const from = this.finder.from.set(wrapDegrees(block.value(this.index)), block.value(this.index, 1), 0);
    const to = this.finder.to.set(wrapDegrees(block.value(this.index + 1)), block.value(this.index + 1, 1), 0);
    const west = min(from.x, to.x);
    const east = max(from.x, to.x);
    if (east - west > 180) {
      this.scanRange(0, east, 180);
      this.scanRange(0, -180, west);
    } else this.scanRange(0, west, east);
    if (east - west > 180 || east == 180) this.add(0, -180);

    let south = min(from.y, to.y);
    let north = max(from.y, to.y);
    const bulge = bulgeBound(wrapDegrees(to.x - from.x));
    if (this.grid.cellIn(1, south - bulge) == this.grid.cellIn(1, north + bulge)) return;
    const apex = apexLatitude(this.arc.place(from.x, from.y, to.x, to.y));
    if (apex > north) north = apex;
    if (apex < south) south = apex;
    this.scanRange(1, south, north);
  }

  private scanRange(dim: i32, from: f64, to: f64): void {
    const axis = this.grid.axes[dim];
    const first = axis.cellOf(min(from, to));
    const count = axis.cellOf(max(from, to)) - first;
    if (!this.lists) this.count += count;
    else for (let k = 1.0; k <= count; k++) this.add(dim, axis.level(first + k));
  }

  private add(dim: i32, level: f64): void {
    this.count++;
    if (!this.lists) return;
    const block = this.block;
    const start = block.time(this.index);
    const end = block.time(this.index + 1);
    if (this.grid.globe && dim < 2) {
      const fractions = this.finder.find(dim, level, level, this.fractions);
      for (let i = 0; i < fractions.length; i++) this.push(timeAtFraction(start, end, fractions[i]), dim, level);
    } else {
      const from = block.value(this.index, dim);
      this.push(crossingTime(start, end, from, block.value(this.index + 1, dim), level), dim, level);
    }
  }

  private push(time: i64, dim: i32, level: f64): void {
    if (time == this.block.time(this.index + 1)) return;
    this.times.push(time);
    this.dims.push(dim);
    this.levels.push(level);
  }
}
