import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as tempoint from '../../src/index.js';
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
  timeValues,
} from './model.js';

const ALL = ['TBool', 'TInt', 'TFloat', 'TFloat', 'TText', 'TGeomPoint'];
const one = scenes(ALL, (...choice) => [temporals(...choice)]);
const two = scenes(ALL, (...choice) => [temporals(...choice), temporals(...choice)]);
const withTime = scenes(ALL, (...choice) => [temporals(...choice), timeValues(choice[1])]);

/** Checks a result against a function of time, given the models of the operands. */
function expectFunction(result, operands, want) {
  expectValid(result);
  const [got, ...models] = [result, ...operands].map(modelOf);
  const slack = slackFor(magnitudeOf(...models));
  for (const time of probes(got, ...models)) expectNear(at(got, time), want(time, ...models), slack, time);
}

test('lookups, one by one and in bulk, follow the model', () =>
  check([one], ([value]) => {
    const model = modelOf(value);
    const times = probes(model).map(Math.floor).reverse();
    const slack = 1e-14 * magnitudeOf(model);
    const bulk = value.valuesAt([...times, ...times.toReversed()].map(micros));
    times.forEach((time, k) => {
      for (const got of [value.valueAt(micros(time)), bulk[k], bulk.at(-1 - k)])
        expectNear(got, at(model, time), slack, time);
    });
  }));

test('atTime and minusTime partition a value', () =>
  check(
    [withTime],
    ([value, { input, holds }]) => {
      const [inside, outside] = [value.atTime(input), value.minusTime(input)];
      expectFunction(inside, [value], (time, model) => (holds(time) ? at(model, time) : null));
      expectFunction(outside, [value], (time, model) => (holds(time) ? null : at(model, time)));
      expect(value.intersectsTime(input)).toBe(inside !== null);
      if (inside && outside) expectFunction(outside.merge(inside), [value], (time, model) => at(model, time));
    },
    400,
  ));

test('deleteTime keeps every instant outside the times', () =>
  check(
    [withTime],
    ([value, { input, holds }]) => {
      const result = value.deleteTime(input);
      expectValid(result);
      const [got, model] = [result, value].map(modelOf);
      for (const time of timesOf(model)) {
        if (!holds(time) && at(model, time) !== null)
          expectNear(at(got, time), at(model, time), slackFor(magnitudeOf(model)), time);
      }
    },
    400,
  ));

test('update prefers its argument', () =>
  check([two], ([a, b]) => {
    fc.pre(a.interpolation === b.interpolation || [a, b].some(({ interpolation }) => interpolation === 'discrete'));
    expectFunction(a.update(b), [a, b], (time, first, second) => at(second, time) ?? at(first, time));
  }));

test('segments, sequences and instants put back together give the value', () =>
  check([one], ([value]) => {
    const discrete = value.interpolation === 'discrete';
    for (const parts of [value.segments(), discrete ? value.instants() : value.sequences()]) {
      parts.forEach(expectValid);
      expectFunction(value.constructor.merge(parts.toReversed()), [value], (time, model) => at(model, time));
    }
  }));

test('changes of form keep the function and the identity', () =>
  check([one], ([value]) => {
    for (const form of [value.normalize(), value.toSequenceSet(), value.shiftTime('3 days').shiftTime('-3 days')]) {
      expectFunction(form, [value], (time, model) => at(model, time));
      expect([form.equals(value), form.compare(value), form.hash()]).toEqual([true, 0, value.hash()]);
    }
    if (value instanceof tempoint.TFloat)
      expectFunction(value.setInterp('linear'), [value], (time, model) => at(model, time));
  }));

test('the order is total', () =>
  check([scenes(ALL, (...choice) => [0, 1, 2].map(() => temporals(...choice)))], (values) => {
    const [a, b, c] = values.toSorted((x, y) => x.compare(y));
    expect(Math.max(a.compare(b), b.compare(c), a.compare(c))).toBeLessThanOrEqual(0);
    expect(a.compare(c) + c.compare(a)).toBe(0);
  }));

test('synchronize gives both values on their common time, with the same instants', () =>
  check([two], ([a, b]) => {
    const [first, second] = a.synchronize(b) ?? [null, null];
    expectFunction(first, [a, b], (time, x, y) => (at(y, time) === null ? null : at(x, time)));
    expectFunction(second, [a, b], (time, x, y) => (at(x, time) === null ? null : at(y, time)));
    expect(first?.toColumns().times).toEqual(second?.toColumns().times);
  }));

test('a constant holds at exactly its times', () =>
  check(
    [scenes(ALL, (type, tick, scale) => [fc.constant(type), baseValues(type, scale), timeValues(tick)])],
    ([type, value, { input, holds }]) =>
      expectFunction(tempoint[type].constant(value, input), [], (time) => (holds(time) ? value : null)),
  ));

test('a live builder, appendInstant and the constructor agree', () =>
  check([one], ([value]) => {
    const instants = value.timestamps().map((time) => value.instants().find(({ timestamp }) => timestamp.equals(time)));
    const builder = value.constructor.builder();
    for (const instant of instants) builder.append(instant.value, instant.timestamp);
    const whole = value.constructor.sequence(instants);
    expect(builder.snapshot().toJSON()).toBe(whole.toJSON());
    expect(instants.reduce((sum, instant) => sum.appendInstant(instant)).equals(whole)).toBe(true);
  }));

test('lookups find their instant among steady, bursty and ancient times', () => {
  const gap = fc.oneof(
    { weight: 30, arbitrary: fc.integer({ min: 1, max: 9 }) },
    { weight: 1, arbitrary: fc.constantFrom(1e3, 1e7) },
  );
  const gaps = fc.tuple(fc.array(gap, { minLength: 1, maxLength: 90, size: 'max' }), fc.constantFrom(1, 5, 600));
  check(
    [gaps, fc.constantFrom(1n, 1000n, 1_000_000n)],
    ([pattern, repeats], tick) => {
      let time = -60_000_000_000_000_000n;
      const times = BigInt64Array.from(
        { length: pattern.length * repeats },
        (_, k) => (time += BigInt(pattern[k % pattern.length]) * tick),
      );
      const value = tempoint.TInt.sequence({ times, values: Float64Array.from(times, (_, k) => k) });
      const indices = Array.from(times, (_, k) => k).filter((k) => k % repeats === 0);
      expect(value.valuesAt(indices.toReversed().map((k) => times[k]))).toEqual(indices.toReversed());
      expect(indices.map((k) => value.valueAt(times[k] - 1n))).toEqual(indices.map((k) => (k > 0 ? k - 1 : null)));
    },
    40,
  );
});
