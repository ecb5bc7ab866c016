// Settles the hour that clocks repeat, in the rows of a table.
import { firstPass } from '../../time/repeated-hour.js';
import { NEVER_WAS } from '../cells/local-time.js';
import type { Tally } from './outcome.js';
import type { FixTable } from './table.js';

function settleRun(table: FixTable, run: Int32Array, before: number, after: number, tally: Tally): void {
  const { time, clockShifts } = table;
  const hour = Math.abs(clockShifts.get(run[0]));
  const early = Array.from(run, (row) => time.get(row) + Math.min(clockShifts.get(row), 0));
  const { count, isGuess } = firstPass(early, hour, before, after);
  if (isGuess) tally.remark('unsettled hour', run[0], { count: run.length });
  if (count !== null) run.forEach((row, i) => time.set(row, early[i] + (i < count ? 0 : hour)));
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
