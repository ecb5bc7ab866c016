// Opens a Parquet file by its footer, and reads only the row groups and the pages that a scan needs.
import type { FileMetaData } from 'hyparquet';
import { parquetMetadata } from 'hyparquet/src/metadata.js';
import { describe, overLimit, unsupported } from '../../bindings/error.js';
import { damaged } from '../../bindings/parquet.js';
import { textOfWord } from '../files/columnar/cells.js';
import { Decompressor } from '../files/columnar/codecs.js';
import { checked, checkedLater } from '../files/columnar/faults.js';
import { markGeoParquet } from '../files/columnar/metadata.js';
import { numbersOf } from '../files/columnar/numbers.js';
import { joinBytes } from '../files/columnar/ranges.js';
import {
  type Batch,
  BATCH_ROWS,
  type Bound,
  type ColumnSource,
  type Condition,
  isWords,
  MAX_BYTES,
  Room,
  type Scan,
} from '../files/columnar/source.js';
import { type RangeSource, readRange } from '../files/input/chunks.js';
import { latin1 } from '../files/input/text.js';
import { Cursor } from './cursor.js';
import { Pages } from './pages.js';
import { type Leaf, leavesOf } from './schema.js';

const TAIL_BYTES = 2 ** 12;
/** Runs let a few bytes stand for any number of rows. A file may have this many, and so many more for each byte. */
const [FREE_ROWS, MAX_ROWS_PER_BYTE] = [2 ** 22, 256];

/** Makes hyparquet give the bounds of times in microseconds, as the values are, and those of texts as bytes. */
const PARSERS = {
  timestampFromMilliseconds: (count: bigint) => Number(count) * 1000,
  timestampFromMicroseconds: Number,
  timestampFromNanoseconds: (count: bigint) => Number(count / 1000n - (count % 1000n < 0n ? 1n : 0n)),
  dateFromDays: (days: number) => days * 86_400e6,
  stringFromBytes: (bytes: Uint8Array) => bytes,
};

async function readFooter(file: RangeSource): Promise<FileMetaData> {
  const size = file.byteLength;
  const tail = await readRange(file, Math.max(0, size - TAIL_BYTES), size);
  const mark = latin1(tail.subarray(-4));
  if (mark === 'PARE') throw unsupported('The Parquet file is encrypted');
  if (mark !== 'PAR1' || size < 12) throw damaged('it does not end as Parquet does');
  const length = new DataView(tail.buffer, tail.byteOffset).getUint32(tail.length - 8, true) + 8;
  if (length > Math.min(size, MAX_BYTES)) throw damaged('its footer is too long');
  const footer =
    length <= tail.length ? tail : joinBytes([await readRange(file, size - length, size - tail.length), tail]);
  return checked('The footer', () => parquetMetadata(footer, { parsers: PARSERS, geoparquet: false }));
}

class ParquetSource implements ColumnSource {
  readonly format = 'parquet';
  readonly fields: Leaf[];
  readonly metadata: Map<string, string>;
  private readonly file: RangeSource;
  private readonly groups: FileMetaData['row_groups'];
  private readonly decompressor = new Decompressor();

  constructor(file: RangeSource, footer: FileMetaData) {
    this.file = file;
    this.groups = footer.row_groups.filter((group) => group.num_rows !== 0n);
    this.metadata = new Map(footer.key_value_metadata?.map(({ key, value = '' }) => [key, value]));
    this.fields = leavesOf(footer, this.metadata);
    markGeoParquet(this);
    let rows = 0;
    for (const { num_rows: count, columns } of this.groups) {
      const fits = (leaf: Leaf, i: number): boolean =>
        leaf.kind === 'unread' || (columns[i].meta_data?.num_values ?? count) === count;
      if (!(count > 0n) || columns.length !== this.fields.length || !this.fields.every(fits))
        throw damaged('a row group does not fit the schema');
      rows += Number(count);
    }
    // Some writers leave the total at 0.
    if (footer.num_rows && rows !== Number(footer.num_rows)) throw damaged('its row groups do not add up');
    if (rows > FREE_ROWS + MAX_ROWS_PER_BYTE * file.byteLength)
      throw overLimit(`The input expands too far: its ${file.byteLength} bytes would become ${rows} rows`);
  }

  /** A bound from the footer, or as a page stores it. Undefined if it is of no use. */
  private boundOf({ kind, storage, spelling }: Leaf, stated: unknown): Bound | undefined {
    if (kind === 'clock' || storage?.form === 'int96' || spelling === 'uuid') return undefined;
    if (!(stated instanceof Uint8Array))
      return stated === undefined || Number.isNaN(Number(stated)) ? undefined : Number(stated);
    if (kind === 'text') return textOfWord(stated);
    const values = storage?.width === stated.length ? numbersOf(stated, 1, storage, new Room()) : undefined;
    return values && !isWords(values) && !Number.isNaN(values[0]) ? values[0] : undefined;
  }

  private boundsOf(field: number, least: unknown, greatest: unknown): [Bound, Bound] | undefined {
    const [from, to] = [least, greatest].map((stated) => this.boundOf(this.fields[field], stated));
    return from === undefined || to === undefined || from > to ? undefined : [from, to];
  }

  private boundsInGroup(group: number, field: number, axis?: 'x' | 'y'): [Bound, Bound] | undefined {
    const { statistics, geospatial_statistics: spatial } = this.groups[group].columns[field].meta_data ?? {};
    if (axis) return this.boundsOf(field, spatial?.bbox?.[`${axis}min`], spatial?.bbox?.[`${axis}max`]);
    // The older bounds order everything as if it had a sign.
    const { storage } = this.fields[field];
    const older = storage && storage.form !== 'unsigned' ? statistics : undefined;
    return this.boundsOf(field, statistics?.min_value ?? older?.min, statistics?.max_value ?? older?.max);
  }

  examples(field: number): Bound[] | null {
    const step = Math.ceil(this.groups.length / 20);
    const isEmpty = this.groups.every(
      ({ num_rows, columns }) => columns[field].meta_data?.statistics?.null_count === num_rows,
    );
    const bounds = this.groups.flatMap((_, group) => (group % step === 0 && this.boundsInGroup(group, field)) || []);
    return isEmpty || bounds.length > 0 ? bounds : null;
  }

  private allows(group: number, { field, axis, allows }: Condition): boolean {
    const bounds = this.boundsInGroup(group, field, axis);
    return bounds === undefined || allows(...bounds);
  }

  private inColumn<T>(field: number, step: () => Promise<T>): Promise<T> {
    return checkedLater(`Column ${describe(this.fields[field].name)}`, step);
  }

  /** The rows of a group from the first page that may pass the conditions up to the end of the last. */
  private async rowsFor(
    group: number,
    conditions: readonly Condition[],
    pagesOf: (field: number) => Pages,
  ): Promise<number[]> {
    let [from, to] = [0, Number(this.groups[group].num_rows)];
    for (const { field, allows, covers } of conditions) {
      const whole = this.boundsInGroup(group, field);
      if (covers === undefined || whole === undefined || covers(...whole)) continue;
      const places = await this.inColumn(field, () => pagesOf(field).list(true));
      const passes = places.map(({ least, greatest }) => {
        const bounds = this.boundsOf(field, least, greatest);
        return bounds === undefined || allows(...bounds);
      });
      from = Math.max(from, places[passes.indexOf(true)]?.firstRow ?? to);
      to = Math.min(to, places[passes.lastIndexOf(true) + 1]?.firstRow ?? to);
    }
    return [from, to];
  }

  async *scan({
    fields,
    conditions = [],
    failing,
    limit = Infinity,
    part: [share, shares] = [0, 1],
  }: Scan): AsyncGenerator<Batch, void> {
    const cursors = fields.map((field) => new Cursor(this.fields[field], this.decompressor));
    const eachCursor = (step: (cursor: Cursor, field: number) => Promise<void>): Promise<unknown> =>
      Promise.all(cursors.map((cursor, i) => this.inColumn(fields[i], () => step(cursor, fields[i]))));
    let nextRow = 0;
    for (const [group, { num_rows, columns }] of this.groups.entries()) {
      const firstRow = nextRow;
      nextRow += Number(num_rows);
      if (firstRow >= limit) return;
      const passes = (condition: Condition): boolean => this.allows(group, condition);
      if (
        Math.floor((group * shares) / this.groups.length) !== share ||
        !conditions.every(passes) ||
        failing?.every(passes)
      )
        continue;
      const opened: Pages[] = [];
      const pagesOf = (field: number): Pages => (opened[field] ??= new Pages(this.file, columns[field]));
      const [from, last] = await this.rowsFor(group, conditions, pagesOf);
      const to = Math.min(last, limit - firstRow);
      if (from < to) await eachCursor((cursor, field) => cursor.open(pagesOf(field), from, to));
      for (let row = from; row < to;) {
        await eachCursor((cursor) => cursor.turn());
        const count = Math.min(to - row, BATCH_ROWS, ...cursors.map(({ left }) => left));
        yield { firstRow: firstRow + row, count, vectors: cursors.map((cursor) => cursor.take(count)) };
        row += count;
      }
    }
  }
}

export async function openParquet(file: RangeSource): Promise<ColumnSource> {
  const footer = await readFooter(file);
  return checked('The footer', () => new ParquetSource(file, footer));
}

/** About how many fixes or readings a file holds, by its footer. */
export async function instantsIn(file: RangeSource): Promise<number> {
  const { row_groups: groups, key_value_metadata: metadata } = await readFooter(file);
  // In a whole temporal value, an instant takes 16 bytes or more.
  const isTemporal = metadata?.some(({ key }) => key === 'temporal');
  const counts = groups.map((group) => (isTemporal ? Number(group.total_byte_size) / 16 : Number(group.num_rows)));
  return counts.reduce((sum, count) => sum + (count || 0), 0);
}
