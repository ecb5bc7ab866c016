import fc from 'fast-check';
import { expect, test } from 'vitest';
import { floatspan } from '../../src/index.js';
import { at, check, expectNear, expectValid, modelOf, probes, temporals, timeValues } from './model.js';

/** Long enough that a crossing's truncation is lost in the slack. */
const TICK = 86_400_000_000;
const CLEAR_OF_LEVEL = 1e-3;
const UNSURE = Symbol('too near a level to tell');

const lift = (operation) => (value) => (value === null || value === UNSURE ? value : operation(value));
const level = fc.integer({ min: -3, max: 3 });

/** Each step does the same to a value and to what the model has at one time. */
const steps = fc.oneof(
  temporals('TFloat', TICK).map((other) => ({
    operand: other,
    apply: (value) => value.add(other),
    expect: (was, time) => lift((x) => (was === UNSURE || was === null ? was : was + x))(at(modelOf(other), time)),
  })),
  level.map((n) => ({ apply: (value) => value.mul(n), expect: lift((x) => x * n) })),
  level.map((n) => ({ apply: (value) => value.subFrom(n).abs(), expect: lift((x) => Math.abs(n - x)) })),
  level.map((n) => ({
    apply: (value) => value.minusValues(floatspan(n, Infinity)),
    expect: lift((x) => (Math.abs(x - n) < CLEAR_OF_LEVEL ? UNSURE : x < n ? x : null)),
  })),
  timeValues(TICK).map(({ input, holds }) => ({
    apply: (value) => value.minusTime(input),
    expect: (was, time) => (holds(time) ? null : was),
  })),
  fc.constant({ apply: (value) => value.constructor.fromWKB(value.asWKB()), expect: (was) => was }),
);

test('chains of operations follow the model, and leave their operands as they were', () =>
  check([temporals('TFloat', TICK), fc.array(steps, { minLength: 2, maxLength: 6 })], (start, chain) => {
    const before = start.toJSON();
    const result = chain.reduce((value, step) => (expectValid(value), value && step.apply(value)), start);
    const [got, ...models] = [result, start, ...chain.map(({ operand }) => operand ?? null)].map(modelOf);
    for (const time of probes(got, ...models)) {
      const want = chain.reduce((was, step) => step.expect(was, time), at(models[0], time));
      if (want !== UNSURE) expectNear(at(got, time), want, 1e-3, time);
    }
    expect(start.toJSON()).toBe(before);
  }));
