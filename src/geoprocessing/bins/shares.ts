import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import type { Position } from '../../../bindings/marshal.js';

/** A crossing is sought until its time is known to this many microseconds. */
const PRECISION = 1000n;

/** Some time that a path spends in a cell, or else one of its fixes there, by its index. */
export type Share = [cell: string, micros: number, fix?: number];

/** Cells are convex, so a part of a leg with both ends in one cell lies in it. Any other part is halved. */
export function* sharesOf(block: Block, cellAt: (x: number, y: number) => string): Generator<Share> {
  for (let s = 0; s < block.sequenceCount; s++) {
    const [first, last] = [block.first(s), block.last(s)];
    let [time, cell] = [0n, ''];
    for (let i = first; i <= last; i++) {
      const fix = { time: block.time(i), cell: cellAt(block.value(i), block.value(i, 1)) };
      for (const ahead = i > first ? [fix] : []; ahead.length > 0;) {
        const next = ahead[ahead.length - 1];
        if (block.isLinear && next.cell !== cell && next.time - time > PRECISION) {
          const middle = time + (next.time - time) / 2n;
          const { x, y } = kernels.valueAt(block, middle) as Position;
          ahead.push({ time: middle, cell: cellAt(x, y) });
        } else {
          yield [cell, Number(next.time - time)];
          ({ time, cell } = next);
          ahead.pop();
        }
      }
      ({ time, cell } = fix);
      if (i === first ? block.lowerInc(s) : i < last || block.upperInc(s)) yield [cell, 0, i];
    }
  }
}
