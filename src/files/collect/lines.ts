import { parseDegrees } from '../cells/numbers.js';
import type { FixTable } from './table.js';

/** A coordinate may be written as text. Text that is none is kept, for the report. */
function coordinateOf(written: unknown, axis: number): unknown {
  if (typeof written !== 'string') return written;
  const value = parseDegrees(written.trim(), ['EW', 'NS'][axis] ?? '');
  return Number.isNaN(value) ? written || undefined : value;
}

const isNumber = (value: unknown): value is number => Number.isFinite(value);

/** Adds one fix whose position is `[x, y]` or `[x, y, z]`, or reports it. Returns its row, or -1. */
export function addFix(
  table: FixTable,
  track: number,
  time: number,
  position: unknown,
  line: number,
  writtenTime: unknown,
): number {
  const [x, y, z] = Array.isArray(position) ? position.map(coordinateOf) : [];
  if (Number.isNaN(time)) table.leaveOutForTime(line, writtenTime);
  else if (x == null || y == null) table.report.leaveOut('no position', line);
  else if (!isNumber(x) || !isNumber(y)) table.report.leaveOut('unreadable position', line, isNumber(x) ? y : x);
  else {
    const row = table.add(track, time, x, y, line);
    if (isNumber(z)) table.z.set(row, z);
    return row;
  }
  return -1;
}

/**
 * Adds a line as one segment of a track, and returns the row of each position, or -1. A time is given as it is
 * written, or by a function as microseconds.
 */
export function addLine(
  table: FixTable,
  track: number,
  positions: readonly unknown[],
  times: readonly unknown[] | ((index: number) => number),
  line: number,
): number[] {
  const segment = table.count;
  if (positions.length === 0) table.report.leaveOut('no position', line);
  let firstTime = NaN;
  return positions.map((position, i) => {
    const written = typeof times === 'function' ? undefined : times[i];
    const time = typeof times === 'function' ? times(i) : table.times.fromValue(written);
    if (i === 0) firstTime = time;
    // A line needs two positions, so a lone fix is written twice.
    else if (positions.length === 2 && time === firstTime && isSamePosition(position, positions[0])) return -1;
    const row = addFix(table, track, time, position, line, written);
    if (row >= 0) table.segments.set(row, segment);
    return row;
  });
}

const isSamePosition = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) && Array.isArray(b) && a[0] === b[0] && a[1] === b[1];
