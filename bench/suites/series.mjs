// Daily statistics and a rolling mean, weighted by time, should beat polars' unweighted ones on one thread, and ten
// times the window should cost a rolling function at most 1.5 times the time. PYTHON names a Python that has polars.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { period } from 'tempoint';
import * as functions from 'tempoint/series';
import { series } from '../lib/data.mjs';
import { flags } from '../lib/flags.mjs';
import { bestMicroseconds, checkAgreement, sink } from '../lib/measure.mjs';
import { table, times } from '../lib/report.mjs';

const SIZES = process.argv.some((argument) => argument.startsWith('--sizes')) ? flags.sizes : [10_000_000];
const HOUR = 3_600_000;
const RUNS = 5;

const POLARS = `
import json, sys, time
import polars as pl

frame = pl.read_csv(sys.argv[1], has_header=False, new_columns=["time", "value"])
frame = frame.with_columns(pl.col("time").cast(pl.Datetime("ms"))).rechunk().set_sorted("time")
value = pl.col("value")
daily = {"mean": value.mean(), "stddev": value.std(), "min": value.min(), "max": value.max()}

def best(call):
    seconds = []
    for _ in range(${RUNS}):
        start = time.perf_counter()
        result = call()
        seconds.append(time.perf_counter() - start)
    return min(seconds) * 1e6, result

daily_time, days = best(lambda: frame.group_by_dynamic("time", every="1d").agg(**daily))
rolling_time, means = best(lambda: frame.select(value.rolling_mean_by("time", "1h")))
print(json.dumps({"daily": daily_time, "dailyMeans": days["mean"].to_list(), "rolling": rolling_time, "lastMean": means["value"][-1]}))
`;

/** The times and the answers of polars, or null where there is none. */
function polarsOn(readings) {
  const python = process.env.PYTHON ?? 'python3';
  if (spawnSync(python, ['-c', 'import polars']).status !== 0) return null;
  const folder = mkdtempSync(join(tmpdir(), 'tempoint-series-'));
  try {
    const file = join(folder, 'readings.csv');
    for (let from = 0; from < readings.times.length; from += 100_000) {
      const rowOf = (time, i) => `${time},${readings.values[from + i]}\n`;
      writeFileSync(file, Array.from(readings.times.subarray(from, from + 100_000), rowOf).join(''), { flag: 'a' });
    }
    const env = { ...process.env, POLARS_MAX_THREADS: '1' };
    const { status, stdout, stderr } = spawnSync(python, ['-c', POLARS, file], { env, encoding: 'utf8' });
    if (status !== 0) throw new Error(`polars failed: ${stderr}`);
    return JSON.parse(stdout);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The best of a few runs. The last result is collected before each, as polars has freed its own. */
async function milliseconds(call) {
  let best = Infinity;
  for (let run = 0; run < RUNS; run++) {
    sink.last = undefined;
    globalThis.gc?.();
    best = Math.min(best, await bestMicroseconds(call, 1));
  }
  return best / 1000;
}

/** The weighted answers against the core's own integral, and the unweighted ones against polars. */
function checkAnswers(readings, value, polars) {
  const days = functions.statisticsByBin(value, '1 day');
  const day = days[days.length >> 1];
  checkAgreement('A daily mean', day.mean, value.atTime(period(day.start, day.end)).twAvg());
  const end = readings.times.at(-1);
  const lastHour = value.atTime(period(end - HOUR, end)).twAvg();
  checkAgreement('A rolling mean', functions.rollingMean(value, HOUR).endValue(), lastHour);
  if (polars === null) return;
  const plainMeans = days.map(({ sum, readings }) => sum / readings);
  checkAgreement('The plain daily means', plainMeans, polars.dailyMeans);
  const lone = functions.seriesFromReadings(readings, { interpolation: 'discrete' }).values;
  checkAgreement('A plain rolling mean', functions.rollingMean(lone, HOUR).endValue(), polars.lastMean, 1e-6);
}

for (const size of SIZES) {
  const { times: millis, values } = series(size, 1);
  const readings = { times: millis, values };
  const value = functions.seriesFromReadings(readings).values;
  const counted = `${size.toLocaleString('en-US')} readings, 1 to 10 s apart`;
  const wanted = (cases) => cases.filter(([name]) => flags.only.test(name));

  const rivalled = wanted([
    ['statisticsByBin, 1 day', () => functions.statisticsByBin(value, '1 day'), 'daily'],
    ['rollingMean, 1 hour', () => functions.rollingMean(value, HOUR), 'rolling'],
  ]);
  const polars = rivalled.length > 0 ? polarsOn(readings) : null;
  checkAnswers(readings, value, polars);
  let row = table(`Against polars on one thread: ${counted}`, ['Function', 'tempoint ms', 'polars ms', 'As fast']);
  for (const [name, call, key] of rivalled) {
    const ours = await milliseconds(call);
    row(name, ours, ...(polars ? [polars[key] / 1000, times(polars[key] / 1000 / ours)] : []));
  }
  if (rivalled.length > 0 && polars === null) console.log('\nSkipped polars: set PYTHON to a Python that has it.');

  row = table(`Ten times the window: ${counted}`, ['Function', '1 hour ms', '10 hours ms', 'Ratio']);
  const rolling = ['rollingMean', 'rollingIntegral', 'rollingSum', 'rollingMin', 'rollingMax', 'exponentialSmoothing'];
  for (const name of rolling.filter((each) => flags.only.test(each))) {
    const short = await milliseconds(() => functions[name](value, HOUR));
    const long = await milliseconds(() => functions[name](value, 10 * HOUR));
    row(name, short, long, times(long / short));
  }

  row = table(`The other functions: ${counted}`, ['Function', 'ms', 'ns a reading']);
  for (const [name, call] of wanted([
    ['seriesFromReadings', () => functions.seriesFromReadings(readings)],
    ['quantile', () => functions.quantile(value, 0.95)],
    ['timeInBands', () => functions.timeInBands(value, [-5, 0, 5])],
    ['runningIntegral', () => functions.runningIntegral(value)],
    ['jointStatistics', () => functions.jointStatistics(value, value)],
    ['meanAngle', () => functions.meanAngle(value)],
    ['findAlarms', () => functions.findAlarms(value, { above: 10, margin: 2 })],
    ['thinForChart', () => functions.thinForChart(value, 2000)],
  ])) {
    const ours = await milliseconds(call);
    row(name, ours, (ours * 1e6) / size);
  }
}
