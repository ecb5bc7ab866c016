// Restrictions to times.
import { Bytes, Micros } from '../base/list';
import { withCheckedArcs } from '../block/arcs';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Interpolation, Subtype } from '../layout';
import { Cutter } from './keep';
import { Periods } from './periods';

export function atPeriod(block: Block, lower: i64, upper: i64, lowerInc: bool, upperInc: bool): Block | null {
  // An exact count spares the builder from moving its columns together.
  const first = block.search(lower);
  const last = block.search(upper);
  const cutter = new Cutter(block, last - first + 1 + <i32>(block.time(last) < upper && upper < block.endTime));
  cutter.keep(lower, upper, lowerInc, upperInc);
  return cutter.out.finish(block.subtype);
}

/** Timestamps give a result that is made of instants. */
export function atPeriods(block: Block, bounds: Micros, sides: Bytes | null, subtype: Subtype): Block | null {
  const periods = new Periods(bounds, sides);
  const cutter = new Cutter(block, sides ? block.count + bounds.length : bounds.length);
  if (!sides) cutter.out.interpolation = Interpolation.Discrete;
  for (let k = 0; k < periods.length; k++) {
    cutter.keep(periods.lower(k), periods.upper(k), periods.lowerInc(k), periods.upperInc(k));
  }
  return cutter.out.finish(subtype);
}

export function minusPeriods(block: Block, bounds: Micros, sides: Bytes | null): Block | null {
  const periods = new Periods(bounds, sides);
  const cutter = new Cutter(block, block.count + 2 * periods.length);
  let lower = i64.MIN_VALUE;
  let lowerInc = true;
  for (let k = 0; k < periods.length; k++) {
    cutter.keep(lower, periods.lower(k), lowerInc, !periods.lowerInc(k));
    lower = periods.upper(k);
    lowerInc = !periods.upperInc(k);
  }
  cutter.keep(lower, i64.MAX_VALUE, lowerInc, true);
  return cutter.out.finish(block.isDiscrete ? block.subtype : Subtype.SequenceSet);
}

/** Drops the instants that lie in the periods, and connects their neighbours. */
export function dropInstants(block: Block, bounds: Micros, sides: Bytes | null): Block | null {
  const periods = new Periods(bounds, sides);
  const out = Builder.piecesOf(block, block.count);
  let k = 0;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    const start = out.count;
    let upperInc = true;
    for (let i = first; i <= last; i++) {
      const time = block.time(i);
      while (k < periods.length && periods.upper(k) - <i64>!periods.upperInc(k) < time) k++;
      if (k < periods.length && periods.lower(k) + <i64>!periods.lowerInc(k) <= time) continue;
      if (out.count == start) out.open(i > first || block.lowerInc(sequence));
      out.pushRun(block, i, i + 1);
      upperInc = i < last || block.upperInc(sequence);
    }
    out.close(upperInc);
  }
  const result = out.finish(block.subtype);
  return result ? withCheckedArcs(result) : null;
}

/** Joins the sequences on the two sides of each period that was cut out of a block. */
export function bridgePeriods(block: Block, bounds: Micros, sides: Bytes | null): Block {
  const periods = new Periods(bounds, sides);
  const out = Builder.piecesOf(block, block.count);
  let k = 0;

  let bridged = false;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    if (!bridged) out.open(block.lowerInc(sequence));
    out.pushRun(block, first + <i32>(bridged && block.time(first) == out.lastTime), last + 1);
    while (k < periods.length && periods.upper(k) < block.time(last)) k++;
    bridged = k < periods.length && last + 1 < block.count && periods.lower(k) <= block.time(last + 1);
    if (bridged) continue;
    out.close(block.upperInc(sequence));
  }
  return withCheckedArcs(out.finish(block.subtype)!);
}
