// When a value equals, or lies above or below, a fixed value or a temporal one.
import type { Block } from '../../../bindings/block.js';
import { boundBits, isPointType } from '../../../bindings/columns.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType, Comparison, Question } from '../../../bindings/layout.js';
import { finiteNumber, string } from '../../base/arguments.js';
import { FloatSet, FloatSpan, FloatSpanSet, IntSet, IntSpan, IntSpanSet } from '../../spans/numbers.js';
import { TextSet } from '../../spans/text-set.js';
import { comparable, partOf, rankOfText } from './dictionaries.js';
import { blockIn, blockOf, numberOperand } from './operand.js';
import { whenAtPoint } from './restrict-space.js';
import { isNumeric, numberOf } from './values.js';
import { expected } from '../../../bindings/error.js';
import { TBox } from '../../boxes/tbox.js';
import { definedTimes } from './access.js';
import { atTime, minusTime } from './restrict-time.js';

/** The answer of a test that was asked `Question.Ever` or `Question.Always`. */
export const verdict = (answer: Block | null): boolean | null => (answer === null ? null : answer.value(0) === 1);

/** A base value as the number that stands for it in a block. An integer may be compared with any number. */
function levelOf(block: Block, value: unknown): number {
  if (block.baseType === BaseType.Text) return rankOfText(block.dictionary, string(value));
  return isNumeric(block.baseType) ? finiteNumber(value) : numberOf(block.baseType, value);
}

function whenCompares(
  block: Block,
  operand: unknown,
  comparison: Comparison,
  negated: boolean,
  question: Question,
): Block | null {
  if (typeof operand !== 'object' || blockIn(operand) === null) {
    return kernels.whenCompares(block, null, levelOf(block, operand), comparison, negated, question);
  }
  const [a, b] = comparable([
    block,
    isNumeric(block.baseType) ? numberOperand(operand) : blockOf(operand, block.baseType),
  ]);
  return kernels.whenCompares(a, b, 0, comparison, negated, question);
}

type Test = (block: Block, operand: unknown, question: Question) => Block | null;

const order =
  (comparison: Comparison, negated: boolean): Test =>
  (block, operand, question) =>
    whenCompares(block, operand, comparison, negated, question);

const equality =
  (negated: boolean): Test =>
  (block, operand, question) =>
    isPointType(block.baseType)
      ? whenAtPoint(block, operand, negated, question)
      : whenCompares(block, operand, Comparison.Equal, negated, question);

export const whenEqual = equality(false);
export const whenUnequal = equality(true);
export const whenLess = order(Comparison.AtLeast, true);
export const whenAtMost = order(Comparison.AtMost, false);
export const whenGreater = order(Comparison.AtMost, true);
export const whenAtLeast = order(Comparison.AtLeast, false);

/** Lower, upper and bounds of each range, for `whenInRanges`; null for a single value. */
function rangesOf(block: Block, values: unknown): number[] | null {
  if (isNumeric(block.baseType)) {
    const single = values instanceof FloatSpan || values instanceof IntSpan;
    if (single || values instanceof FloatSpanSet || values instanceof IntSpanSet) {
      return (single ? [values] : values.spans()).flatMap((span) => [
        span.lower,
        span.upper,
        boundBits(span.lowerInc, span.upperInc),
      ]);
    }
  }
  const isSet = values instanceof FloatSet || values instanceof IntSet || values instanceof TextSet;
  const members: unknown = isSet ? values.values() : values;
  if (!Array.isArray(members)) return null;
  const levels = Float64Array.from(members, (member) => levelOf(block, member)).sort();
  return Array.from(levels).flatMap((level) => [level, level, boundBits(true, true)]);
}

export function restrictToValues(block: Block, values: unknown, question: Question): Block | null {
  const ranges = typeof values === 'object' && rangesOf(block, values);
  if (ranges) return partOf(block, kernels.whenInRanges(block, new Float64Array(ranges), question));
  const level = levelOf(block, values);
  if (question === Question.At && (level < block.minimum() || level > block.maximum())) return null;
  return partOf(block, kernels.whenCompares(block, null, level, Comparison.Equal, false, question));
}

export function atTbox(block: Block, box: TBox): Block | null {
  if (!(box instanceof TBox)) throw expected('a TBox', box);
  const during = box.period ? atTime(block, box.period) : block;
  return during && box.valueSpan ? restrictToValues(during, box.valueSpan, Question.At) : during;
}

export function minusTbox(block: Block, box: TBox): Block | null {
  const inside = atTbox(block, box);
  return inside === null ? block : minusTime(block, definedTimes(inside));
}
