// Reads an input in bounded memory: its rows go on in batches, and what decides their meaning comes at the end.
import { writeTemporalBuffer } from '../../formats/buffer.js';
import type { Track } from '../../tracks/track.js';
import { giveBuffer, takeFloats } from '../collect/buffers.js';
import { findingsOf, surveyRows, type TableFindings } from '../collect/findings.js';
import { type Column, PAGE_ROWS } from '../collect/pages.js';
import { type Fill, type FixTable, openTable, FLOAT_COLUMNS } from '../collect/table.js';
import { type AnyReadOptions, checkReadOptions, type Subject } from '../options.js';
import { settleWholeSeries } from '../series/whole.js';
import { fillNamed } from './several.js';

/** Rows as they were read. They may be permuted and concatenated, with NaN where a batch lacks a column of floats. */
export interface Batch {
  part: number;
  count: number;
  /** Codes of the part's ids. */
  track: Int32Array;
  /** `line`, and floats whose names are for `tracksOfBatches` to know. */
  columns: Record<string, Float64Array | Int32Array>;
}

export interface StoredTrack {
  source: number;
  path: ArrayBuffer;
  properties: Track['properties'];
  measures: [name: string, ArrayBuffer][];
}

/** All but the rows of one part of the input. It can be posted to another thread. */
export interface Findings extends TableFindings {
  subject: Subject;
  part: number;
  /** Whether a range ended inside quotes, so that it was not cut between two rows. */
  endsInQuote: boolean;
  /** For each column of text, what its codes stand for. */
  texts: Map<string, string[]>;
  /** Both by the code of the id. */
  properties: Map<number, Record<string, unknown>>;
  wholeTracks: Map<number, StoredTrack[]>;
  wholeSeries: { source: number; id: string | null; name: string; values: ArrayBuffer }[];
}

export interface ScanOptions {
  /** Any number that grows in the order of the input. */
  part: number;
  /** The file's name, where there are several. */
  name?: string;
  subject?: Subject;
  /** Whether this is a later range of the file of the part before. */
  continues?: boolean;
  /** About how many rows a batch has. */
  rows?: number;
}

/** Moves the values of the rows that have a track to the front. */
function withTracks<Values extends Float64Array | Int32Array>(values: Values, tracks: Int32Array): Values {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (tracks[i] >= 0) values[count++] = values[i];
  return values.subarray(0, count) as Values;
}

/** Takes the rows from `first` to before `end` out of the table. */
function takeBatch(table: FixTable, part: number, first: number, end: number): Batch {
  const columns: Batch['columns'] = { line: table.line.slice(first, end) };
  // The type is part of an attribute's name, since a column of numbers may turn to text later.
  const floats = [
    ...FLOAT_COLUMNS.map((name): [string, Column] => [name, table[name]]),
    ...[...table.attributes].map(([name, attribute]): [string, Column] => [`${attribute.type}:${name}`, attribute]),
  ];
  for (const [name, column] of floats) {
    const values = column.slice(first, end);
    if (values) columns[name] = values;
  }
  if (table.sources.length > 1) {
    const sources = (columns.source = takeFloats(end - first));
    for (const { index, firstRow } of table.sources)
      if (firstRow < end) sources.fill(index, Math.max(firstRow - first, 0));
  }
  let track = table.track.slice(first, end) as Int32Array;
  table.release(end);
  if (track.includes(-1)) {
    for (const name of Object.keys(columns)) columns[name] = withTracks(columns[name], track);
    track = withTracks(track, track);
  }
  return { part, count: track.length, track, columns };
}

function storedTracks({ sources }: FixTable): Map<number, StoredTrack[]> {
  const stored = new Map<number, StoredTrack[]>();
  for (const { index, wholeTracks } of sources) {
    for (const [code, { path, properties, measures }] of wholeTracks) {
      const buffers = Object.entries(measures).map(([name, { block }]): [string, ArrayBuffer] => [
        name,
        writeTemporalBuffer(block),
      ]);
      const track = { source: index, path: writeTemporalBuffer(path.block), properties, measures: buffers };
      stored.set(code, [...(stored.get(code) ?? []), track]);
    }
  }
  return stored;
}

/** `onBatch` also gets the part's ids so far. A batch lasts until it returns. */
export async function scanBatches(
  fill: Fill,
  options: AnyReadOptions | undefined,
  { part, name, subject = 'fixes', continues = false, rows = 2 ** 16 }: ScanOptions,
  onBatch: (batch: Batch, ids: readonly string[]) => void | Promise<void>,
): Promise<Findings> {
  const table = await openTable(checkReadOptions(options, subject), subject);
  const send = async (end: number): Promise<void> => {
    while (table.surveyed < end) {
      const first = table.surveyed;
      surveyRows(table, Math.min(end, first + 2 * Math.max(rows, PAGE_ROWS)));
      const batch = takeBatch(table, part, first, table.surveyed);
      if (batch.count > 0) await onBatch(batch, table.ids.texts);
      for (const { buffer } of [batch.track, ...Object.values(batch.columns)]) giveBuffer(buffer);
    }
  };
  // The last row stays, since its reader may have more to add to it.
  table.flush = () => (table.count - table.surveyed > rows ? send(table.count - 1) : undefined);
  await fillNamed(table, { name, fill });
  if (subject === 'readings') settleWholeSeries(table);
  await send(table.count);
  return {
    ...findingsOf(table),
    subject,
    part,
    continues,
    endsInQuote: table.source.endsInQuote,
    texts: new Map([...table.attributes].map(([column, { dictionary }]) => [column, dictionary.texts])),
    properties: table.properties,
    wholeTracks: storedTracks(table),
    wholeSeries: table.sources.flatMap(({ index, wholeSeries }) =>
      wholeSeries.map(({ id, name, values }) => ({
        source: index,
        id,
        name,
        values: writeTemporalBuffer(values.block),
      })),
    ),
  };
}
