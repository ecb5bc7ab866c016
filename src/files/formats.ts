// Tells the format of an input from its first bytes, and hands it to the reader of that format. Each reader loads
// when its format is met.
import { describe, invalid, unsupported } from '../../bindings/error.js';
import { Char } from '../text/characters.js';
import type { FixTable, FormatReader } from './collect/table.js';
import { columnarFormat } from './columnar/detect.js';
import {
  abortable,
  type Chunks,
  chunksOf,
  type RangeSource,
  rangesOf,
  readRange,
  type TrackInput,
} from './input/chunks.js';
import { FILE_ENDINGS } from './input/endings.js';
import { counted, Expansion, gunzip } from './input/gunzip.js';
import { Lookahead } from './input/queue.js';
import { latin1 } from './input/text.js';
import { unwrap } from './input/unwrap.js';
import type { ReadOptions } from './options.js';

export { FILE_ENDINGS };

type Format = NonNullable<ReadOptions['format']>;

const HEAD_BYTES = 2 ** 17;
const MAX_HEAD_BYTES = 2 ** 25;

const ZIP = /^PK[^ -~]{2}/;
const FIT = /^[^ -~].{7}\.FIT/s;

const REFUSED: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/s, 'an Excel workbook in the old format, or one with a password. Save it as xlsx or CSV'],
  [/^SQLite format 3/, 'a GeoPackage or another SQLite database. Export it as CSV or GeoJSON'],
  [/^\0\0\x27\n/, 'a shapefile. Export it as CSV or GeoJSON'],
  [/^(?:CDF[^ -~]|\x89HDF)/, 'NetCDF or HDF. Export it as CSV'],
  [
    /^(?:BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf|Rar![^ -~])/,
    'compressed with something other than gzip or ZIP. Unpack it first',
  ],
  [/^.{257}ustar/s, 'a tar archive. Unpack it first'],
];

/** The first that fits the start of a text decides. Any other text is a table. */
const TEXT_FORMATS: [RegExp, Format | 'ozi' | 'json lines' | 'ais'][] = [
  // A column may be called <time> or [id], so a bracket alone does not make XML or JSON.
  [/^\s*<(?:[?!]|[\w:]+(?:\s|\/>|>(?![,;\t|])))/, 'gpx'],
  [/^(?:\s*(?:```|\/[/*]).*)?[^!-\xff]*(?:\{\s*["}]|\[\s*[[{\]])/, 'json'],
  [/^(?:NMEA,|[^,$\n\r]{0,60}|\\.{0,99}\\)\$[A-Z]{2}(?:RMC|GGA|GLL|GNS|GS[AV]|VTG|ZDA|TXT|WPL),/m, 'nmea'],
  [/^(?:\\.{0,99}\\)?!A[IB]VD[MO],\d/m, 'ais'],
  [/^\s*A\w{3}.*\s+H[FOP][A-Z]{3}|^H[FO]DTE(?:DATE:)? ?\d{6}/m, 'igc'],
  [/^OziExplorer\W+Track/, 'ozi'],
  // A log with a time or a topic before each record.
  [/^[^{",;\n\r]{1,200}\{".*\}\s*(?:[\n\r]|$)/, 'json lines'],
];

/** The start of the content. It holds some whole rows, even where each is a long line of positions. */
async function headOf(content: Lookahead): Promise<[head: Uint8Array, isWhole: boolean]> {
  for (let size = HEAD_BYTES; ; size *= 4) {
    const head = await content.peek(size);
    if (head.length < size) return [head, true];
    let breaks = 0;
    for (let at = 0; at < size && breaks < 20; at++)
      breaks += +(head[at] === Char.LineFeed || head[at] === Char.Return);
    if (breaks >= 20 || size >= MAX_HEAD_BYTES) return [head, false];
  }
}

const readerOfTable = async (content: Lookahead, table: FixTable): Promise<FormatReader> =>
  (await import('./csv/read.js')).csvReader(table, ...(await headOf(content)));

async function readerOfText(content: Lookahead, table: FixTable): Promise<FormatReader> {
  const start = latin1(await content.peek(4096));
  const { format: given, x, y, time } = table.options;
  const found = TEXT_FORMATS.find(([signature]) => signature.test(start))?.[1];
  const isSameKind = (found === 'json lines' && given === 'json') || (found === 'ozi' && given === 'csv');
  const format = given === undefined || isSameKind ? found : given;
  if (format === 'gpx' || format === 'kml' || format === 'tcx')
    return (await import('./xml/read.js')).xmlReader(table, await content.peek(HEAD_BYTES));
  if (format === 'json' || format === 'json lines')
    return (await import('./json/read.js')).jsonReader(table, await content.peek(8 * HEAD_BYTES), format !== 'json');
  if (format === 'nmea') return (await import('./devices/nmea.js')).nmeaReader(table);
  if (format === 'igc') return (await import('./devices/igc.js')).igcReader(table);
  if (format === 'ozi' && (x ?? y ?? time) === undefined) return (await import('./devices/ozi.js')).oziReader(table);
  if (format === 'ais') throw unsupported('The input is raw AIS messages. Decode them to CSV first');
  if (/^ *"?@stboundedby"?[,;\t|]/im.test(start))
    return (await import('./csv/moving-features.js')).movingFeaturesReader(table, start);
  return readerOfTable(content, table);
}

/** The reading of one input, with all that is packed in it. */
export class Reading {
  readonly table: FixTable;
  readonly expansion = new Expansion();
  /** Set once the input is known to be a string, whose encoding is not the option's. */
  isText = false;

  constructor(table: FixTable) {
    this.table = table;
  }

  private async feed(content: Lookahead, reader: FormatReader): Promise<void> {
    for await (const chunk of content.rest()) {
      this.table.options.signal?.throwIfAborted();
      reader.write(chunk);
      await this.table.flush();
    }
    reader.end();
  }

  /** Reads delimited text in UTF-8. `opened` is called once its columns are found. */
  async readTable(chunks: Chunks, opened: () => void): Promise<void> {
    const content = new Lookahead(chunks);
    const reader = await readerOfTable(content, this.table);
    opened();
    await this.feed(content, reader);
  }

  /** The formats that are read from their end. False for any other. */
  async readRanges(start: string, file: RangeSource | Chunks, depth: number): Promise<boolean> {
    const columnar = columnarFormat(start);
    if (columnar) {
      const { format = columnar } = this.table.options;
      if (format !== columnar) throw invalid(`The input is not in the format ${format}`);
      await (await import('./columnar/open.js')).fillFromColumnar(this.table, columnar, file);
      return true;
    }
    if (!ZIP.test(start)) return false;
    await (await import('./archive/read.js')).readArchive(this, file, depth);
    return true;
  }

  /** `depth` counts the archives around the content. */
  async readContent(chunks: Chunks, depth: number): Promise<void> {
    const { table } = this;
    let bytes = new Lookahead(chunks);
    if (latin1(await bytes.peek(2)) === '\x1f\x8b') {
      const unpacked = gunzip(bytes.rest(), 'The gzip data is damaged or cut short');
      bytes = new Lookahead(counted(unpacked, (count) => this.expansion.spend(count)));
    }
    const start = latin1(await bytes.peek(512));
    if (await this.readRanges(start, bytes.rest(), depth)) return;
    const refused = REFUSED.find(([signature]) => signature.test(start));
    if (refused) throw unsupported(`The input is ${refused[1]}`);
    const { format } = table.options;
    const isFit = FIT.test(start);
    if (isFit && (format ?? 'fit') === 'fit') return (await import('./devices/fit.js')).readFit(table, bytes.rest());
    if (isFit || ['fit', 'xlsx', 'parquet', 'arrow'].includes(format ?? ''))
      throw invalid(`The input is not in the format ${format}`);
    const { content, encoding } = await unwrap(bytes, this.isText ? 'utf-8' : table.options.encoding);
    table.encoding = encoding;
    await this.feed(content, await readerOfText(content, table));
  }
}

export async function readInto(table: FixTable, input: TrackInput): Promise<void> {
  if (
    typeof input === 'string' &&
    /^[^\n\r<{]{1,1000}$/.test(input) &&
    (FILE_ENDINGS.test(input) || /\.gz$/i.test(input))
  ) {
    throw invalid(
      `Expected a file's content, got its name ${describe(input)}. Pass createReadStream(path), a File or a response's body`,
    );
  }
  const { signal } = table.options;
  signal?.throwIfAborted();
  const reading = new Reading(table);
  const file = rangesOf(input);
  if (file !== null) {
    reading.expansion.packed = file.byteLength;
    const start = latin1(await abortable(readRange(file, 0, Math.min(file.byteLength, 8)), signal));
    if (await reading.readRanges(start, file, 0)) return;
  }
  const chunks = chunksOf(input, table.options, () => (reading.isText = true));
  try {
    await reading.readContent(file ? chunks : counted(chunks, (count) => (reading.expansion.packed += count)), 0);
  } finally {
    // Releases the source after an error.
    chunks.return().catch(() => undefined);
  }
}
