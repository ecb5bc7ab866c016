// The grid walk: which cell a number or a point is in, over time.
import { List } from '../base/list';
import { Block } from '../block/block';
import { between, positionAt } from '../block/interpolate';
import { Position } from '../block/position';
import { alongArc } from '../geodesy/sphere';
import { Crossings } from './crossings';
import { Grid } from './grid';

const ALMOST_ONE = 0.999999;

/** A stay in one cell, without a gap. Its `x`, `y` and `z` number the cell: `Grid.side` gives the cell's sides. */
@unmanaged
export class Visit extends Position {
  lower: i64 = 0;
  upper: i64 = 0;
  /** The addresses of the exact values where it crosses a side, or 0. */
  lowerPin: usize = 0;
  upperPin: usize = 0;
  lowerInc: bool = true;
  upperInc: bool = true;

  @inline isIn(cell: Position): bool {
    return this.x == cell.x && this.y == cell.y && this.z == cell.z;
  }
}

@unmanaged
export class GridWalk {
  /** The most sides that `countCrossings` has seen one segment cross. */
  mostCrossed: f64 = 0;
  private block: Block;
  private crossings: Crossings;
  private visits: List<Visit> = new List<Visit>(0);
  private open: Visit | null = null;
  private cell: Position = new Position();
  private point: Position = new Position();

  constructor(
    block: Block,
    private grid: Grid,
  ) {
    this.block = block;
    this.crossings = new Crossings(block, grid);
  }

  /** About how many sides the block crosses. It is quick however many they are, so check it before `run`. */
  countCrossings(): f64 {
    const block = this.block;
    let count = 0.0;
    for (let sequence = 0; block.isLinear && sequence < block.sequenceCount; sequence++) {
      for (let i = block.first(sequence), last = block.last(sequence); i < last; i++) {
        const crossed = this.crossings.countAfter(i);
        count += crossed;
        this.mostCrossed = max(this.mostCrossed, crossed);
      }
    }
    return count;
  }

  /** Turns to another block, to spare a walk for each of many small ones. */
  reset(block: Block): GridWalk {
    this.block = this.crossings.block = block;
    return this;
  }

  /** The visits in order of time, which partition the block's time. The next run reuses the list. */
  run(): List<Visit> {
    const block = this.block;
    this.visits.length = 0;
    for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
      const first = block.first(sequence);
      const last = block.last(sequence);
      for (let i = first; i <= last; i++) {
        const time = block.time(i);
        const included = i == first ? block.lowerInc(sequence) : i < last || block.upperInc(sequence);
        const crosses = i < last && block.isLinear && this.crossings.countAfter(i) > 0;
        this.grid.cellOf(positionAt(block, i, time, this.point), this.cell);
        if (included || (i < last && !crosses)) this.enter(time, included, false);
        if (crosses) this.cross(i);
      }
      const open = this.open!;
      open.upper = block.time(last);
      open.upperInc = block.upperInc(sequence);
      this.open = null;
    }
    return this.visits;
  }

  /** Between two crossings the cell is that of the middle, which rounding cannot put in doubt. */
  private cross(index: i32): void {
    const block = this.block;
    const crossings = this.crossings;
    const order = crossings.order;
    const point = this.point;
    const start = block.time(index);
    const end = block.time(index + 1);
    crossings.findAfter(index);
    for (let time = start, k = 0; time < end;) {
      positionAt(block, index, time, point);
      for (; k < order.length && crossings.times[order[k]] == time; k++) {
        if (time > start) point.setCoordinate(crossings.dims[order[k]], crossings.levels[order[k]]);
      }
      this.grid.cellOf(point, this.cell);
      if (time > start) this.enter(time, true, true);
      const next = k < order.length ? crossings.times[order[k]] : end;
      // The crossings just passed may truly lie anywhere in the microsecond after their time.
      const probe = max(<f64>(next - time) / 2, ALMOST_ONE);
      this.grid.cellOf(this.positionAfter(index, <f64>(time - start) + probe), this.cell);
      this.enter(time, false, true);
      time = next;
    }
  }

  /** As `positionAt`, but also between two microseconds. */
  private positionAfter(index: i32, elapsed: f64): Position {
    const block = this.block;
    const out = this.cell;
    const duration = <f64>(block.time(index + 1) - block.time(index));
    for (let dim = 0; dim < block.dims; dim++) {
      out.setCoordinate(dim, between(block.value(index, dim), block.value(index + 1, dim), elapsed, duration));
    }
    if (block.isGeodetic) {
      alongArc(
        block.value(index),
        block.value(index, 1),
        block.value(index + 1),
        block.value(index + 1, 1),
        elapsed / duration,
        out,
      );
    }
    return out;
  }

  /** Says that the value is in `cell` from a time on. With `pins`, `point` is its value then. */
  private enter(time: i64, included: bool, pins: bool): void {
    const open = this.open;
    if (open) {
      if (open.isIn(this.cell)) return;
      open.upper = time;
      open.upperInc = !included;
      if (pins) open.upperPin = this.pinIn(open);
    }
    const visit = new Visit();
    visit.set(this.cell.x, this.cell.y, this.cell.z);
    visit.lower = time;
    visit.lowerInc = included;
    if (pins) visit.lowerPin = this.pinIn(visit);
    this.visits.push((this.open = visit));
  }

  private pinIn(cell: Position): usize {
    const grid = this.grid;
    const point = this.point;
    const pin = new Position();
    pin.set(grid.clamp(0, point.x, cell.x), grid.clamp(1, point.y, cell.y), grid.clamp(2, point.z, cell.z));
    return changetype<usize>(pin);
  }
}
