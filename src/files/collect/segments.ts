// A path has a gap wherever no segment of the file covers the time. Segments that touch or overlap become one sequence.
import type { FixTable } from './table.js';

interface Span {
  from: number;
  to: number;
}

/** The times that each segment of a track covers, by their starts. */
export function spansOfSegments(table: FixTable, rows: Int32Array): Span[] {
  if (table.segments.isEmpty) return [];
  const spans = new Map<number, Span>();
  for (const row of rows) {
    const time = table.time.get(row);
    const span = spans.get(table.segments.get(row));
    if (span === undefined) spans.set(table.segments.get(row), { from: time, to: time });
    else if (time < span.from) span.from = time;
    else if (time > span.to) span.to = time;
  }
  return [...spans.values()].sort((a, b) => a.from - b.from);
}

/** Where each sequence starts among rows in time order. */
export function sequenceStarts(table: FixTable, rows: Int32Array, spans: readonly Span[]): number[] {
  const starts = [0];
  let coveredTo = spans[0]?.to;
  let index = 0;
  for (const { from, to } of spans) {
    if (from > coveredTo) {
      while (index < rows.length && table.time.get(rows[index]) < from) index++;
      if (index < rows.length && index > (starts.at(-1) as number)) starts.push(index);
    }
    coveredTo = Math.max(coveredTo, to);
  }
  return starts;
}
