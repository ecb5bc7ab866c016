// Values with jumps and open bounds, from microseconds to centuries long, against the core's own restrictions.
import { expect, it } from 'vitest';
import { period, tfloat, timestamp } from '../../src/index.js';
import * as series from '../../src/series/index.js';
import { randomSource } from '../support/random.js';
import { runs } from '../support/runs.js';
import { expectNear, sum } from './support.js';

const ORIGIN = -10n * 10n ** 15n;

function randomValue(random, unit) {
  const isStep = random.below(2) === 1;
  let [ticks, isTaken] = [0, false];
  const instant = (value) => `${value}@${timestamp(ORIGIN + BigInt(ticks) * unit).toJSON()}`;
  const sequences = Array.from({ length: 1 + random.below(5) }, () => {
    const count = 1 + random.below(8);
    const touches = random.below(2) === 1 && !(isTaken && count === 1);
    ticks += touches ? 0 : 1 + random.below(9);
    const lowerInc = count === 1 || (!(touches && isTaken) && random.below(2) === 1);
    const upperInc = (isTaken = count === 1 || random.below(2) === 1);
    let value = 0;
    const instants = Array.from({ length: count }, (_, i) => {
      if (i > 0) ticks += 1 + random.below(5);
      if (!(isStep && !upperInc && i === count - 1)) value = random.below(20) - 5;
      return instant(value);
    });
    return `${lowerInc ? '[' : '('}${instants}${upperInc ? ']' : ')'}`;
  });
  return tfloat(`${isStep ? 'Interp=Step;' : ''}{${sequences}}`);
}

function forValues(seed, check) {
  const random = randomSource(seed);
  for (let run = 0; run < runs(150); run++) {
    const unit = [1n, 1000n, 10n ** 14n][run % 3];
    const value = randomValue(random, unit);
    const micros = unit * BigInt(1 + random.below(12));
    try {
      check(value, micros, { microseconds: Number(micros) });
    } catch (error) {
      error.message += `\nfor ${micros} µs of ${value}`;
      throw error;
    }
  }
}

it('a bin has the statistics of the value cut to it', () => {
  forValues(31, (value, _micros, every) => {
    const bins = series.statisticsByBin(value, every);
    expect(sum(bins, (bin) => bin.readings)).toBe(series.statistics(value).readings);
    for (const bin of bins) {
      const part = value.atTime(period(bin.start, bin.end));
      if (part === null) expect(bin.mean).toBeNull();
      else {
        const wanted = {
          mean: part.twAvg(),
          min: part.minValue(),
          max: part.maxValue(),
          coveredSeconds: part.duration('seconds'),
        };
        for (const [name, number] of Object.entries({ ...wanted, first: part.startValue(), last: part.endValue() }))
          expectNear(bin[name], number, 1e-9 * Math.max(1, Math.abs(number)), name);
      }
    }
  });
});

it('a window has the mean of the value cut to it, and extremes around that', () => {
  forValues(32, (value, micros, window) => {
    const [mean, least, greatest] = [series.rollingMean, series.rollingMin, series.rollingMax].map((roll) =>
      roll(value, window),
    );
    for (const time of value.toColumns().times.filter((each) => value.valueAt(each) !== null)) {
      const part = value.atTime(period(time - micros, time, { lowerInc: false, upperInc: true }));
      if (part.duration() > 0) expectNear(mean.valueAt(time), part.twAvg(), 1e-9, `The mean at ${time}`);
      expectNear(least.valueAt(time), part.minValue(), 1e-9, `The least at ${time}`);
      expectNear(greatest.valueAt(time), part.maxValue(), 1e-9, `The greatest at ${time}`);
    }
  });
});

it('results over time have the time of the value, and totals agree', () => {
  forValues(33, (value, _micros, window) => {
    const { rollingMean, rollingIntegral, rollingCoverage, rollingMin, exponentialSmoothing } = series;
    const [running, thin] = [series.runningIntegral(value), series.thinForChart(value, 2)];
    const results = [
      ...[rollingMean, rollingIntegral, rollingCoverage, rollingMin].map((roll) =>
        roll(value, window, { centered: true }),
      ),
      ...[exponentialSmoothing(value, window), running, thin, series.unwrapAngle(value)],
      series.counterIncrease(value.add(5), { jitter: 0 }).running,
    ];
    for (const result of results) expect(String(result.getTime())).toBe(String(value.getTime()));
    expect([thin.minValue(), thin.maxValue()]).toEqual([value.minValue(), value.maxValue()]);

    const { coveredSeconds, integral, variance } = series.statistics(value);
    const slack = 1e-9 * coveredSeconds;
    expectNear(integral, value.integral('seconds'), slack);
    expectNear(running.endValue(), integral, slack);
    if (coveredSeconds > 0) expectNear(series.jointStatistics(value, value).covariance, variance, 1e-9);
    const alarms = series.findAlarms(value, { above: 2.5 });
    const above = series.timeInBands(value, [2.5])[1].coveredSeconds;
    expectNear(
      sum(alarms, (alarm) => alarm.durationSeconds),
      above,
      slack + 2e-6 * alarms.length,
    );
  });
});
