// Random numbers over time, and slow references that sample them densely.
import { expect } from 'vitest';
import { tfloat } from '../../src/index.js';
import { seriesFromReadings } from '../../src/series/index.js';
import { randomSource } from '../support/random.js';
import { runs } from '../support/runs.js';

export const START = Date.parse('2024-05-01T00:00Z');
export const SECOND = 1000;
/** Every reading, window and bin is on a whole second, so no sample's slice of time straddles a corner. */
const SLICE = SECOND / 40;
const MAX_GAP = 12 * SECOND;

/** A value with gaps and lone readings, beside the plain arrays it was made from. */
function randomCase(random, interpolation, most) {
  const count = 1 + random.below(most);
  const isRound = random.uniform() < 0.3;
  const longest = [1, 3, 12][random.below(3)];
  let time = START + random.below(20) * SECOND;
  const times = Array.from({ length: count }, () => {
    time += (random.uniform() < 0.12 ? 13 + random.below(25) : 1 + random.below(longest)) * SECOND;
    return time;
  });
  const values = times.map(() => (isRound ? random.below(4) : 3 + 10 * random.normal()));
  const { values: value } = seriesFromReadings({ times, values }, { interpolation, maxGap: MAX_GAP });

  let i = 0;
  function at(when) {
    // Samples mostly come in order, so the search goes on from the last.
    while (times[i + 1] <= when) i++;
    while (times[i] > when) i--;
    if (times[i] === when) return values[i];
    if (i < 0 || !(times[i + 1] - times[i] <= MAX_GAP)) return null;
    const share = interpolation === 'step' ? 0 : (when - times[i]) / (times[i + 1] - times[i]);
    return values[i] + share * (values[i + 1] - values[i]);
  }
  return { value, times, values, at, interpolation, start: times[0], end: times.at(-1) };
}

/** Runs a check on seeded cases of both interpolations. `another()` gives a second case. */
export function forCases(seed, count, check, most = 24) {
  const random = randomSource(seed);
  const another = () => randomCase(random, random.below(2) ? 'linear' : 'step', most);
  for (let run = 0; run < runs(count); run++) {
    const sample = another();
    try {
      check(sample, random, another);
    } catch (error) {
      error.message += `\nin run ${run}, of ${sample.value}`;
      throw error;
    }
  }
}

/** The middle of each thin slice of `[from, to)` in which `at` gives a value, as `{ time, value, seconds }`. */
export function samplesOf(at, from, to) {
  const samples = [];
  for (let time = from + SLICE / 2; time < to; time += SLICE) {
    const value = at(time);
    if (value !== null) samples.push({ time, value, seconds: SLICE / SECOND });
  }
  return samples;
}

export const sum = (items, term) => items.reduce((total, item) => total + term(item), 0);

export const secondsOf = (samples) => sum(samples, ({ seconds }) => seconds);

export const meanOf = (samples, term = ({ value }) => value) => sum(samples, term) / samples.length;

/** Times at which a case has a value: its readings, and others on the grid of slices. */
export function probesOf({ times, at, start, end }, random, count = 8) {
  const others = Array.from({ length: count }, () => start + SLICE * random.below((end - start) / SLICE));
  const readings = Array.from({ length: count / 2 }, () => times[random.below(times.length)]);
  return [...readings, ...others].filter((time) => at(time) !== null);
}

export function expectNear(actual, wanted, tolerance, what = '') {
  if (typeof actual !== 'number' || !(Math.abs(actual - wanted) <= tolerance))
    expect.fail(`${what} is ${actual}, not within ${tolerance} of ${wanted}`);
}

/** A float from text in which `@5` is five minutes past `START`. */
export const inMinutes = (text, parse = tfloat) =>
  parse(text.replace(/@([\d.]+)/g, (_, minutes) => `@${new Date(minute(minutes)).toISOString()}`));

export const minute = (minutes) => START + minutes * 60_000;
