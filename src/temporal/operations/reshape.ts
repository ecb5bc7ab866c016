// The same function of time in another subtype, interpolation or form.
import type { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import { instantOf } from '../../../bindings/excerpt.js';
import * as kernels from '../../../bindings/kernels.js';
import { Interpolation, Subtype } from '../../../bindings/layout.js';
import { continuousInterpolationOf, interpolationOf } from './create.js';
import { partOf } from './dictionaries.js';
import type { InterpolationName } from './options.js';

const reshaped = (block: Block, subtype: Subtype, interpolation: Interpolation): Block =>
  partOf(block, kernels.reshape(block, subtype, interpolation));

export function toInstant(block: Block): Block {
  if (block.count > 1) throw invalid(`A value with ${block.count} instants cannot be an instant`);
  return partOf(block, instantOf(block, 0));
}

export function toSequence(block: Block, interpolation?: InterpolationName): Block {
  const keeps = interpolation === undefined && block.subtype !== Subtype.Instant;
  const result = reshaped(
    block,
    Subtype.Sequence,
    keeps ? block.interpolation : interpolationOf(block.baseType, interpolation),
  );
  if (result.subtype !== Subtype.Sequence) {
    throw invalid(`The value falls into ${result.sequenceCount} sequences, so it cannot be one`);
  }
  return result;
}

export function toSequenceSet(block: Block, interpolation?: InterpolationName): Block {
  const keeps = interpolation === undefined && !block.isDiscrete;
  return reshaped(
    block,
    Subtype.SequenceSet,
    keeps ? block.interpolation : continuousInterpolationOf(block.baseType, interpolation),
  );
}

export function setInterpolation(block: Block, interpolation: InterpolationName): Block {
  const wanted = interpolationOf(block.baseType, interpolation ?? null);
  const splits = block.interpolation === Interpolation.Step && wanted === Interpolation.Linear;
  return reshaped(block, splits ? Subtype.SequenceSet : Math.max(block.subtype, Subtype.Sequence), wanted);
}

export const normalize = (block: Block): Block => (block.isNormal ? block : partOf(block, kernels.normalized(block)));
