// Finds and fetches the pages of one column in one row group.
import type { ColumnChunk, ColumnMetaData } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { readOffsetIndex } from 'hyparquet/src/indexes.js';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { overLimit, unsupported } from '../../bindings/error.js';
import { crc32, damaged } from '../../bindings/parquet.js';
import { joinBytes } from '../files/columnar/ranges.js';
import { MAX_BYTES, MAX_ROWS } from '../files/columnar/source.js';
import { type RangeSource, readRange } from '../files/input/chunks.js';

export type Header = ReturnType<typeof parquetHeader>;

/** A page of data, with its bounds as they are stored. */
export interface PagePlace {
  offset: number;
  firstRow: number;
  least?: Uint8Array;
  greatest?: Uint8Array;
}

export interface Page {
  header: Header;
  rows: number;
  /** Where its body starts and ends. */
  start: number;
  end: number;
}

/** Enough for a header whose bounds are numbers or short texts. */
const HEADER_BYTES = 128;
/** How much of a chunk is asked for at once. */
const WINDOW_BYTES = 2 ** 21;

const readerOf = (bytes: Uint8Array): { view: DataView; offset: number } => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

export class Pages {
  readonly metadata: ColumnMetaData;
  readonly start: number;
  readonly end: number;
  private readonly file: RangeSource;
  private readonly chunk: ColumnChunk;
  private held: Uint8Array = new Uint8Array();
  private heldFrom = 0;
  private places: Promise<PagePlace[]> | undefined;

  constructor(file: RangeSource, chunk: ColumnChunk) {
    if (chunk.crypto_metadata) throw unsupported('It is encrypted');
    if (chunk.file_path) throw unsupported('Its values are in another file');
    if (!chunk.meta_data) throw damaged('it has no description');
    this.file = file;
    this.chunk = chunk;
    this.metadata = chunk.meta_data;
    const { dictionary_page_offset: dictionary, data_page_offset: data, total_compressed_size: size } = this.metadata;
    this.start = Number(dictionary && dictionary < data ? dictionary : data);
    this.end = this.start + Number(size);
  }

  /** Asks the file only for what is not held, and then for more, up to `ahead`. */
  private async bytes(start: number, end: number, ahead: number): Promise<Uint8Array> {
    const held =
      start < this.heldFrom ? new Uint8Array() : this.held.subarray(start - this.heldFrom, end - this.heldFrom);
    if (held.length === end - start) return held;
    // A few bytes are cheaper to fetch again than a page is to join.
    const from = held.length <= HEADER_BYTES ? start : start + held.length;
    this.held = await readRange(this.file, from, Math.max(end, Math.min(ahead, start + WINDOW_BYTES)));
    this.heldFrom = from;
    const rest = this.held.subarray(0, end - from);
    return from === start ? rest : joinBytes([held, rest]);
  }

  /** The first page, which is the dictionary if there is one. What is held of the others stays. */
  async first(): Promise<[Page, Uint8Array]> {
    const { held, heldFrom } = this;
    const page = await this.pageAt(this.start);
    const body = await this.body(page);
    if (heldFrom > this.start) Object.assign(this, { held, heldFrom });
    return [page, body];
  }

  /** A header does not say how long it is, so it is tried with more and more bytes. */
  async pageAt(offset: number, ahead = 0): Promise<Page> {
    if (offset >= this.end) throw damaged('it has fewer values than rows');
    for (let size = HEADER_BYTES; ; size *= 8) {
      const reader = readerOf(await this.bytes(offset, Math.min(offset + size, this.end), ahead));
      let header: Header;
      try {
        header = parquetHeader(reader);
      } catch {
        if (offset + size < this.end && size < 2 ** 20) continue;
        throw damaged('a page has no header');
      }
      const { data_page_header: first, data_page_header_v2: second, compressed_page_size: length } = header;
      const rows =
        header.type === 'DATA_PAGE' ? first?.num_values : header.type === 'DATA_PAGE_V2' ? second?.num_values : 0;
      if (typeof rows !== 'number' || typeof length !== 'number' || rows < 0 || length < 0)
        throw damaged('a page has no size');
      if (rows > MAX_ROWS || length > MAX_BYTES)
        throw overLimit(`A page may have at most ${MAX_ROWS} rows and ${MAX_BYTES} bytes`);
      return { header, rows, start: offset + reader.offset, end: offset + reader.offset + length };
    }
  }

  async body({ header, start, end }: Page, ahead = 0): Promise<Uint8Array> {
    const bytes = await this.bytes(start, end, ahead);
    if (header.crc !== undefined && crc32(bytes) !== header.crc) throw damaged('a page does not match its checksum');
    return bytes;
  }

  private async index(offset: bigint | undefined, length = 0): Promise<ReturnType<typeof readerOf> | undefined> {
    return offset ? readerOf(await readRange(this.file, Number(offset), Number(offset) + length)) : undefined;
  }

  /** The pages of data, from the file's index of them or else from their headers. */
  list(withBounds: boolean): Promise<PagePlace[]> {
    return (this.places ??= this.chunk.offset_index_offset ? this.listFromIndex(withBounds) : this.listFromHeaders());
  }

  private async listFromIndex(withBounds: boolean): Promise<PagePlace[]> {
    const { chunk } = this;
    const [offsets, bounds] = await Promise.all([
      this.index(chunk.offset_index_offset, chunk.offset_index_length),
      withBounds ? this.index(chunk.column_index_offset, chunk.column_index_length) : undefined,
    ]);
    const {
      field_1: areEmpty,
      field_2: least,
      field_3: greatest,
    } = bounds ? deserializeTCompactProtocol(bounds) : ({} as Record<string, undefined>);
    return (offsets ? readOffsetIndex(offsets).page_locations : []).map(({ offset, first_row_index }, i) => ({
      offset: Number(offset),
      firstRow: Number(first_row_index),
      ...(bounds && !areEmpty[i] && { least: least[i], greatest: greatest[i] }),
    }));
  }

  private async listFromHeaders(): Promise<PagePlace[]> {
    const places: PagePlace[] = [];
    for (let offset = this.start, firstRow = 0; firstRow < this.metadata.num_values;) {
      const { header, rows, end } = await this.pageAt(offset);
      const stated = (header.data_page_header ?? header.data_page_header_v2)?.statistics;
      const [least, greatest] = [stated?.min_value, stated?.max_value] as (Uint8Array | undefined)[];
      if (rows > 0) places.push({ offset, firstRow, least, greatest });
      [offset, firstRow] = [end, firstRow + rows];
    }
    return places;
  }
}
