// When the clocks go back, they show an hour twice. The order of a log's rows tells which time is meant.
import { NEVER_WAS } from '../cells/local-time.js';
import type { Tally } from './outcome.js';
import type { FixTable } from './table.js';

/** Rows may be this far out of order without the clocks having gone back. */
const JITTER = 60e6;

/**
 * How many of some times in the repeated hour belong to its first pass, or -1 if their order does not show it.
 * `early` has them all as if they did. `before` and `after` are the times next to them in the log, or infinite.
 */
function firstPassOf(early: number[], hour: number, before: number, after: number): number {
  const steps = early.slice(1).map((time, i) => time - early[i]);
  if (steps.filter((step) => step < -JITTER).length > 1) return -1;
  const back = steps.reduce((least, step) => Math.min(least, step), Infinity);
  const [lead, tail] = [early[0] - before, after - (early[early.length - 1] + hour)];
  const usual = [...steps, lead, tail].reduce((most, step) => (step < 2 * hour ? Math.max(most, step) : most), 0);
  const isLoneRepeat = early.length === 2 && back === 0 && usual === 0;
  if (back < -JITTER || isLoneRepeat || (back <= 0 && hour + back <= 1.5 * usual)) return steps.indexOf(back) + 1;
  return -1;
}

function settleRun(table: FixTable, run: Int32Array, before: number, after: number, tally: Tally): void {
  const { time, clockShifts } = table;
  const hour = Math.abs(clockShifts.get(run[0]));
  const early = Array.from(run, (row) => time.get(row) + Math.min(clockShifts.get(row), 0));
  let firstPass = firstPassOf(early, hour, before, after);
  if (firstPass < 0) {
    tally.remark('unsettled hour', run[0], { count: run.length });
    // The pass that lies nearer to the rest of the log is the likelier.
    const [lead, tail] = [early[0] - before, after - (early[early.length - 1] + hour)];
    if (lead === tail || !(Math.min(lead, tail) < hour)) return;
    firstPass = lead < tail ? run.length : 0;
  }
  run.forEach((row, i) => time.set(row, early[i] + (i < firstPass ? 0 : hour)));
}

/** Corrects the times of one log's rows, which are in the order of the file. It gives a copy of them if any may have changed. */
export function settleRepeatedHours(table: FixTable, fileRows: Int32Array, tally: Tally): Int32Array {
  const { time, clockShifts } = table;
  if (clockShifts.isEmpty || !fileRows.some((row) => clockShifts.get(row))) return fileRows;
  const trend = fileRows.reduce(
    (sum, row, i) => (i ? sum + Math.sign(time.get(row) - time.get(fileRows[i - 1])) : 0),
    0,
  );
  const rows = trend < -1 ? fileRows.slice().reverse() : fileRows;
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    const shift = clockShifts.get(rows[start]);
    if (shift === NEVER_WAS) tally.remark('time that never was', rows[start]);
    if (!shift || shift === NEVER_WAS) continue;
    const isSameHour = (row: number): boolean =>
      clockShifts.get(row) === shift && Math.abs(time.get(row) - time.get(rows[start])) < Math.abs(shift);
    while (end < rows.length && isSameHour(rows[end])) end++;
    const before = start > 0 ? time.get(rows[start - 1]) : -Infinity;
    const after = end < rows.length ? time.get(rows[end]) : Infinity;
    const own = time.get(rows[start]);
    settleRun(
      table,
      rows.subarray(start, end),
      before < own ? before : -Infinity,
      after > own ? after : Infinity,
      tally,
    );
  }
  return fileRows.slice();
}
