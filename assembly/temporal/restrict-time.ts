// Restrictions to times. A list of periods holds three items for each: lower, upper, and LOWER_INC | UPPER_INC.
import { Micros } from '../base/list';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Interpolation, LOWER_INC, Subtype, UPPER_INC } from '../layout';
import { checkArcs } from './construct';
import { Cutter } from './keep';

export function atPeriod(block: Block, lower: i64, upper: i64, lowerInc: bool, upperInc: bool): Block | null {
  // An exact count spares the builder from moving its columns together.
  const first = block.search(lower);
  const last = block.search(upper);
  const cutter = new Cutter(block, last - first + 1 + <i32>(block.time(last) < upper && upper < block.endTime));
  cutter.keep(lower, upper, lowerInc, upperInc);
  return cutter.out.finish(block.subtype);
}

/** With `discrete`, the periods are timestamps and the result is made of instants. */
export function atPeriods(block: Block, periods: Micros, subtype: Subtype, discrete: bool): Block | null {
  const cutter = new Cutter(block, discrete ? periods.length / 3 : block.count + periods.length);
  if (discrete) cutter.out.interpolation = Interpolation.Discrete;
  for (let k = 0; k < periods.length; k += 3) {
    cutter.keep(periods[k], periods[k + 1], (periods[k + 2] & LOWER_INC) != 0, (periods[k + 2] & UPPER_INC) != 0);
  }
  return cutter.out.finish(subtype);
}

export function minusPeriods(block: Block, periods: Micros): Block | null {
  const cutter = new Cutter(block, block.count + periods.length);
  let lower = i64.MIN_VALUE;
  let lowerInc = true;
  for (let k = 0; k < periods.length; k += 3) {
    cutter.keep(lower, periods[k], lowerInc, (periods[k + 2] & LOWER_INC) == 0);
    lower = periods[k + 1];
    lowerInc = (periods[k + 2] & UPPER_INC) == 0;
  }
  cutter.keep(lower, i64.MAX_VALUE, lowerInc, true);
  return cutter.out.finish(block.isDiscrete ? block.subtype : Subtype.SequenceSet);
}

/** Drops the instants that lie in the periods, and connects their neighbours. */
export function dropInstants(block: Block, periods: Micros): Block | null {
  const out = Builder.piecesOf(block, block.count);
  let k = 0;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    const start = out.count;
    let upperInc = true;
    for (let i = first; i <= last; i++) {
      const time = block.time(i);
      while (k < periods.length && periods[k + 1] - <i64>((periods[k + 2] & UPPER_INC) == 0) < time) k += 3;
      if (k < periods.length && periods[k] + <i64>((periods[k + 2] & LOWER_INC) == 0) <= time) continue;
      if (out.count == start) out.open(i > first || block.lowerInc(sequence));
      out.pushRun(block, i, i + 1);
      upperInc = i < last || block.upperInc(sequence);
    }
    checkArcs(out, start);
    out.close(upperInc);
  }
  return out.finish(block.subtype);
}

/** Joins the sequences on the two sides of each period that was cut out of a block. */
export function bridgePeriods(block: Block, periods: Micros): Block {
  const out = Builder.piecesOf(block, block.count);
  let k = 0;
  let start = 0;
  let bridged = false;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    if (!bridged) out.open(block.lowerInc(sequence));
    out.pushRun(block, first + <i32>(bridged && block.time(first) == out.lastTime), last + 1);
    while (k < periods.length && periods[k + 1] < block.time(last)) k += 3;
    bridged = k < periods.length && last + 1 < block.count && periods[k] <= block.time(last + 1);
    if (bridged) continue;
    checkArcs(out, start);
    out.close(block.upperInc(sequence));
    start = out.count;
  }
  return out.finish(block.subtype)!;
}
