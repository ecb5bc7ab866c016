import type { Block } from '../../../bindings/block.js';
import { boundBits } from '../../../bindings/columns.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType, Comparison, Question } from '../../../bindings/layout.js';
import { FloatSet, FloatSpan, FloatSpanSet, IntSet, IntSpan, IntSpanSet } from '../../spans/numbers.js';
import { TextSet } from '../../spans/text-set.js';
import { finiteNumber, string } from '../../base/arguments.js';
import { comparable, rankOfText } from '../dictionaries.js';
import { blockIn, blockOf } from '../registry.js';
import { TemporalValue } from '../temporal-value.js';
import { numberOf } from '../values.js';

const isNumeric = (baseType: BaseType): boolean => baseType === BaseType.Int || baseType === BaseType.Float;

/** A base value as the number that stands for it in a block. An integer may be compared with any number. */
function levelOf(block: Block, value: unknown): number {
  if (block.baseType === BaseType.Text) return rankOfText(block.dictionary, string(value));
  return isNumeric(block.baseType) ? finiteNumber(value) : numberOf(block.baseType, value);
}

/** Lower, upper and bounds of each range, for `whenInRanges`; null for a single value. */
function rangesOf(block: Block, values: unknown): number[] | null {
  if (typeof values !== 'object') return null;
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

/** A temporal value with one column: a boolean, a number or text. `Values` is what `atValues` takes. */
export abstract class TScalar<Value, Self, Values> extends TemporalValue<Value, Self> {
  /** @internal */
  whenCompares(operand: unknown, comparison: Comparison, negated: boolean, question: Question): Block | null {
    const { block } = this;
    if (typeof operand !== 'object' || blockIn(operand) === null) {
      return kernels.whenCompares(block, null, levelOf(block, operand), comparison, negated, question);
    }
    const other = isNumeric(block.baseType)
      ? blockOf(operand, BaseType.Int, BaseType.Float)
      : blockOf(operand, block.baseType);
    const [a, b] = comparable([block, other]);
    return kernels.whenCompares(a, b, 0, comparison, negated, question);
  }

  /** @internal */
  whenEqual(operand: unknown, negated: boolean, question: Question): Block | null {
    return this.whenCompares(operand, Comparison.Equal, negated, question);
  }

  /** @internal */
  restrictToValues(values: unknown, question: Question): Self | null {
    const { block } = this;
    const ranges = rangesOf(block, values);
    if (ranges) return this.deriveOrNull(kernels.whenInRanges(block, new Float64Array(ranges), question));
    const level = levelOf(block, values);
    if (question === Question.At && (level < block.minimum() || level > block.maximum())) return null;
    return this.deriveOrNull(kernels.whenCompares(block, null, level, Comparison.Equal, false, question));
  }

  /** The value at the times when it is this one, or among these. A crossing has exactly the value that it crosses. */
  atValues(values: Value | readonly Value[] | Values): Self | null {
    return this.restrictToValues(values, Question.At);
  }

  /** The value at all other times. */
  minusValues(values: Value | readonly Value[] | Values): Self | null {
    return this.restrictToValues(values, Question.Minus);
  }
}
