// Changes of subtype, interpolation and normal form.
import { setValue } from '../base/columns';
import { invalid } from '../base/errors';
import { List } from '../base/list';
import { allocate } from '../base/scratch';
import { withCheckedArcs } from '../block/arcs';
import { Block, Blocks, sameValues } from '../block/block';
import { Builder } from '../block/builder';
import { positionAt } from '../block/interpolate';
import { BaseType, Field, Form, Interpolation, Subtype } from '../layout';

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
  out.pushSequences(block, from, to);
  return out.finish(subtype)!;
}

/** A copy whose times and values may be changed in place, and then given to `rebuilt`. */
export function editable(block: Block): Block {
  const bytes = <u32>block.field(Field.ByteLength);
  const copy = allocate(bytes);
  memory.copy(copy, changetype<usize>(block), bytes);
  changetype<Block>(copy).setField(Field.Normal, Form.Raw);
  return changetype<Block>(copy);
}

/** An edited copy of `source`, checked, with its first `dims` columns. It keeps every instant if `source` did. */
export function rebuilt(copy: Block, source: Block, baseType: BaseType, dims: i32, srid: i32): Block {
  const out = new Builder(baseType, source.interpolation, dims, srid, source.count);
  out.normalize = out.joins = source.form != Form.Raw;
  out.pushSequences(copy, 0, copy.sequenceCount);
  return withCheckedArcs(out.finish(source.subtype)!);
}

/** For sorting and hashing: the same instants, with longitude 180 for -180, and longitude 0 at a pole. */
export function withOneNamePerPlace(block: Block): Block {
  if (!block.isGeodetic || (block.minimum(0) > -180 && block.minimum(1) > -90 && block.maximum(1) < 90)) return block;
  const copy = editable(block);
  for (let i = 0; i < block.count; i++) {
    if (abs(block.value(i, 1)) == 90) setValue(copy.column(0), i, 0);
    else if (block.value(i) == -180) setValue(copy.column(0), i, 180);
  }
  return copy;
}

export function sequenceAt(block: Block, sequence: i32): Block {
  return copySequences(block, sequence, sequence + 1, Subtype.Sequence, block.interpolation);
}

export function normalized(block: Block): Block {
  if (block.isNormal) return block;
  const out = Builder.like(block, block.count);
  out.pushSequences(block, 0, block.sequenceCount);
  return out.finish(block.subtype)!;
}

function isConstantInEachSequence(block: Block): bool {
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    for (let i = block.first(sequence); i < block.last(sequence); i++) {
      if (!sameValues(block, i, block, i + 1)) return false;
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

/** Each segment as a sequence. All but the last of a sequence exclude their end. */
export function segmentsOf(block: Block): Blocks {
  const segments = new List<Block>(block.count);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    for (let i = first; i <= last; i++) {
      // A step to another value at the very end is a segment of its own.
      const stepsAtEnd = !block.isLinear && i > first && !sameValues(block, i - 1, block, i);
      if (i == last && first < last && !stepsAtEnd) break;
      const out = Builder.like(block, 2);
      if (block.isDiscrete) out.interpolation = continuousInterpolation(block.baseType);
      const reachesEnd = i + 1 == last && (block.isLinear || sameValues(block, i, block, last));
      out.open(i > first || block.lowerInc(sequence));
      out.pushRun(block, i, min(i + 1, last) + 1);
      out.close((i == last || reachesEnd) && block.upperInc(sequence));
      segments.push(out.finish(Subtype.Sequence)!);
    }
  }
  return segments;
}

@inline
export function continuousInterpolation(baseType: BaseType): Interpolation {
  return baseType == BaseType.Float || baseType >= BaseType.GeomPoint ? Interpolation.Linear : Interpolation.Step;
}
