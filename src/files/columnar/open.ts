// Reads Parquet or Arrow into a table. Each format's code loads only when that format is met.
import type { FixTable } from '../collect/table.js';
import type { RangeSource } from '../input/chunks.js';
import { fillFromRows } from './fill-rows.js';
import { ownMetadata, temporalMetadata } from './metadata.js';
import { heldWhole, watched } from './ranges.js';
import type { ColumnSource, Scan } from './source.js';

/** A stream tells of its own progress. */
async function openColumnar(
  format: ColumnSource['format'],
  input: RangeSource | AsyncIterable<Uint8Array>,
  options: Parameters<typeof watched>[1],
): Promise<ColumnSource> {
  if (format === 'arrow') {
    const { openArrow } = await import('../../arrow/source.js');
    return openArrow('slice' in input ? watched(input, options) : input);
  }
  const { openParquet } = await import('../../parquet/source.js');
  return openParquet(
    'slice' in input ? watched(input, options) : watched(await heldWhole(input), { signal: options.signal }),
  );
}

export async function fillFromSource(table: FixTable, source: ColumnSource, part?: Scan['part']): Promise<void> {
  table.format = source.format;
  const [temporal, own] = [temporalMetadata(source), ownMetadata(source)];
  const isTemporal =
    temporal && (await (await import('./fill-temporal.js')).fillFromTemporal(table, source, temporal, own, part));
  if (!isTemporal) await fillFromRows(table, source, own, part);
  for (const note of source.notes ?? []) table.report.notes.add(note);
}

export async function fillFromColumnar(
  table: FixTable,
  format: ColumnSource['format'],
  input: RangeSource | AsyncIterable<Uint8Array>,
  part?: Scan['part'],
): Promise<void> {
  await fillFromSource(table, await openColumnar(format, input, table.options), part);
}
