// What the readers of devices' logs share.
import { type TempointError, unsupported } from '../../../bindings/error.js';
import { addFix } from '../collect/lines.js';
import type { FixTable } from '../collect/table.js';

export interface LogRecord {
  /** Microseconds since 1970, or NaN. */
  time: number;
  writtenTime?: unknown;
  /** Longitude and latitude, as numbers or text. */
  position: unknown[];
  line: number;
  values: Iterable<readonly [string, unknown]>;
}

/** Adds a fix with its measures, or reports it, and returns its row or -1. A reading needs no position. */
export function addRecord(table: FixTable, track: number, record: LogRecord): number {
  const { time, writtenTime, position, line, values } = record;
  const row =
    table.subject === 'readings' && !Number.isNaN(time)
      ? table.addReading(track, time, line)
      : addFix(table, track, time, position, line, writtenTime);
  for (const [name, value] of values) table.putMeasure(name, row, value);
  return row;
}

export const isUntouched = (table: FixTable): boolean => table.sourceCount === 0 && table.report.leftOut().length === 0;

/** The error for a sound file that is of another sort, such as a list of places. */
export const holdsNoTrack = (what: string, why: string): TempointError => unsupported(`${what} holds no track: ${why}`);
