// A slow reference: a temporal value as a plain function of time. Times are microseconds after ORIGIN, as numbers,
// and may be fractions, so that what lies between two microseconds can be probed too.
import fc from 'fast-check';
import { expect } from 'vitest';
import * as tempoint from '../../src/index.js';
import { runs } from '../support/runs.js';

export const ORIGIN = 1_700_000_000_000_000n;
export const micros = (time) => ORIGIN + BigInt(time);
export const offset = (timestamp) => Number(timestamp.epochMicroseconds - ORIGIN);

export const check = (arbitraries, predicate, count = 150) =>
  fc.assert(
    fc.property(...arbitraries, (...args) => void predicate(...args)),
    { seed: 7, numRuns: runs(count) },
  );

/** `{ linear, pieces: [{ times, values, lowerInc, upperInc }] }`, or no pieces for null. */
export function modelOf(value) {
  if (value === null) return { linear: false, pieces: [] };
  const parts = value.interpolation === 'discrete' ? value.instants() : value.sequences();
  const pieces = parts.map((part) => {
    const { times, values, x, y, z } = part.toColumns();
    return {
      times: Array.from(times, (time) => Number(time - ORIGIN)),
      values: values ? [...values] : Array.from(x, (_, i) => (z ? [x[i], y[i], z[i]] : [x[i], y[i]])),
      lowerInc: part.lowerInc,
      upperInc: part.upperInc,
    };
  });
  return { linear: value.interpolation === 'linear', pieces };
}

const mix = (a, b, share) => (Array.isArray(a) ? a.map((x, k) => mix(x, b[k], share)) : a + (b - a) * share);

export function at({ linear, pieces }, time) {
  for (const { times, values, lowerInc, upperInc } of pieces) {
    if (time < times[0] || time > times.at(-1)) continue;
    if ((time === times[0] && !lowerInc) || (time === times.at(-1) && !upperInc)) continue;
    const i = times.findLastIndex((other) => other <= time);
    if (!linear || times[i] === time) return values[i];
    return mix(values[i], values[i + 1], (time - times[i]) / (times[i + 1] - times[i]));
  }
  return null;
}

export const timesOf = (...models) =>
  [...new Set(models.flatMap(({ pieces }) => pieces.flatMap(({ times }) => times)))].sort((a, b) => a - b);

/** Every instant of the models, and two times in each interval between and around them. */
export function probes(...models) {
  const times = timesOf(...models);
  return [
    times[0] - 1,
    ...times.flatMap((time, k) => [0, 0.25, 0.5].map((share) => mix(time, times[k + 1] ?? time + 4, share))),
  ];
}

export const magnitudeOf = (...models) =>
  Math.max(
    0,
    ...models.flatMap(({ pieces }) => pieces.flatMap(({ values }) => values.flat().map((x) => Math.abs(x) || 0))),
  );

/** What the normal form may change in a value of this size, with room for a few dropped instants in a row. */
export const slackFor = (magnitude) => 2e-5 * Math.min(1, magnitude) + 1e-12 * magnitude;

export function expectNear(got, want, slack, time) {
  const near = (a, b) => a === b || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= slack);
  const same = Array.isArray(got) && Array.isArray(want) ? got.every((x, k) => near(x, want[k])) : near(got, want);
  if (!same) expect({ time, value: got }).toEqual({ time, value: want });
}

/** A result is valid when its lossless text parses, to the same value. */
export function expectValid(value) {
  if (value === null) return;
  const parsed = tempoint[value.className.toLowerCase()](value.toJSON());
  if (!parsed.equals(value) || parsed.hash() !== value.hash())
    expect(parsed.toJSON()).toBe(`equal to ${value.toJSON()}`);
  if (value.block.isNormal) expect(parsed.toJSON()).toBe(value.toJSON());
}

/** Microseconds a tick: at 1 or 3, crossings fall within one microsecond of instants and of each other. */
export const ticks = fc.constantFrom(1, 3, 1000, 86_400_000_000);
export const scales = fc.constantFrom(1, 1, 1, 0.1, 1e-12, 1e-5, 1e7, 1e15);

const small = fc.integer({ min: -3, max: 3 });
const number = (scale) =>
  fc
    .oneof(
      small,
      small,
      fc.integer({ min: -3000, max: 3000 }).map((n) => n / 997),
    )
    .map((n) => n * scale);

export const baseValues = (type, scale) =>
  ({
    TBool: fc.boolean(),
    TInt: small,
    TFloat: number(scale),
    TText: fc.constantFrom('', 'a', 'ab', 'B', 'é', '\uffff', '\u{1F600}'),
    TGeomPoint: fc.tuple(number(scale), number(scale)),
  })[type];

/** Values of every subtype, on a coarse grid of times, so that operands often touch, coincide or share one instant. */
export function temporals(type, tick, scale = 1) {
  const Class = tempoint[type];
  const continuous = type === 'TFloat' || type === 'TGeomPoint';
  const rows = fc.array(fc.tuple(fc.integer({ min: 1, max: 3 }), baseValues(type, scale)), {
    minLength: 1,
    maxLength: 11,
  });
  const part = fc.record({ rows, gap: fc.nat(2), lowerInc: fc.boolean(), upperInc: fc.boolean() });
  const recipe = fc.record({
    parts: fc.array(part, { minLength: 1, maxLength: 3 }),
    shape: fc.constantFrom('sequence', 'sequence', 'set', 'set', 'discrete', 'instant'),
    interpolation: continuous ? fc.constantFrom('linear', 'linear', 'step') : fc.constant('step'),
    normalize: fc.constantFrom(true, true, false),
  });
  return recipe.map(({ parts, shape, interpolation, normalize }) => {
    let time = 0;
    let endIncluded = false;
    const sequences = parts.slice(0, shape === 'set' ? 3 : 1).map(({ rows, gap, lowerInc, upperInc }) => {
      const closed = rows.length === 1 || shape === 'discrete';
      const [lower, upper] = [closed || lowerInc, closed || upperInc];
      time += gap || +(lower && endIncluded);
      endIncluded = upper;
      const values = rows.map(([, value]) => value);
      if (interpolation === 'step' && !upper) values[values.length - 1] = values.at(-2);
      const instants = values.map((value, k) => Class.instant(value, micros((time += k ? rows[k][0] : 0) * tick)));
      return Class.sequence(instants, {
        interpolation: shape === 'discrete' ? shape : interpolation,
        lowerInc: lower,
        upperInc: upper,
        normalize,
      });
    });
    if (shape === 'instant') return sequences[0].endInstant();
    return shape === 'set' ? Class.sequenceSet(sequences, { normalize }) : sequences[0];
  });
}

/** Any kind of time, with the function that says whether it holds a time. */
export function timeValues(tick) {
  const { period, periodset, timestamp, timestampset } = tempoint;
  const time = fc.nat(60).map((half) => Math.round((half * tick) / 2));
  const span = fc.tuple(time, time, fc.boolean(), fc.boolean()).map(([a, b, lowerInc, upperInc]) => {
    const [from, to] = [Math.min(a, b), Math.max(a, b)];
    const bounds = { lowerInc: lowerInc || a === b, upperInc: upperInc || a === b };
    const holds = (t) => (t > from || (t === from && bounds.lowerInc)) && (t < to || (t === to && bounds.upperInc));
    return { input: period(micros(from), micros(to), bounds), holds };
  });
  const some = (items) => fc.array(items, { minLength: 1, maxLength: 4 });
  return fc.oneof(
    time.map((t) => ({ input: timestamp(micros(t)), holds: (other) => other === t })),
    some(time).map((all) => ({ input: timestampset(all.map(micros)), holds: (t) => all.includes(t) })),
    span,
    some(span).map((all) => ({
      input: periodset(
        all.map(({ input }) => input),
        { merge: true },
      ),
      holds: (t) => all.some(({ holds }) => holds(t)),
    })),
  );
}

/** One arbitrary for the inputs that `make` draws for a type, a tick and a scale. */
export const scenes = (types, make) =>
  fc.tuple(fc.constantFrom(...types), ticks, scales).chain((choice) => fc.tuple(...make(...choice)));
