import fc from 'fast-check';
import { expect, test } from 'vitest';
import { floatspan, floatspanset, TempointError, TFloat } from '../../src/index.js';
import {
  at,
  baseValues,
  check,
  expectNear,
  expectValid,
  magnitudeOf,
  micros,
  modelOf,
  probes,
  scenes,
  slackFor,
  temporals,
  timesOf,
} from './model.js';

const ORDERED = ['TInt', 'TFloat', 'TFloat', 'TFloat', 'TText'];
const NUMBERS = ['TInt', 'TFloat', 'TFloat'];
const operands = (types) =>
  scenes(types, (type, tick, scale) => [
    temporals(type, tick, scale),
    fc.oneof(temporals(type, tick, scale), baseValues(type, scale)),
  ]);

const codePoints = (text) =>
  Array.from(text, (character) => character.codePointAt(0).toString(16).padStart(6, '0')).join('');
const order = (a, b) =>
  typeof a === 'string' ? +(codePoints(a) > codePoints(b)) - +(codePoints(a) < codePoints(b)) : a - b;
const TESTS = {
  Eq: (d) => d === 0,
  Ne: (d) => d !== 0,
  Lt: (d) => d < 0,
  Le: (d) => d <= 0,
  Gt: (d) => d > 0,
  Ge: (d) => d >= 0,
};

/** The model of an operand, and its function of time. A base value holds for ever. */
function operandOf(operand) {
  const model = modelOf(typeof operand === 'object' ? operand : null);
  return [model, (time) => (typeof operand === 'object' ? at(model, time) : operand)];
}

/** A crossing is truncated, so the truth at a time is only sure if it lasts through that microsecond. */
function isSteady(differenceAt, time, noise) {
  const around = [0, 1e-6, 0.5, 1 - 1e-6].map((part) => differenceAt(Math.floor(time) + part));
  return (
    around.every((d) => d === 0) ||
    around.every((d) => d === null || (Math.abs(d) > noise && d * differenceAt(time) > 0))
  );
}

test('comparisons over time follow the model, and ever and always agree with them', () =>
  check(
    [operands(ORDERED), fc.constantFrom(...Object.keys(TESTS))],
    ([a, b], name) => {
      const [[first, x], [second, y]] = [a, b].map(operandOf);
      const difference = (time) => (x(time) === null || y(time) === null ? null : order(x(time), y(time)));
      const result = a[`t${name}`](b);
      expectValid(result);
      const got = modelOf(result);
      const linear = first.linear || second.linear;
      const noise = 1e-13 * magnitudeOf(first, second);
      for (const time of probes(got, first, second)) {
        if (difference(time) === null) expect(at(got, time)).toBeNull();
        else if (
          !linear ||
          (difference(time) !== 0 && isSteady(difference, time, noise) && isSteady(difference, time + 0.02, noise))
        ) {
          expectNear(at(got, time), TESTS[name](difference(time)), 0, time);
        } else expect(at(got, time)).not.toBeNull();
      }
      const truths = result?.getValues();
      expect([a[`ever${name}`](b), a[`always${name}`](b)]).toEqual(
        truths ? [truths.includes(true), !truths.includes(false)] : [null, null],
      );
    },
    800,
  ));

test('every crossing is found, and exactly one of less, equal and greater holds', () =>
  check(
    [operands(['TFloat'])],
    ([a, b]) => {
      const [[first, x], [second, y]] = [a, b].map(operandOf);
      const [less, equal, greater] = [a.tLt(b), a.tEq(b), a.tGt(b)].map(modelOf);
      for (const time of probes(less, equal, greater)) {
        if (at(equal, time) !== null) expect(at(less, time) + at(equal, time) + at(greater, time)).toBe(1);
      }
      if (a.interpolation !== 'linear' || second.pieces.length > 0) return;
      const passes = first.pieces.some(({ times }) =>
        times.some((time, k) => k > 1 && k < times.length - 1 && (x(times[k - 1]) - y(0)) * (x(time) - y(0)) < 0),
      );
      if (passes) expect(a.everEq(b)).toBe(true);
    },
    300,
  ));

const ranges = (scale) => {
  const span = fc
    .tuple(baseValues('TFloat', scale), baseValues('TFloat', scale), fc.boolean(), fc.boolean())
    .map(([a, b, lowerInc, upperInc]) =>
      floatspan(Math.min(a, b), Math.max(a, b), { lowerInc: lowerInc || a === b, upperInc: upperInc || a === b }),
    );
  return fc.array(span, { minLength: 1, maxLength: 3 }).map((spans) => floatspanset(spans, { merge: true }));
};

test('atValues and minusValues partition a value, by the ranges', () =>
  check(
    [scenes(NUMBERS, (type, tick, scale) => [temporals(type, tick, scale), ranges(type === 'TInt' ? 1 : scale)])],
    ([value, spans]) => {
      const results = [value.atValues(spans), value.minusValues(spans)];
      results.forEach(expectValid);
      const [inside, outside, whole] = [...results, value].map(modelOf);
      const levels = spans.spans().flatMap(({ lower, upper }) => [lower, upper]);
      const noise = 1e-13 * magnitudeOf(whole);
      for (const time of probes(inside, outside, whole)) {
        const want = at(whole, time);
        expect(+(at(inside, time) !== null) + +(at(outside, time) !== null)).toBe(+(want !== null));
        const from = (level) => (t) => (at(whole, t) === null ? null : at(whole, t) - level);
        const sure = (level) => isSteady(from(level), time, noise) && isSteady(from(level), time + 0.02, noise);
        if (want !== null && (!whole.linear || levels.every(sure)))
          expect(at(inside, time) !== null).toBe(spans.contains(want));
      }
    },
    500,
  ));

test('atValues is the value while tEq holds', () =>
  check(
    [scenes(['TBool', ...ORDERED], (type, tick, scale) => [temporals(type, tick, scale), baseValues(type, scale)])],
    ([value, level]) => {
      const result = value.atValues(level);
      expect(String(result?.getTime())).toBe(String(value.tEq(level).whenTrue() ?? undefined));
      expect(String(value.minusValues(level)?.getTime())).toBe(String(value.tNe(level).whenTrue() ?? undefined));
      if (result) expect(result.distinctValues()).toEqual([level]);
    },
    400,
  ));

const LIFTED = {
  add: [NUMBERS, (a, b) => a + b],
  sub: [NUMBERS, (a, b) => a - b],
  and: [['TBool'], (a, b) => a && b],
  or: [['TBool'], (a, b) => a || b],
  concat: [['TText'], (a, b) => a + b],
  mul: [NUMBERS, (a, b) => a * b, 'at instants'],
  tDistance: [NUMBERS, (a, b) => Math.abs(a - b), 'at instants'],
};

test.each(Object.entries(LIFTED))('%s follows the model', (name, [types, operation, onlyAtInstants]) =>
  check([operands(types)], ([a, b]) => {
    const [[first, x], [second, y]] = [a, b].map(operandOf);
    const result = a[name](b);
    expectValid(result);
    const got = modelOf(result);
    const size = Math.max(magnitudeOf(first, second), Math.abs(b) || 0);
    const slack = slackFor(name === 'mul' ? size * size : size);
    // Instants that the normal form dropped are instants of the function no more.
    const instants = timesOf(
      ...[a, b].map((operand) => modelOf(typeof operand === 'object' ? operand.normalize() : null)),
    );
    for (const time of probes(got, first, second)) {
      const want = x(time) === null || y(time) === null ? null : operation(x(time), y(time));
      if (want === null || !onlyAtInstants || !got.linear || instants.includes(time))
        expectNear(at(got, time), want, slack, time);
    }
  }),
);

test('div undoes mul, and refuses a divisor that is ever zero', () =>
  check([scenes(['TFloat'], (...choice) => [temporals(...choice), temporals(...choice)])], ([a, b]) => {
    const [first, second] = [a, b].map(modelOf);
    const common = probes(first, second).filter((time) => at(first, time) !== null && at(second, time) !== null);
    if (common.some((time) => at(second, time) === 0)) return expect(() => a.div(b)).toThrow(TempointError);
    const positive = b.abs().add(magnitudeOf(second) || 1);
    const [got, divisor] = [a.div(positive), positive].map(modelOf);
    for (const time of timesOf(modelOf(a.normalize())).filter((instant) => common.includes(instant))) {
      expectNear(at(got, time), at(first, time) / at(divisor, time), slackFor(magnitudeOf(got)), time);
    }
  }));

test('the integral, the average and the derivative follow the model', () =>
  check([scenes(NUMBERS, (...choice) => [temporals(...choice)])], ([value]) => {
    const model = modelOf(value);
    const segments = model.pieces.flatMap(({ times, values }) =>
      times.slice(1).map((end, k) => [times[k], end, values[k + 1] - values[k]]),
    );
    const area = segments.reduce((sum, [start, end]) => sum + at(model, (start + end) / 2) * (end - start), 0);
    const duration = segments.reduce((sum, [start, end]) => sum + end - start, 0);
    const slack = 1e-13 * magnitudeOf(model);
    expect(value.duration('microseconds')).toBe(duration);
    expectNear(value.integral(), area, slack * duration);
    expectNear(value.twAvg(), duration ? area / duration : value.avgValue(), slack);
    if (!model.linear) return;
    const rate = modelOf(value.derivative('microseconds'));
    for (const [start, end, change] of segments) expectNear(at(rate, (start + end) / 2), change / (end - start), slack);
  }));

test('values longer than a window of the walk behave as short ones do', () => {
  const series = (count, step, seed) =>
    TFloat.sequence({
      times: BigInt64Array.from({ length: count }, (_, k) => micros(k * step)),
      values: Float64Array.from({ length: count }, (_, k) => Math.sin(seed * k * k)),
    });
  for (const count of [255, 256, 257, 511, 512, 513, 1023, 1025]) {
    const [a, b] = [series(count, 7000, 1), series(count, 6000, 2)];
    const [first, second, sum, less, doubled, positive] = [
      a,
      b,
      a.add(b),
      a.tLt(b),
      a.mul(2),
      a.atValues(floatspan(0, 2)),
    ].map(modelOf);
    for (const time of timesOf(first, second).filter((instant) => instant > 0 && instant <= (count - 1) * 6000)) {
      const [x, y] = [at(first, time), at(second, time)];
      expectNear([at(sum, time), at(doubled, time)], [x + y, 2 * x], 1e-5, time);
      if (Math.abs(x - y) > 1e-3) expectNear(at(less, time), x < y, 0, time);
      // A cut has the exact level at a truncated time, which tilts its segment by one microsecond's change.
      if (Math.abs(x) > 1e-3) expectNear(at(positive, time), x > 0 ? x : null, 2 / 7000, time);
    }
  }
});
