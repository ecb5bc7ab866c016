import { describe, invalid } from '../../bindings/error.js';
import { Char } from '../text/characters.js';
import type { Track } from '../tracks/track.js';
import { buildTracks } from './collect/build.js';
import type { LeftOut } from './collect/report.js';
import { type FileFormat, FixTable, type FormatReader, type FoundColumns, Slot } from './collect/table.js';
import { movingFeaturesReader } from './csv/moving-features.js';
import { csvReader } from './csv/read.js';
import { gpxReader } from './gpx/read.js';
import { chunksOf, type TrackInput } from './input/chunks.js';
import { type Lookahead } from './input/queue.js';
import { latin1 } from './input/text.js';
import { unwrap } from './input/unwrap.js';
import { jsonReader } from './json/read.js';
import { checkReadOptions, option, type ReadTracksOptions } from './options.js';

/** What `readTracks` found. */
export interface TrackFile {
  /** In the order in which the file first names them. */
  tracks: Track[];
  /** What the content turned out to be. */
  format: FileFormat;
  /** `null` for a format without columns. */
  columns: FoundColumns | null;
  /** The rows that did not become fixes, the commonest reason first. */
  leftOut: LeftOut[];
  /** What was assumed or seemed wrong, in sentences for people. */
  notes: string[];
}

const HEAD_BYTES = 2 ** 17;
const MAX_HEAD_BYTES = 2 ** 25;

const HINTS = {
  'no time': `A track needs a time for each position. If the times are there, set ${option('time')}`,
  'unreadable time': `Set ${option('time')} or ${option('timeFormat')}`,
  'no position': `Check ${option('x')} and ${option('y')}`,
  'unreadable position': `Check ${option('x')} and ${option('y')}`,
  'position out of range': `If the coordinates are projected, set ${option('srid')}; if swapped, ${option('x')} and ${option('y')}`,
  'too many cells': `Check ${option('separator')}`,
  'no id': `Set ${option('id')}`,
};

const GPX_HINTS = { 'no time': 'A track needs a time for each position, and a planned route has none' };

const PATH = /^[^\n\r<{]{1,1000}\.(?:csv|tsv|txt|plt|gpx|(?:geo|mf|nd)?jsonl?|gz)$/i;

async function readerFor(content: Lookahead, table: FixTable): Promise<FormatReader> {
  const start = latin1(await content.peek(4096));
  // A column may be called <time> or [id], so a bracket alone does not make XML or JSON.
  const isXml = /^\s*<(?:[?!]|[\w:]+(?:\s|>(?![,;\t|])))/.test(start);
  const isJson = /^(?:\s*(?:```|\/[/*]).*)?[^!-\xff]*(?:\{\s*["}]|\[\s*[[{\]])/.test(start);
  const format = table.options.format ?? (isXml ? 'gpx' : isJson ? 'json' : 'csv');
  if (format === 'gpx') return gpxReader(table);
  if (format === 'json') return jsonReader(table);
  if (/^ *"?@stboundedby"?[,;\t|]/im.test(start)) return movingFeaturesReader(table, start);
  // The sample must hold some whole rows, even where each is a long line of positions.
  for (let size = HEAD_BYTES; ; size *= 4) {
    const head = await content.peek(size);
    const isWhole = head.length < size;
    const breaks = isWhole
      ? 0
      : head.reduce((count, byte) => count + +(byte === Char.LineFeed || byte === Char.Return), 0);
    if (isWhole || breaks >= 20 || size >= MAX_HEAD_BYTES) return csvReader(table, head, isWhole);
  }
}

function settleDates(table: FixTable): void {
  const { times, monthFirstShifts, report } = table;
  if (times.order === undefined && times.firstAmbiguous !== undefined) {
    throw invalid(
      `No date shows whether the day or the month comes first, as in ${times.firstAmbiguous}. Set ${option('dateOrder')} to dmy or mdy`,
    );
  }
  for (let row = 0; times.order === 'mdy' && !monthFirstShifts.isEmpty && row < table.count; row++) {
    table.setFloat(row, Slot.Time, table.float(row, Slot.Time) + (monthFirstShifts.get(row) || 0));
  }
  if (times.twoDigitYears && table.options.dateOrder === undefined) {
    report.notes.add(
      `Dates are taken to end in a two-digit year. Set ${option('dateOrder')} to ymd if they start with it`,
    );
  }
}

function noteGuesses(table: FixTable, tracks: Track[], encoding: string | undefined): void {
  const { columns, options, report, text } = table;
  if (text.firstLegacy !== undefined && !/1252|latin|8859/i.test(encoding ?? '')) {
    report.notes.add(
      `Some text is not UTF-8, and is read as Windows-1252 (${describe(text.firstLegacy)}). Set ${option('encoding')} if it is not`,
    );
  }
  if (columns === null || options.id !== undefined) return;
  if (columns.id.length === 0)
    report.notes.add(`No column looks like an id, so all fixes are one track. Set ${option('id')} to split them`);
  else if (tracks.length > 2 && tracks.length === table.count) {
    report.notes.add(`Each track has one fix, so ${describe(columns.id[0])} may number the rows. Set ${option('id')}`);
  }
}

function checkWantedColumns({ options, attributes, format }: FixTable): void {
  for (const name of format === 'csv' ? (['measures', 'properties'] as const) : []) {
    const missing = options[name]?.find((column) => !attributes.has(column));
    if (missing !== undefined) throw invalid(`There is no further column ${describe(missing)} for ${option(name)}`);
  }
}

/**
 * Reads the tracks of a file: a table of fixes or of lines, GPX, GeoJSON, MF-JSON or Moving Features CSV, gzipped or
 * not. The format, the encoding and the columns are found from the content. What it cannot settle is an error that
 * names the option to set.
 *
 * @param input The content, not a path.
 */
export async function readTracks(input: TrackInput, options?: ReadTracksOptions): Promise<TrackFile> {
  const table = new FixTable(checkReadOptions(options));
  if (typeof input === 'string' && PATH.test(input)) {
    throw invalid(
      `Expected a file's content, got its name ${describe(input)}. Pass createReadStream(path), a File or a response's body`,
    );
  }
  table.options.signal?.throwIfAborted();
  let givenEncoding = table.options.encoding;
  const chunks = chunksOf(input, table.options, () => (givenEncoding = 'utf-8'));
  try {
    const { content, encoding } = await unwrap(chunks, () => givenEncoding);
    const reader = await readerFor(content, table);
    checkWantedColumns(table);
    for await (const chunk of content.rest()) reader.write(chunk);
    reader.end();
    settleDates(table);
    const tracks = buildTracks(table);
    const failure = tracks.length === 0 ? table.report.nothingRead(table.format === 'gpx' ? GPX_HINTS : HINTS) : null;
    if (failure) throw failure;
    noteGuesses(table, tracks, encoding);
    return {
      tracks,
      format: table.format,
      columns: table.columns,
      leftOut: table.report.leftOut(),
      notes: [...table.report.notes],
    };
  } finally {
    // Releases the source after an error.
    chunks.return().catch(() => undefined);
  }
}
