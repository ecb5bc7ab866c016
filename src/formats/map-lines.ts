// A moving point as the lines that a map draws: straight in longitude and latitude, and never across the antimeridian.
import type { Block } from '../../bindings/block.js';
import * as kernels from '../../bindings/kernels.js';

export interface MapLine {
  points: number[][];
  times: bigint[];
}

/** An arc is followed in steps of at most this many degrees, which stray less than 200 m from it. */
const MAX_STEP_DEGREES = 1;

export const pointAt = (block: Block, index: number): number[] =>
  block.dims === 2
    ? [block.value(index), block.value(index, 1)]
    : Array.from({ length: block.dims }, (_, dim) => block.value(index, dim));

/** The coordinates at a time, or null where there are none. */
export function pointAtTime(block: Block, time: bigint): number[] | null {
  const position = kernels.valueAt(block, time);
  return position && [position.x, position.y, position.z].slice(0, block.dims);
}

class LineMaker {
  readonly lines: MapLine[] = [];
  private readonly block: Block;
  private line: MapLine = { points: [], times: [] };

  constructor(block: Block) {
    this.block = block;
  }

  start(point: number[], time: bigint): void {
    this.lines.push((this.line = { points: [point], times: [time] }));
  }

  private add(point: number[], time: bigint): void {
    this.line.points.push(point);
    this.line.times.push(time);
  }

  /** A position strictly between two instants. */
  private between(time: bigint): number[] {
    return pointAtTime(this.block, time) as number[];
  }

  moveTo(to: number[], time: bigint): void {
    if (!this.block.isGeodetic) return this.add(to, time);
    const { points, times } = this.line;
    const [from, start] = [points[points.length - 1], times[times.length - 1]];
    const turn = Math.abs(to[0] - from[0]);
    const crosses = turn > 180;
    const isLong = Math.hypot(crosses ? 360 - turn : turn, to[1] - from[1]) > MAX_STEP_DEGREES;
    const leaves = crosses && Math.abs(from[0]) === 180;
    const arrives = crosses && Math.abs(to[0]) === 180;
    if (arrives) this.moveTo([-to[0], ...to.slice(1)], time);
    else if (leaves) {
      if (points.length === 1) this.lines.pop();
      this.start([-from[0], ...from.slice(1)], start);
      this.moveTo(to, time);
    } else if ((isLong || crosses) && time - start > 1n) this.halve(from, start, to, time, isLong);
    else if (crosses) this.cross(from, to, time);
    else this.add(to, time);
  }

  /** Waits until this time, and is then at once at another place. */
  jumpTo(to: number[], time: bigint): void {
    const from = this.line.points[this.line.points.length - 1];
    this.add([...from], time);
    if (this.block.isGeodetic && Math.abs(to[0] - from[0]) > 180) this.start(to, time);
    else if (to.some((coordinate, dim) => coordinate !== from[dim])) this.add(to, time);
  }

  private halve(from: number[], start: bigint, to: number[], end: bigint, isLong: boolean): void {
    if (isLong) {
      const middle = (start + end) / 2n;
      this.moveTo(this.between(middle), middle);
      return this.moveTo(to, end);
    }
    // The first microsecond on the far side.
    let [before, after] = [start, end];
    while (after - before > 1n) {
      const middle = (before + after) / 2n;
      if (this.between(middle)[0] * from[0] > 0) before = middle;
      else after = middle;
    }
    this.cross(from, after === end ? to : this.between(after), after);
    if (after < end) this.moveTo(to, end);
  }

  private cross(from: number[], [, ...rest]: number[], time: bigint): void {
    const edge = Math.sign(from[0]) * 180;
    this.add([edge, ...rest], time);
    this.start([-edge, ...rest], time);
  }
}

/** The lines of a value that is not discrete. A sequence of one instant gives a line of one point. */
export function mapLines(block: Block): MapLine[] {
  const maker = new LineMaker(block);
  for (let s = 0; s < block.sequenceCount; s++) {
    const first = block.first(s);
    maker.start(pointAt(block, first), block.time(first));
    for (let i = first + 1; i <= block.last(s); i++) {
      if (block.isLinear) maker.moveTo(pointAt(block, i), block.time(i));
      else maker.jumpTo(pointAt(block, i), block.time(i));
    }
  }
  return maker.lines;
}
