// Aggregates over time, in two steps: folds, which can be folded again, and the result that is made from them.
import { invalid, invalidAt } from '../base/errors';
import { List } from '../base/list';
import { withCheckedArcs } from '../block/arcs';
import { Block, Blocks } from '../block/block';
import { LAST_TIME } from '../block/bounds';
import { Builder } from '../block/builder';
import { positionAt, timeAtFraction } from '../block/interpolate';
import { cosDegrees, wrapDegrees } from '../geodesy/angles';
import { fromVector, toUnitVector } from '../geodesy/sphere';
import { BaseType, Interpolation, Subtype } from '../layout';
import { normalized } from '../temporal/reshape';
import { Walk } from '../temporal/walk';
import { Fold } from './codes';
import { InputCursor } from './input-cursor';
import { Tournament } from './tournament';
import { foldInWindow } from './window';

/** In degrees. Steady motion along a chord this short stays within a centimetre of that along its arc. */
const LONGEST_CHORD = 0.25;

/** A sum of unit vectors shorter than this points wherever rounding sends it. */
const NO_DIRECTION = 1e-9;

@inline
function subtypeOf(out: Builder): Subtype {
  return out.interpolation == Interpolation.Discrete ? Subtype.Sequence : Subtype.SequenceSet;
}

/** 1 wherever a block is defined. */
function presenceOf(block: Block): Block {
  const out = Builder.scalar(BaseType.Float, min(block.interpolation, Interpolation.Step), 2 * block.sequenceCount);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    out.open(block.lowerInc(sequence));
    out.push(block.time(block.first(sequence)), 1);
    out.push(block.time(block.last(sequence)), 1);
    out.close(block.upperInc(sequence));
  }
  return out.finish(subtypeOf(out))!;
}

/** Into how many chords the arc after an instant must be cut. */
function chordsAfter(block: Block, index: i32): f64 {
  const lat = block.value(index, 1);
  const nextLat = block.value(index + 1, 1);
  const alongParallel =
    abs(wrapDegrees(block.value(index + 1) - block.value(index))) * cosDegrees(max(abs(lat), abs(nextLat)));
  return ceil((alongParallel + abs(nextLat - lat)) / LONGEST_CHORD);
}

/** A track on the globe as its unit vectors, or as its heights: both of them can be summed. */
function summandsOf(block: Block, heights: bool): Block {
  const out = new Builder(
    heights ? BaseType.Float : BaseType.GeomPoint,
    block.interpolation,
    heights ? 1 : 3,
    0,
    block.count,
  );
  out.normalize = false;
  const spare = out.spare;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    out.open(block.lowerInc(sequence));
    for (let i = block.first(sequence), last = block.last(sequence); i <= last; i++) {
      const time = block.time(i);
      if (heights) out.push(time, block.value(i, 2));
      else out.pushPosition(time, toUnitVector(block.value(i), block.value(i, 1), spare));
      const chords = !heights && block.isLinear && i < last ? chordsAfter(block, i) : 0;
      for (let k = 1.0; k < chords; k++) {
        const cut = timeAtFraction(time, block.time(i + 1), k / chords);
        positionAt(block, i, cut, spare);
        out.pushPosition(cut, toUnitVector(spare.x, spare.y, spare));
      }
    }
    out.close(block.upperInc(sequence));
  }
  return out.finish(subtypeOf(out))!;
}

function addInputs(inputs: List<InputCursor>, block: Block, fold: Fold, window: i64): void {
  if (window > 0) {
    if (window > LAST_TIME - block.endTime) invalidAt('The window after %t reaches past the year 9999', block.endTime);
    if (block.isLinear && fold == Fold.Sum) {
      invalid('A moving sum or average takes steps or instants, not a linear value: take its tsample first');
    }
    if (block.isLinear && fold != Fold.Count) {
      inputs.push(new InputCursor(block));
      inputs.push(new InputCursor(block, window));
    }
    block = foldInWindow(block.isNormal ? block : normalized(block), fold, window);
  } else if (fold == Fold.Count) block = presenceOf(block);
  else if (fold >= Fold.Directions) block = summandsOf(block, fold == Fold.Heights);
  inputs.push(new InputCursor(block));
}

/**
 * Folds at least one block, over a window unless that is 0. Sums and counts are floats, which do not overflow as
 * integers do, and a linear fold keeps all its instants, so that folding it again loses nothing.
 */
export function foldOverTime(blocks: Blocks, fold: Fold, window: i64): Block {
  const inputs = new List<InputCursor>(blocks.length);
  let interpolation = Interpolation.Discrete;
  for (let i = 0; i < blocks.length; i++) {
    const block = blocks[i];
    addInputs(inputs, block, fold, window);
    const lasting = block.baseType == BaseType.Float ? Interpolation.Linear : Interpolation.Step;
    interpolation = max(interpolation, window > 0 && block.isDiscrete ? lasting : block.interpolation);
  }
  if (fold == Fold.Count) interpolation = min(interpolation, Interpolation.Step);

  const sign: f64 = fold == Fold.Max ? 1 : fold == Fold.Min ? -1 : 0;
  const dims = inputs[0].block.dims;
  const baseType = sign != 0 ? blocks[0].baseType : dims > 1 ? BaseType.GeomPoint : BaseType.Float;
  let capacity = 2.0;
  if (sign == 0) for (let i = 0; i < inputs.length; i++) capacity += inputs[i].block.count + 2;
  const out = new Builder(baseType, interpolation, dims, 0, <i32>min(capacity, 1e6));
  out.normalize = interpolation != Interpolation.Linear;
  new Tournament(inputs, sign, out).run();
  return out.finish(subtypeOf(out))!;
}

/** A fold as a result of some type, divided by the counts if there are any. They are defined at the same times. */
export function finishFold(folded: Block, counts: Block | null, baseType: BaseType, srid: i32): Block {
  const walk = Walk.against(folded, counts, 1);
  const dims = folded.dims;
  const out = new Builder(baseType, walk.interpolation, dims, srid, walk.expectedCount);
  while (walk.next()) {
    if (walk.opens) out.open(walk.lowerInc);
    for (let i = walk.firstNew; i < walk.count; i++) {
      const count = walk.b(i);
      out.push(
        walk.time(i),
        walk.a(i) / count,
        dims > 1 ? walk.a(i, 1) / count : 0,
        dims > 2 ? walk.a(i, 2) / count : 0,
      );
    }
    if (walk.closes) out.close(walk.upperInc);
  }
  return out.finish(subtypeOf(out))!;
}

/** The places on the globe that sums of unit vectors point to, at these heights if there are any. */
export function finishDirections(directions: Block, heights: Block | null, srid: i32): Block {
  const walk = Walk.against(directions, heights, 0);
  const out = new Builder(BaseType.GeogPoint, walk.interpolation, heights ? 3 : 2, srid, walk.expectedCount);
  const place = out.spare;
  while (walk.next()) {
    if (walk.opens) out.open(walk.lowerInc);
    for (let i = walk.firstNew; i < walk.count; i++) {
      if (abs(walk.a(i)) + abs(walk.a(i, 1)) + abs(walk.a(i, 2)) < NO_DIRECTION) {
        invalidAt('The points have no centroid at %t: they balance at the centre of the Earth', walk.time(i));
      }
      fromVector(walk.a(i), walk.a(i, 1), walk.a(i, 2), place);
      out.push(walk.time(i), place.x, place.y, walk.b(i));
    }
    if (walk.closes) out.close(walk.upperInc);
  }
  return withCheckedArcs(out.finish(subtypeOf(out))!);
}
