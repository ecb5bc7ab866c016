// Operations on two numbers, lifted over time.
import { copyItems, pairIn, setValue, slot, valueIn } from '../base/columns';
import { invalidAt } from '../base/errors';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { between, crossingTime, timeAtFraction } from '../block/interpolate';
import { BaseType } from '../layout';
import { BinaryOperator } from './operators';
import { Walk } from './walk';

/** Adding zero turns -0 into 0. */
function apply(operator: BinaryOperator, a: f64, b: f64): f64 {
  if (operator == BinaryOperator.Add) return a + b;
  if (operator == BinaryOperator.Subtract) return a - b;
  if (operator == BinaryOperator.Multiply) return a * b + 0;
  if (operator == BinaryOperator.Divide) return a / b + 0;
  return operator == BinaryOperator.Least ? min(a, b) : max(a, b);
}

function applyToColumns(operator: BinaryOperator, a: usize, b: usize, out: usize, count: i32): void {
  let i = 0;
  if (ASC_FEATURE_SIMD && operator <= BinaryOperator.Multiply) {
    for (; i + 2 <= count; i += 2) {
      const x = pairIn(a, i);
      const y = pairIn(b, i);
      if (operator == BinaryOperator.Add) v128.store(slot(out, i), f64x2.add(x, y));
      else
        v128.store(
          slot(out, i),
          operator == BinaryOperator.Subtract ? f64x2.sub(x, y) : f64x2.add(f64x2.mul(x, y), f64x2.splat(0)),
        );
    }
  }
  for (; i < count; i++) setValue(out, i, apply(operator, valueIn(a, i), valueIn(b, i)));
}

/** Where the shared time ends on a crossing of zero, rounding can leave the divisor a hair from it. */
function checkBound(divisor: Block, time: i64): void {
  if (!divisor.isLinear || divisor.minimum(0) > 0 || divisor.maximum(0) < 0) return;
  const index = divisor.search(time);
  if (index == divisor.endOfSequence(index)) return;
  const from = divisor.value(index);
  const to = divisor.value(index + 1);
  if (min(from, to) >= 0 || max(from, to) <= 0) return;
  if (crossingTime(divisor.time(index), divisor.time(index + 1), from, to, 0) == time) {
    invalidAt('Division by zero at %t', time);
  }
}

function checkDivisor(walk: Walk, divisors: usize): void {
  const moving = walk.second;
  if (moving && walk.opens && walk.lowerInc) checkBound(moving, walk.lower);
  if (moving && walk.closes && walk.upperInc) checkBound(moving, walk.upper);
  for (let i = 0; i < walk.count; i++) {
    const divisor = valueIn(divisors, i);
    if (divisor == 0) invalidAt('Division by zero at %t', walk.time(i));
    if (i > 0 && walk.isLinear && divisor < 0 != valueIn(divisors, i - 1) < 0) {
      invalidAt('Division by zero: the divisor changes sign just before %t', walk.time(i));
    }
  }
}

/** A product of two linear functions is a parabola. The result is linear between instants, so it gets one at the top. */
function pushWithTurningPoints(walk: Walk, operator: BinaryOperator, out: Builder): void {
  for (let i = walk.firstNew; i < walk.count; i++) {
    if (i > 0) {
      const a = walk.a(i - 1);
      const b = walk.b(i - 1);
      const fraction = -0.5 * (a / (walk.a(i) - a) + b / (walk.b(i) - b));
      if (fraction > 0 && fraction < 1) {
        const start = walk.time(i - 1);
        const time = timeAtFraction(start, walk.time(i), fraction);
        const elapsed = <f64>(time - start);
        const duration = <f64>(walk.time(i) - start);
        const value = apply(
          operator,
          between(a, walk.a(i), elapsed, duration),
          between(b, walk.b(i), elapsed, duration),
        );
        if (time < walk.time(i)) out.push(time, value);
      }
    }
    out.push(walk.time(i), apply(operator, walk.a(i), walk.b(i)));
  }
}

/** `block` with `other` or, when that is null, with a constant; `reversed` puts the constant first. */
export function combine(
  block: Block,
  other: Block | null,
  constant: f64,
  operator: BinaryOperator,
  reversed: bool,
  baseType: BaseType,
): Block | null {
  const walk = Walk.against(block, other, constant);
  const out = Builder.scalar(baseType, walk.interpolation, walk.expectedCount);
  const curves = other != null && walk.isLinear && operator == BinaryOperator.Multiply;
  while (walk.next()) {
    const a = reversed ? walk.columnOfB(0) : walk.columnOfA(0);
    const b = reversed ? walk.columnOfA(0) : walk.columnOfB(0);
    if (operator == BinaryOperator.Divide) checkDivisor(walk, b);
    if (walk.opens) out.open(walk.lowerInc);
    if (curves) pushWithTurningPoints(walk, operator, out);
    else {
      const first = walk.firstNew;
      const count = walk.count - first;
      out.reserve(count);
      const values = slot(out.column(0), out.count);
      copyItems(slot(out.times, out.count), slot(walk.times, first), count);
      applyToColumns(operator, slot(a, first), slot(b, first), values, count);
      if (baseType == BaseType.Int) for (let i = 0; i < count; i++) setValue(values, i, trunc(valueIn(values, i)) + 0);
      out.count += count;
    }
    if (walk.closes) out.close(walk.upperInc);
  }
  return out.finish(walk.subtype);
}
