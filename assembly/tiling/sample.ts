// One instant for each bin of time: the value at its start, or the average in it.
import { searchForward } from '../base/columns';
import { invalidAt } from '../base/errors';
import { Micros } from '../base/list';
import { markScratch, releaseScratch } from '../base/scratch';
import { withCheckedArcs } from '../block/arcs';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { positionAt } from '../block/interpolate';
import { BaseType, Interpolation, Subtype } from '../layout';
import { timeWeightedCentroid } from '../motion/centroid';
import { timeWeightedAverage } from '../temporal/calculus';
import { Cutter } from '../temporal/keep';
import { TimeBins } from './time-bins';

/** Samples are connected within each sequence; those of a discrete block, all together. */
export function sampleAtBins(
  block: Block,
  origin: i64,
  step: i64,
  edges: Micros | null,
  interpolation: Interpolation,
  normalize: bool,
): Block | null {
  const bins = new TimeBins(origin, step, edges);
  if (block.subtype == Subtype.Instant) interpolation = Interpolation.Discrete;
  const out = new Builder(block.baseType, interpolation, block.dims, block.srid, bins.countFor(block));
  out.normalize = normalize;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    let index = block.first(sequence);
    const end = block.last(sequence) + 1;
    const earliest = block.time(index) + <i64>!block.lowerInc(sequence);
    for (let bin = bins.firstOf(block, sequence), last = bins.lastOf(block, sequence); bin <= last; bin++) {
      const time = bins.start(bin);
      if (time < earliest) continue;
      index = searchForward(block.times, index, end, time);
      out.pushPosition(time, positionAt(block, index, time, out.spare));
    }
    if (!block.isDiscrete || end == block.count) out.close(true);
  }
  const result = out.finish(block.subtype);
  return result ? withCheckedArcs(result) : null;
}

/** Averages are connected across bins that follow one another. */
export function averageInBins(block: Block, origin: i64, step: i64, edges: Micros | null): Block {
  const bins = new TimeBins(origin, step, edges);
  const reached = bins.reachedBy(block);
  const count = reached.length;
  const baseType = block.dims > 1 ? block.baseType : BaseType.Float;
  const out = new Builder(baseType, block.interpolation, block.dims, block.srid, count);
  const cutter = new Cutter(block, 1);
  const mean = out.spare;
  for (let i = 0; i < count; i++) {
    const bin = reached[i];
    const time = bins.start(bin);
    const mark = markScratch();
    const part = cutter.piece(time, bins.start(bin + 1), true, false, block.subtype)!;
    const centroid = block.dims > 1 ? timeWeightedCentroid(part) : mean.set(timeWeightedAverage(part, 0), 0, 0);
    if (centroid) mean.set(centroid.x, centroid.y, centroid.z);
    else invalidAt('The track has no centroid in the bin from %t: it balances at the centre of the Earth', time);
    releaseScratch(mark);
    if (i > 0 && bin > reached[i - 1] + 1) out.close(true);
    out.pushPosition(time, mean);
  }
  out.close(true);
  return withCheckedArcs(out.finish(block.subtype)!);
}
