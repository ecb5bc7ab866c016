// Puts values together in time, and cuts them at gaps.
import { invalidAt } from '../base/errors';
import { List } from '../base/list';
import { sortedOrder } from '../base/sort';
import { withCheckedArcs } from '../block/arcs';
import { Block, Blocks, sameValues } from '../block/block';
import { Builder } from '../block/builder';
import { distanceOfInstants } from '../block/distance';
import { Form, Interpolation, Subtype } from '../layout';
import { checkFollows } from './construct';
import { Seams } from './seams';

function builderForAll(blocks: Blocks, interpolation: Interpolation): Builder {
  let count = 0.0;
  let normal = true;
  for (let k = 0; k < blocks.length; k++) {
    count += blocks[k].count;
    normal = normal && blocks[k].form != Form.Raw;
  }
  const out = Builder.like(blocks[0], <i32>count);
  out.interpolation = interpolation;
  out.normalize = normal;
  out.exactOnly = true;
  return out;
}

/**
 * The union of values, in any order, that share at most the ends of their sequences and agree there. With `bridges`, a
 * gap between included bounds of different values is closed.
 */
export function mergeBlocks(blocks: Blocks, subtype: Subtype, interpolation: Interpolation, bridges: bool): Block {
  const keys = new List<i64>();
  const owners = new List<Block>();
  const sequences = new List<i32>();
  for (let k = 0; k < blocks.length; k++) {
    const block = blocks[k];
    for (let s = 0; s < block.sequenceCount; s++) {
      // Of sequences that start together, lone instants come first and excluded starts last.
      keys.push(block.time(block.first(s)) * 4 + (block.first(s) == block.last(s) ? 0 : block.lowerInc(s) ? 1 : 2));
      owners.push(block);
      sequences.push(s);
    }
  }
  const order = sortedOrder(keys.data, keys.length);
  const out = builderForAll(blocks, interpolation);
  const seams = new Seams(out);
  let previous = blocks[0];
  let previousLast = 0;
  let previousInc = false;
  for (let k = 0; k < order.length; k++) {
    const block = owners[order[k]];
    const sequence = sequences[order[k]];
    const first = block.first(sequence);
    const last = block.last(sequence);
    const start = block.time(first);
    if (k > 0 && start < out.lastTime) invalidAt('The values overlap in time from %t on', start);
    const shared = previousInc && start == out.lastTime && block.lowerInc(sequence);
    if (shared && !sameValues(previous, previousLast, block, first))
      invalidAt('The values differ at their common time %t', start);
    if (shared && first == last) continue;
    const bridged = bridges && previousInc && block.lowerInc(sequence) && !shared && block != previous;
    const abuts = k > 0 && start == out.lastTime && previousInc != block.lowerInc(sequence);
    if (abuts && seams.continues(previous, previousLast, block, sequence)) seams.join(block, sequence);
    else {
      if (!bridged) {
        seams.close(previousInc);
        out.open(block.lowerInc(sequence) && !shared);
      }
      out.pushRun(block, first, last + 1);
    }
    previous = block;
    previousLast = last;
    previousInc = block.upperInc(sequence);
  }
  seams.close(previousInc);
  return withCheckedArcs(out.finish(subtype)!);
}

/** A sequence set of values that follow one another in the order given. */
export function concatenate(blocks: Blocks, interpolation: Interpolation, normalize: bool): Block {
  const out = builderForAll(blocks, interpolation);
  out.normalize = out.joins = normalize;
  // Values that kept all their instants have not used the tolerance.
  for (let k = 0; k < blocks.length && blocks[k].form == Form.Raw; k++) out.exactOnly = k + 1 < blocks.length;
  for (let k = 0; k < blocks.length; k++) {
    const block = blocks[k];
    if (k > 0) {
      const previous = blocks[k - 1];
      checkFollows(previous.endTime, previous.upperInc(previous.sequenceCount - 1), block.startTime, block.lowerInc(0));
    }
    out.pushSequences(block, 0, block.sequenceCount);
  }
  return out.finish(Subtype.SequenceSet)!;
}

/** `first`, with its last sequence carried on to a later instant. */
export function appendInstant(first: Block, instant: Block, interpolation: Interpolation): Block {
  const out = Builder.like(first, first.count + 1);
  out.interpolation = interpolation;
  out.normalize = first.form != Form.Raw;
  out.exactOnly = true;
  const last = first.sequenceCount - 1;
  out.pushSequences(first, 0, last);
  out.open(first.lowerInc(last));
  out.pushRun(first, first.first(last), first.count);
  out.pushRun(instant, 0, 1);
  out.close(true);
  return withCheckedArcs(out.finish(first.subtype)!);
}

/** Connects the instants of a block, but for those more than `maxMicros` or `maxDistance` apart. */
export function cutAtGaps(
  block: Block,
  interpolation: Interpolation,
  maxMicros: i64,
  maxDistance: f64,
  normalize: bool,
): Block {
  const out = Builder.like(block, block.count);
  out.interpolation = interpolation;
  out.normalize = normalize;
  const sequenceCount = block.isDiscrete ? 1 : block.sequenceCount;
  for (let sequence = 0; sequence < sequenceCount; sequence++) {
    let first = block.first(sequence);
    const last = block.endOfSequence(first);
    out.open(block.lowerInc(sequence));
    for (let i = first + 1; i <= last + 1; i++) {
      if (i <= last && block.time(i) - block.time(i - 1) <= maxMicros) {
        if (maxDistance == Infinity || distanceOfInstants(block, i - 1, block, i, block.dims) <= maxDistance) continue;
      }

      out.pushRun(block, first, i);
      out.close(i <= last || block.upperInc(sequence));
      out.open(true);
      first = i;
    }
  }
  return withCheckedArcs(out.finish(Subtype.SequenceSet)!);
}
