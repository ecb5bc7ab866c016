import { expect, it } from 'vitest';
import {
  counterIncrease,
  counterRate,
  findAlarms,
  jointStatistics,
  meanAngle,
  quantile,
  seriesFromReadings,
  statistics,
  statisticsByBin,
  thinForChart,
  timeInBands,
  unwrapAngle,
} from '../../src/series/index.js';
import { expectNear, forCases, meanOf, samplesOf, SECOND, secondsOf, START, sum } from './support.js';

/** The most that a random value changes within one slice of time. */
const SLICE_CHANGE = 2;

function checkStatistics(found, samples, readings) {
  expectNear(found.coveredSeconds, secondsOf(samples), 1e-6, 'coveredSeconds');
  expect(found.readings).toBe(readings.length);
  expectNear(found.sum, sum(readings, Number), 1e-9, 'sum');
  const weighed = samples.length > 0 ? samples : readings.map((value) => ({ value }));
  if (weighed.length === 0) {
    expect(found).toMatchObject({ mean: null, stddev: null, min: null, max: null, last: null, integral: 0 });
    return;
  }
  const mean = meanOf(weighed);
  const variance = meanOf(weighed, ({ value }) => (value - mean) ** 2);
  expectNear(found.mean, mean, 1e-9, 'mean');
  expectNear(found.variance, variance, 2e-3 * variance + 1e-9, 'variance');
  expectNear(found.integral, mean * secondsOf(samples), 1e-6, 'integral');
  const all = [...readings, ...samples.map(({ value }) => value)].sort((a, b) => a - b);
  expectNear(found.min, all[0] - SLICE_CHANGE / 4, SLICE_CHANGE / 4 + 1e-9, 'min');
  expectNear(found.max, all.at(-1) + SLICE_CHANGE / 4, SLICE_CHANGE / 4 + 1e-9, 'max');
}

it('statistics agree with dense samples', () => {
  forCases(1, 150, ({ value, values, at, start, end }) => {
    const found = statistics(value);
    checkStatistics(found, samplesOf(at, start, end), values);
    expect([found.first, found.last, found.min]).toEqual([values[0], values.at(-1), Math.min(...values)]);
  });
});

it('statistics of many readings agree with dense samples', () => {
  forCases(
    2,
    3,
    ({ times, values, interpolation }) => {
      const steady = times.map((_, i) => START + i * SECOND);
      const value = seriesFromReadings({ times: steady, values }, { interpolation }).values;
      const samples = samplesOf((time) => value.valueAt(time), START, steady.at(-1));
      checkStatistics(statistics(value), samples, values);
    },
    2000,
  );
});

it('each bin agrees with dense samples, however the last readings are held', () => {
  forCases(3, 150, ({ value, times, values, at, start, end }, random) => {
    const every = (1 + random.below(40)) * SECOND;
    const hold = [undefined, 'bin', (1 + random.below(30)) * SECOND][random.below(3)];
    const held = (time) => {
      const i = times.findLastIndex((each) => each <= time);
      const until = hold === 'bin' ? times[i] - ((times[i] - START) % every) + every : times[i] + hold;
      return at(time) ?? (time < until ? values[i] : null);
    };
    const bins = statisticsByBin(value, every, { origin: START, hold });
    expect(+bins[0].start).toBe(start - ((start - START) % every));
    const last = typeof hold === 'number' ? end + hold - 1 : end;
    expect(+bins.at(-1).start).toBe(last - ((last - START) % every));
    bins.forEach((bin, k) => {
      expect([+bin.start, +bin.end]).toEqual([+bins[0].start + k * every, +bins[0].end + k * every]);
      const readings = values.filter((_, i) => times[i] >= bin.start && times[i] < bin.end);
      checkStatistics(bin, samplesOf(held, +bin.start, +bin.end), readings);
    });
  });
});

it('a quantile has its share of the samples at or below it, and no lesser value has', () => {
  forCases(4, 150, ({ value, times, at, start, end }, random) => {
    const share = [random.uniform(), 0.5, 0.25, 0, 1][random.below(5)];
    const check = (found, samples) => {
      const slack = samples.length === 0 ? 0 : (value.interpolation === 'step' ? 0 : times.length) + 1e-9;
      expect(samples.filter(({ value }) => value <= found + 1e-9).length + slack).toBeGreaterThanOrEqual(
        share * samples.length,
      );
      const lesser = samples.filter(({ value }) => value < found - 1e-9).length;
      if (lesser > 0) expect(lesser - slack).toBeLessThan(share * samples.length - (slack < 1 ? 0.01 : 0));
    };
    check(quantile(value, share), samplesOf(at, start, end));
    for (const bin of statisticsByBin(value, '20 seconds', { quantiles: [0.9, share] }))
      check(bin.quantiles[1], samplesOf(at, +bin.start, +bin.end));
  });
});

it('the time below a quantile of a line is its share exactly', () => {
  forCases(5, 100, ({ times, values }, random) => {
    if (new Set(values).size < Math.max(values.length, 2)) return;
    const value = seriesFromReadings({ times, values }).values;
    const share = random.uniform();
    expectNear(timeInBands(value, [quantile(value, share)])[0].share, share, 1e-9);
  });
});

it('the time in bands agrees with dense samples', () => {
  forCases(6, 100, ({ value, times, at, start, end }) => {
    const samples = samplesOf(at, start, end);
    for (const { from, to, coveredSeconds } of timeInBands(value, [-5, 1, 2, 12.5])) {
      const inside = samples.filter(({ value }) => value >= from && value < to);
      expectNear(coveredSeconds, secondsOf(inside), value.interpolation === 'step' ? 1e-6 : times.length / 40);
    }
  });
});

it('joint statistics agree with dense samples', () => {
  forCases(7, 150, (a, _random, another) => {
    const b = another();
    const samples = samplesOf(a.at, a.start, a.end)
      .map((sample) => ({ ...sample, other: b.at(sample.time) }))
      .filter(({ other }) => other !== null);
    const found = jointStatistics(a.value, b.value);
    expectNear(found.coveredSeconds, secondsOf(samples), 1e-6);
    if (samples.length === 0) return;
    const [meanOfA, meanOfB] = [meanOf(samples), meanOf(samples, ({ other }) => other)];
    const covariance = meanOf(samples, ({ value, other }) => (value - meanOfA) * (other - meanOfB));
    const deviations = [({ value }) => value - meanOfA, ({ other }) => other - meanOfB].map((distance) =>
      Math.sqrt(meanOf(samples, (sample) => distance(sample) ** 2)),
    );
    const scale = deviations[0] * deviations[1];
    expectNear(found.covariance, covariance, 2e-3 * scale + 1e-9, 'covariance');
    const integral = sum(samples, ({ value, other, seconds }) => value * other * seconds);
    expectNear(found.productIntegral, integral, (2e-3 * scale + 1e-9) * found.coveredSeconds, 'productIntegral');
    if (Math.min(...deviations) < 1e-9) expect(found.correlation).toBeNull();
    else expectNear(found.correlation, covariance / scale, 2e-3, 'correlation');
  });
});

it('an angle unwraps to what was wrapped, and its mean agrees with dense samples', () => {
  forCases(8, 100, ({ times, values, interpolation, at, start, end }) => {
    // No two values are 90 apart, so twice their difference is under half a turn.
    const degreesOf = (value) => 2 * value + 355;
    const wrapped = values.map((value) => degreesOf(value) % 360);
    const angle = seriesFromReadings({ times, values: wrapped }, { interpolation, maxGap: '12 seconds' }).values;
    const turns = degreesOf(values[0]) - wrapped[0];
    unwrapAngle(angle)
      .toColumns()
      .values.forEach((value, i) => expectNear(value + turns, degreesOf(values[i]), 1e-9));

    const samples = samplesOf(at, start, end);
    const weighed = samples.length > 0 ? samples : values.map((value) => ({ value }));
    const { mean, steadiness } = meanAngle(angle);
    for (const part of [Math.cos, Math.sin]) {
      const wanted = meanOf(weighed, ({ value }) => part((degreesOf(value) * Math.PI) / 180));
      expectNear(steadiness * part((mean * Math.PI) / 180), wanted, 1e-4);
    }
  });
});

it('a counter gives back what it counted, through rollovers and resets', () => {
  forCases(9, 100, ({ times, values, interpolation, at }, random) => {
    const rollover = random.below(2) ? 64 : undefined;
    const steps = values.map((value, i) => (i === 0 ? 0 : Math.min(Math.round(Math.abs(value)), 40)));
    let [count, restarts] = [17, []];
    const counts = steps.map((step, i) => {
      const restartsHere = rollover ? count + step >= rollover : count > 50;
      if (restartsHere) restarts.push(times[i]);
      return (count = rollover ? (count + step) % rollover : restartsHere ? step : count + step);
    });
    const counter = seriesFromReadings({ times, values: counts }, { interpolation, maxGap: '12 seconds' }).values;
    const found = counterIncrease(counter, { rollover });
    const isGap = (i) => i > 0 && at(times[i] - 1) === null;
    expect(found.increase).toBe(sum(steps, Number));
    expect(found.inGaps).toBe(
      sum(
        steps.filter((_, i) => isGap(i)),
        Number,
      ),
    );
    expect(found.restarts.map(Number)).toEqual(restarts);
    const rate = counterRate(counter, { rollover, timeUnit: 'milliseconds' });
    times.slice(1).forEach((time, i) => {
      if (isGap(i + 1)) expect(rate?.valueAt(time - 1) ?? null).toBeNull();
      else expectNear(rate.valueAt(time - 1), steps[i + 1] / (time - times[i]), 1e-12);
    });
  });
});

it('alarms agree with a relay that is stepped through every sample and reading', () => {
  forCases(10, 150, ({ value, times, values, at, start, end }, random) => {
    const sign = random.below(2) ? 1 : -1;
    const [limit, margin] = [1.51, [0, 0.8, 6][random.below(3)]];
    const steps = [...samplesOf(at, start, end), ...times.map((time, i) => ({ time, value: values[i] }))];
    const wanted = [];
    let [standing, previous] = [null, -Infinity];
    for (const { time, value: height } of steps.sort((a, b) => a.time - b.time)) {
      const followsGap = time - previous > SECOND;
      if (followsGap) standing = null;
      if (standing && sign * (height - limit) <= -margin)
        standing = void Object.assign(standing, { end: time, openEnd: false });
      if (!standing && sign * (height - limit) > 0)
        wanted.push((standing = { start: time, peak: height, openStart: followsGap, openEnd: true }));
      if (standing) Object.assign(standing, { end: time, peak: sign * Math.max(sign * standing.peak, sign * height) });
      previous = time;
    }
    const rule = { [sign > 0 ? 'above' : 'below']: limit, margin };
    const found = findAlarms(value, rule);
    expect(found.map(({ peak, openStart, openEnd }) => [peak, openStart, openEnd])).toEqual(
      wanted.map(({ peak, openStart, openEnd }) => [peak, openStart, openEnd]),
    );
    found.forEach((alarm, k) => {
      expectNear(+alarm.start, wanted[k].start, SECOND / 40);
      expectNear(+alarm.end, wanted[k].end, SECOND / 40);
      expect(value.valueAt(alarm.peakTime)).toBe(alarm.peak);
    });
    expect(findAlarms(value, { ...rule, minDuration: '5 seconds' })).toEqual(
      found.filter((alarm) => alarm.durationSeconds >= 5),
    );
  });
});

it('thinning keeps the gaps, and the extremes of each column, with at most four readings a run', () => {
  forCases(
    11,
    60,
    ({ value, times, values, start, end }, random) => {
      const width = 1 + random.below(12);
      const thin = thinForChart(value, width);
      expect(thin.getTime().equals(value.getTime())).toBe(true);
      expect(thin.numInstants()).toBeLessThanOrEqual(4 * (width + value.numSequences() - 1));
      const kept = thin.toColumns();
      const keptTimes = Array.from(kept.times, (micros) => Number(micros) / 1000);
      expect([...kept.values]).toEqual(keptTimes.map((time) => values[times.indexOf(time)]));
      const columnOf = (time) => Math.floor(((time - start) * width) / (end - start + 0.001));
      for (let column = 0; column < width; column++) {
        const all = values.filter((_, i) => columnOf(times[i]) === column);
        const some = kept.values.filter((_, i) => columnOf(keptTimes[i]) === column);
        expect([Math.min(...some), Math.max(...some)]).toEqual([Math.min(...all), Math.max(...all)]);
      }
    },
    200,
  );
});
