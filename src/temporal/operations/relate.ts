// When a moving point is near, in or on something.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { type Question, Relation } from '../../../bindings/layout.js';
import { geometryOperand, preparedAgainst, trackOperand } from './spatial-operands.js';

/** When a moving point is within a distance of a geometry or of another one. */
export function whenNear(
  block: Block,
  operand: unknown,
  distance: number,
  question: Question,
  negated = false,
): Block | null {
  const track = trackOperand(block, operand);
  if (track) return kernels.relateToTrack(block, track, distance, false, question, negated);
  const prepared = preparedAgainst(block, geometryOperand(block, operand));
  return kernels.relateToGeometry(block, prepared, Relation.Near, distance, question, negated);
}

/** When a moving point stands in a relation to a geometry, seen from above. */
export function whenOver(block: Block, operand: unknown, relation: Relation, question: Question): Block | null {
  const prepared = preparedAgainst(block, geometryOperand(block, operand), true);
  return kernels.relateToGeometry(block, prepared, relation, 0, question, false);
}
