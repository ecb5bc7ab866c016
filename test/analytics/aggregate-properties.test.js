import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as tempoint from '../../src/index.js';
import {
  at,
  check,
  expectNear,
  expectValid,
  magnitudeOf,
  modelOf,
  probes,
  scenes,
  slackFor,
  temporals,
  timesOf,
} from '../temporal/model.js';

const { PartialAggregate } = tempoint;

const sum = (values) => values.reduce((a, b) => a + b);
const order = (a, b) => (typeof a === 'string' ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : a - b);
const NUMBERS = ['TInt', 'TFloat', 'TFloat'];

/** Each aggregate's input types, and its definition on the values of one time. */
const AGGREGATES = {
  tCount: [['TBool', 'TFloat', 'TGeomPoint'], (values) => values.length],
  tSum: [NUMBERS, sum],
  tAvg: [NUMBERS, (values) => sum(values) / values.length],
  tMin: [[...NUMBERS, 'TText'], (values) => values.toSorted(order)[0]],
  tMax: [[...NUMBERS, 'TText'], (values) => values.toSorted(order).at(-1)],
  tAnd: [['TBool'], (values) => values.every(Boolean)],
  tOr: [['TBool'], (values) => values.some(Boolean)],
  tCentroid: [['TGeomPoint'], (points) => [0, 1].map((dim) => sum(points.map((point) => point[dim])) / points.length)],
};
const NAMES = Object.keys(AGGREGATES);
const isExtreme = (name) => ['tMin', 'tMax', 'tAnd', 'tOr'].includes(name);

const inputs = (name) =>
  scenes(AGGREGATES[name][0], (type, tick, scale) => [
    fc.array(temporals(type, tick, scale), { minLength: 1, maxLength: 7 }),
    fc.integer({ min: 1, max: 9 }).map((halves) => Math.ceil((halves * tick) / 2)),
  ]);

/** A crossing moves by under a microsecond, so an extreme may be off by what its inputs change in that time. */
function slackOf(name, models) {
  const changes = models
    .filter(({ linear }) => linear && isExtreme(name))
    .flatMap(({ pieces }) => pieces)
    .flatMap(({ times, values }) =>
      times.slice(1).map((time, i) => Math.abs(values[i + 1] - values[i]) / (time - times[i])),
    );
  return slackFor(magnitudeOf(...models) * models.length) + 2 * Math.max(0, ...changes);
}

function expectDefinition(name, result, times, slack, valuesAt) {
  expectValid(result);
  const model = modelOf(result);
  for (const time of [...times, ...probes(model)]) {
    const values = valuesAt(time).filter((value) => value !== null);
    expectNear(at(model, time), values.length > 0 ? AGGREGATES[name][1](values) : null, slack, time);
  }
}

test.each(NAMES)('%s is its definition at every time', (name) => {
  check(
    [inputs(name)],
    ([values]) => {
      const models = values.map(modelOf);
      const valuesAt = (time) => models.map((model) => at(model, time));
      expectDefinition(name, tempoint[name](values), probes(...models), slackOf(name, models), valuesAt);
    },
    60,
  );
});

test.each(['tMin', 'tMax'])(
  '%s is exact at the instants where a value has the lead, however steep the others',
  (name) => {
    check(
      [inputs(name)],
      ([values]) => {
        const models = values.map(modelOf);
        const result = modelOf(tempoint[name](values));
        for (const time of timesOf(...models)) {
          const present = models.filter((model) => at(model, time) !== null);
          const best = AGGREGATES[name][1](present.map((model) => at(model, time)));
          const leaders = present.filter((model) => at(model, time) === best);
          if (leaders.length === 0 || !leaders.every((model) => timesOf(model).includes(time))) continue;
          expectNear(at(result, time), best, slackFor(magnitudeOf(...models)), time);
        }
      },
      40,
    );
  },
);

/** The value at both ends of the window, and at and beside each instant in it. */
function valuesInWindow(model, from, to) {
  const near = timesOf(model).flatMap((time) => [time - 2 ** -9, time, time + 2 ** -9]);
  return [from, to, ...near.filter((time) => time > from && time < to)].map((time) => at(model, time));
}

/** The value of each segment and lone instant that the window meets. */
function segmentsInWindow({ pieces }, from, to) {
  return pieces.flatMap(({ times, values, lowerInc, upperInc }) =>
    values.slice(0, times.length - 1 || 1).filter((_, i) => {
      const [start, end = start] = times.slice(i);
      const started = start < to || (start === to && (i > 0 || lowerInc));
      return started && (end > from || (end === from && upperInc && i + 2 >= times.length));
    }),
  );
}

test.each(NAMES.filter((name) => name !== 'tCentroid'))('%s with a window is its definition at every time', (name) => {
  check(
    [inputs(name)],
    ([all, window]) => {
      const takesLinear = isExtreme(name) || name === 'tCount';
      const values = all.filter((value) => takesLinear || value.interpolation !== 'linear');
      fc.pre(values.length > 0);
      const models = values.map((value) => modelOf(value.normalize()));
      const inWindow = isExtreme(name) ? valuesInWindow : segmentsInWindow;
      const times = probes(...models).flatMap((time) => [time, time + window]);
      const result = tempoint[name](values, { window: window / 1000 });
      expectDefinition(name, result, times, slackOf(name, models), (time) =>
        models.flatMap((model) => inWindow(model, time - window, time)),
      );
    },
    25,
  );
});

test.each(NAMES)('%s of stored and merged shares is that of the whole', (name) => {
  check(
    [inputs(name), fc.infiniteStream(fc.nat(3)), fc.boolean()],
    ([values, window], shareNumbers, moving) => {
      const linear = values.some(({ interpolation }) => interpolation === 'linear');
      const allowsWindow = name !== 'tCentroid' && !(linear && (name === 'tSum' || name === 'tAvg'));
      const options = moving && allowsWindow ? { window: window / 1000 } : {};
      const shares = [[], [], [], []];
      for (const value of values) shares[shareNumbers.next().value].push(value);
      const stored = (partial) => PartialAggregate.fromBuffer(partial.toBuffer());
      const [a, b, c, d] = shares.map((share) => stored(PartialAggregate.of(name, share, options)));
      const merged = PartialAggregate.merge([d, stored(PartialAggregate.merge([a, b])), c]).result();
      const whole = tempoint[name](values, options);

      expectValid(merged);
      expect([merged.className, merged.interpolation, merged.subtype]).toEqual([
        whole.className,
        whole.interpolation,
        whole.subtype,
      ]);
      const [got, want] = [modelOf(merged), modelOf(whole)];
      const slack = slackOf(name, values.map(modelOf));
      for (const time of probes(got, want)) expectNear(at(got, time), at(want, time), slack, time);
    },
    40,
  );
});
