import { expect, it } from 'vitest';
import { period } from '../../src/index.js';
import {
  exponentialSmoothing,
  rollingCoverage,
  rollingIntegral,
  rollingMax,
  rollingMean,
  rollingMin,
  rollingSum,
  runningIntegral,
  seriesFromReadings,
} from '../../src/series/index.js';
import { expectNear, forCases, meanOf, probesOf, samplesOf, SECOND, secondsOf, sum } from './support.js';

function randomWindow(random) {
  const length = 2 * SECOND * (1 + random.below([2, 8, 60][random.below(3)]));
  const centered = random.below(2) === 1;
  const around = (time) => (centered ? [time - length / 2, time + length / 2] : [time - length, time]);
  return { length, centered, around };
}

const areaOf = (samples) => sum(samples, ({ value, seconds }) => value * seconds);

it('rolling means, integrals and coverage are exact at readings, and within the tolerance between them', () => {
  forCases(21, 200, (sample, random) => {
    const { value, times, at } = sample;
    const { length, centered, around } = randomWindow(random);
    const tolerance = [0.001, 0.05, 2][random.below(3)];
    const [mean, integral] = [rollingMean, rollingIntegral].map((roll) => roll(value, length, { centered, tolerance }));
    const coverage = rollingCoverage(value, length, { centered });
    for (const result of [mean, integral, coverage]) expect(result.getTime().equals(value.getTime())).toBe(true);
    for (const time of probesOf(sample, random)) {
      const samples = samplesOf(at, ...around(time));
      const allowed = times.includes(time) ? 1e-8 : tolerance;
      expectNear(mean.valueAt(time), samples.length > 0 ? meanOf(samples) : at(time), allowed, `The mean at ${time}`);
      expectNear(integral.valueAt(time), areaOf(samples), allowed, `The integral at ${time}`);
      expectNear(coverage.valueAt(time), (secondsOf(samples) * SECOND) / length, 1e-3, `The coverage at ${time}`);
    }
  });
});

it('a rolling mean of many readings without gaps is that of the same time cut out', () => {
  forCases(
    27,
    12,
    ({ times, values, interpolation }, random) => {
      const value = seriesFromReadings({ times, values }, { interpolation, maxGap: Infinity }).values;
      const length = (1 + random.below(3000)) * 777;
      const centered = random.below(2) === 1;
      const tolerance = [0.02, 0.5, 100][random.below(3)];
      const mean = rollingMean(value, length, { centered, tolerance });
      for (const reading of times.slice(1)) {
        for (const time of [reading, reading - 500]) {
          const end = time + (centered ? length / 2 : 0);
          expectNear(
            mean.valueAt(time),
            value.atTime(period(end - length, end)).twAvg(),
            time === reading ? 1e-5 : tolerance,
          );
        }
      }
    },
    900,
  );
});

it('by default a rolling mean is within a thousandth of the range, and has few more instants than a long window', () => {
  forCases(
    22,
    3,
    (sample, random) => {
      const { value, times, at } = sample;
      const mean = rollingMean(value, '1 hour');
      expect(mean.numInstants()).toBeLessThan(times.length + 1500);
      for (const time of probesOf(sample, random, 2)) {
        const samples = samplesOf(at, Math.max(time - 3600 * SECOND, sample.start), time);
        const range = value.maxValue() - value.minValue();
        if (samples.length > 0) expectNear(mean.valueAt(time), meanOf(samples), range / 1000);
      }
    },
    1500,
  );
});

it('rolling extremes are exact at every time', () => {
  forCases(23, 300, (sample, random) => {
    const { value, times, values, at } = sample;
    const { length, centered, around } = randomWindow(random);
    const [least, greatest] = [rollingMin, rollingMax].map((roll) => roll(value, length, { centered }));
    expect(least.getTime().equals(value.getTime())).toBe(true);
    for (const time of probesOf(sample, random, 24)) {
      const [from, to] = around(time);
      const ends = [at(from + 0.001) === null ? null : at(from), at(to)].filter((each) => each !== null);
      const seen = [...ends, ...values.filter((_, i) => times[i] > from && times[i] <= to)];
      // A corner is on a whole microsecond.
      expectNear(least.valueAt(time), Math.min(...seen), 1e-4, `The least of ${length} at ${time}`);
      expectNear(greatest.valueAt(time), Math.max(...seen), 1e-4, `The greatest of ${length} at ${time}`);
    }
  });
});

it('sums, and all that is done with discrete readings, count each reading once', () => {
  forCases(24, 100, ({ value, times, values }, random) => {
    const { length, centered, around } = randomWindow(random);
    const discrete = seriesFromReadings({ times, values }, { interpolation: 'discrete' }).values;
    const [sums, means, peaks] = [rollingSum, rollingMean, rollingMax].map((roll) =>
      roll(discrete, length, { centered }),
    );
    const smooth = exponentialSmoothing(discrete, length);
    expect(rollingSum(value, length, { centered }).equals(sums)).toBe(true);
    times.forEach((time, k) => {
      const [from, to] = around(time);
      const inside = values.filter((_, i) => times[i] > from && times[i] <= to);
      expectNear(sums.valueAt(time), sum(inside, Number), 1e-9);
      expectNear(means.valueAt(time), sum(inside, Number) / inside.length, 1e-9);
      expect(peaks.valueAt(time)).toBe(Math.max(...inside));
      const past = times.slice(0, k + 1).map((each, i) => [2 ** ((each - time) / length), values[i]]);
      expectNear(
        smooth.valueAt(time),
        sum(past, ([weight, each]) => weight * each) / sum(past, ([weight]) => weight),
        1e-9,
      );
    });
  });
});

it('exponential smoothing agrees with dense samples that fade', () => {
  forCases(25, 150, (sample, random) => {
    const { value, times, at, start } = sample;
    const halfLife = [2, 10, 5000][random.below(3)] * SECOND;
    const smooth = exponentialSmoothing(value, halfLife, { tolerance: 0.02 });
    expect(smooth.getTime().equals(value.getTime())).toBe(true);
    for (const time of probesOf(sample, random, 4)) {
      const samples = samplesOf(at, start, time);
      const weightOf = (each) => 2 ** ((each.time - time) / halfLife);
      const wanted = sum(samples, (each) => weightOf(each) * each.value) / sum(samples, weightOf);
      expectNear(
        smooth.valueAt(time),
        samples.length > 0 ? wanted : at(time),
        times.includes(time) ? 1e-3 : 0.021,
        `At ${time} it`,
      );
    }
  });
});

it('the running integral agrees with dense samples, and reaches their extremes', () => {
  forCases(26, 150, (sample, random) => {
    const { value, times, at, start, end } = sample;
    const running = runningIntegral(value, { tolerance: 0.01 });
    expect(running.getTime().equals(value.getTime())).toBe(true);
    for (const time of probesOf(sample, random, 4))
      expectNear(running.valueAt(time), areaOf(samplesOf(at, start, time)), times.includes(time) ? 1e-8 : 0.01);
    let total = 0;
    const totals = samplesOf(at, start, end).map(({ value, seconds }) => (total += value * seconds));
    expectNear(runningIntegral(value, { tolerance: 1e6 }).maxValue(), Math.max(0, ...totals), 0.01);
  });
});
