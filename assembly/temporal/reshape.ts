// Changes of subtype, interpolation and normal form.
import { invalid } from '../base/errors';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { positionAt } from '../block/interpolate';
import { Interpolation, Subtype } from '../layout';

/** The same function of time with linear interpolation: each step is a flat sequence. */
export function stepsAsLinear(block: Block): Block {
  if (block.isLinear) return block;
  const out = new Builder(block.baseType, Interpolation.Linear, block.dims, block.srid, block.count * 2);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    for (let i = first; i <= last; i++) {
      const value = positionAt(block, i, block.time(i), out.spare);
      out.open(i > first || block.lowerInc(sequence));
      out.pushPosition(block.time(i), value);
      if (i < last) out.pushPosition(block.time(i + 1), value);
      out.close(i == last && block.upperInc(sequence));
    }
  }
  return out.finish(block.subtype)!;
}

/** The sequences `[from, to)` as a value of at least this subtype, read with this interpolation. */
function copySequences(block: Block, from: i32, to: i32, subtype: Subtype, interpolation: Interpolation): Block {
  const out = Builder.piecesOf(block, block.first(to) - block.first(from));
  out.interpolation = interpolation;
  for (let sequence = from; sequence < to; sequence++) out.pushSequence(block, sequence);
  return out.finish(subtype)!;
}

export function sequenceAt(block: Block, sequence: i32): Block {
  return copySequences(block, sequence, sequence + 1, Subtype.Sequence, block.interpolation);
}

export function normalized(block: Block): Block {
  if (block.isNormal) return block;
  const out = Builder.like(block, block.count);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) out.pushSequence(block, sequence);
  return out.finish(block.subtype)!;
}

function isConstantInEachSequence(block: Block): bool {
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    for (let i = block.first(sequence); i < block.last(sequence); i++) {
      for (let dim = 0; dim < block.dims; dim++) if (block.value(i, dim) != block.value(i + 1, dim)) return false;
    }
  }
  return true;
}

/** The same function of time with another interpolation, and at least this subtype. */
export function reshape(block: Block, subtype: Subtype, interpolation: Interpolation): Block {
  if (interpolation == Interpolation.Discrete && block.count > block.sequenceCount) {
    invalid('A value that lasts over a period cannot be discrete');
  }
  if (interpolation == Interpolation.Step && block.isLinear && !isConstantInEachSequence(block)) {
    invalid('A value that changes linearly cannot have step interpolation');
  }
  if (interpolation == Interpolation.Linear && !block.isDiscrete) block = stepsAsLinear(block);
  return copySequences(block, 0, block.sequenceCount, subtype, interpolation);
}
