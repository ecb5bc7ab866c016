// Changes that take each instant to one instant.
import { copyItems, searchTimes, setTime, setValue } from '../base/columns';
import { invalid, invalidAt } from '../base/errors';
import { Floats } from '../base/list';
import { Block } from '../block/block';
import { between } from '../block/interpolate';
import { DEGREES_PER_RADIAN } from '../geodesy/angles';
import { BaseType } from '../layout';
import { UnaryOperator } from './operators';
import { editable, rebuilt } from './reshape';
import { wrapAngles } from './wrap-angles';

export function applyUnary(operator: UnaryOperator, value: f64, parameter: f64): f64 {
  switch (operator) {
    case UnaryOperator.Floor:
      return floor(value);
    case UnaryOperator.Ceil:
      return ceil(value) + 0;
    case UnaryOperator.Truncate:
      return trunc(value) + 0;
    case UnaryOperator.Round: {
      const scaled = abs(value) * parameter;
      const rounded = floor(scaled) + (scaled - floor(scaled) >= 0.5 ? 1 : 0);
      return scaled < 9007199254740992 ? copysign(rounded, value) / parameter + 0 : value;
    }
    case UnaryOperator.Degrees: {
      const degrees = value * DEGREES_PER_RADIAN;
      return parameter ? (degrees < 0 ? (degrees % 360) + 360 : degrees) % 360 : degrees;
    }
    case UnaryOperator.Radians:
      return value / DEGREES_PER_RADIAN;
    // The host's functions, because the core's own would add kilobytes of tables.
    case UnaryOperator.Ln:
      return JSMath.log(value);
    case UnaryOperator.Log10:
      return JSMath.log10(value);
    case UnaryOperator.Exp:
      return JSMath.exp(value);
  }
  return value;
}

/** Applies an operator to every column. */
export function mapValues(block: Block, operator: UnaryOperator, parameter: f64, baseType: BaseType, srid: i32): Block {
  if ((operator == UnaryOperator.Ln || operator == UnaryOperator.Log10) && block.minimum(0) <= 0) {
    invalid('A logarithm needs values above zero, got %n', block.minimum(0));
  }
  const wraps = operator == UnaryOperator.Degrees && parameter != 0 && block.isLinear;
  const copy = editable(block);
  for (let dim = 0; dim < block.dims; dim++) {
    for (let i = 0; i < block.count; i++)
      setValue(copy.column(dim), i, applyUnary(operator, block.value(i, dim), wraps ? 0 : parameter));
  }
  const result = rebuilt(copy, block, baseType, block.dims, srid);
  return wraps && (result.minimum(0) < 0 || result.maximum(0) >= 360) ? wrapAngles(result, 0, 360) : result;
}

export function coordinateOf(block: Block, dim: i32): Block {
  const copy = editable(block);
  copyItems(copy.column(0), block.column(dim), block.count);
  return rebuilt(copy, block, BaseType.Float, 1, 0);
}

/** Replaces each index into a dictionary by the item of `codes` at that index. */
export function recode(block: Block, codes: Floats): Block {
  const copy = editable(block);
  for (let i = 0; i < block.count; i++) setValue(copy.column(0), i, codes[<i32>block.value(i)]);
  return rebuilt(copy, block, BaseType.Text, 1, 0);
}

/** Stretches the values away from the least, so that they span `width`. Integers are rounded down. */
export function stretchValues(block: Block, width: f64): Block {
  const copy = editable(block);
  const least = block.minimum(0);
  const range = block.maximum(0) - least;
  for (let i = 0; i < block.count; i++) {
    const offset = between(0, width, block.value(i) - least, range);
    setValue(copy.column(0), i, least + (block.baseType == BaseType.Int ? floor(offset) : offset));
  }
  return rebuilt(copy, block, block.baseType, 1, 0);
}

/** Moves the first instant to `start` and stretches the others, so that the last comes at `end`. */
export function stretchTimes(block: Block, start: i64, end: i64): Block {
  const copy = editable(block);
  const duration = block.endTime - block.startTime;
  const scale = <f64>(end - start) / <f64>duration;
  for (let i = 0; i < block.count; i++) {
    const elapsed = block.time(i) - block.startTime;
    let time = start + elapsed;
    if (elapsed > 0 && end - start != duration)
      time = elapsed == duration ? end : min(start + <i64>(<f64>elapsed * scale), end);
    if (i > 0 && time == copy.time(i - 1) && block.time(i) > block.time(i - 1)) {
      invalidAt(
        'The duration is too short: the instant at %t would share a microsecond with the one before',
        block.time(i),
      );
    }
    setTime(copy.times, i, time);
  }
  return rebuilt(copy, block, block.baseType, block.dims, block.srid);
}

/** Replaces each value by its index in `sorted`, as an index into a dictionary. No value may be negative. */
export function rankValues(block: Block, sorted: Floats): Block {
  const copy = editable(block);
  for (let i = 0; i < block.count; i++) {
    // Floats that are not negative order as their bits do.
    setValue(copy.column(0), i, searchTimes(sorted.data, 0, sorted.length, reinterpret<i64>(block.value(i))));
  }
  return rebuilt(copy, block, BaseType.Text, 1, 0);
}
