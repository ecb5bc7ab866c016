// Reads some rows of one column, a page at a time.
import type { Encoding } from 'hyparquet';
import { unsupported } from '../../bindings/error.js';
import { damaged, decode } from '../../bindings/parquet.js';
import type { Decompressor } from '../files/columnar/codecs.js';
import { lengthOf, MAX_ROWS, Room, sliceOf, type Values, type Vector } from '../files/columnar/source.js';
import type { Page, Pages } from './pages.js';
import type { Leaf } from './schema.js';
import { splitAtLength, ValueDecoder } from './values.js';

/** Looking for the pages of some rows takes requests, which a chunk below this size does not repay. */
const SEARCHED_BYTES = 2 ** 12;

export class Cursor {
  /** The rows of the present page that have not been taken. */
  left = 0;
  private readonly leaf: Leaf;
  private readonly decompressor: Decompressor;
  private readonly decoders: Record<'dictionary' | 'data', ValueDecoder>;
  private readonly rooms = { dictionary: new Room(), data: new Room(), places: new Room(), codes: new Room() };
  private pages!: Pages;
  private vector!: Vector;
  private pageRows = 0;
  private dictionary: Values | undefined;
  /** Where the next page starts, and where the last one that is needed ends. */
  private offset = 0;
  private ahead = 0;
  private rowsToSkip = 0;

  constructor(leaf: Leaf, decompressor: Decompressor) {
    this.leaf = leaf;
    this.decompressor = decompressor;
    this.decoders = { dictionary: new ValueDecoder(leaf), data: new ValueDecoder(leaf) };
  }

  /** Goes to a chunk, of which the rows from `from` up to `to` will be taken. */
  async open(pages: Pages, from: number, to: number): Promise<void> {
    const { codec, num_values: rows } = pages.metadata;
    if (codec !== 'UNCOMPRESSED') await this.decompressor.load(codec);
    [this.pages, this.dictionary, this.left] = [pages, undefined, 0];
    [this.offset, this.ahead, this.rowsToSkip] = [pages.start, pages.end, from];
    if (to - from >= rows || pages.end - pages.start < SEARCHED_BYTES) return;
    if (from === 0)
      return void (this.ahead = pages.start + Math.floor(((pages.end - pages.start) * to) / Number(rows)));
    const places = await pages.list(false);
    const first = places.findLast(({ firstRow }) => firstRow <= from);
    if (first === undefined) throw damaged('its index has no first page');
    [this.offset, this.rowsToSkip] = [first.offset, from - first.firstRow];
    this.ahead = places.find(({ firstRow }) => firstRow >= to)?.offset ?? pages.end;
  }

  /** Goes on to the next page that has rows to take. */
  async turn(): Promise<void> {
    while (this.left === 0) {
      const page = await this.pages.pageAt(this.offset, this.ahead);
      this.offset = page.end;
      if (page.rows > this.pages.metadata.num_values) throw damaged('a page has more rows than its row group');
      const skipped = Math.min(this.rowsToSkip, page.rows);
      if (skipped < page.rows) this.vector = await this.read(page);
      this.rowsToSkip -= skipped;
      [this.pageRows, this.left] = [page.rows, page.rows - skipped];
    }
  }

  take(count: number): Vector {
    const start = this.pageRows - this.left;
    this.left -= count;
    return sliceOf(this.vector, start, start + count);
  }

  private expand(bytes: Uint8Array, size: number, room: Room): Uint8Array {
    const { codec } = this.pages.metadata;
    return codec === 'UNCOMPRESSED' ? bytes : this.decompressor.expand(codec, bytes, size, room);
  }

  /** It is fetched only for a page that uses it, since writers give up on a dictionary that grows too large. */
  private async readDictionary(): Promise<Values> {
    const [page, body] = await this.pages.first();
    const count = page.header.dictionary_page_header?.num_values ?? -1;
    if (!(count >= 0 && count <= MAX_ROWS)) throw damaged('its dictionary is missing');
    const bytes = this.expand(body, page.header.uncompressed_page_size, this.rooms.dictionary);
    return this.decoders.dictionary.decode('PLAIN', bytes, count);
  }

  /** The encoding, the definition levels and the values of a page in either version. */
  private parts({ header }: Page, body: Uint8Array): [Encoding, Uint8Array, Uint8Array] {
    const { data_page_header: first, data_page_header_v2: second, uncompressed_page_size: size } = header;
    if (second && header.type === 'DATA_PAGE_V2') {
      const end = second.repetition_levels_byte_length + second.definition_levels_byte_length;
      const [levels, values] = [body.subarray(second.repetition_levels_byte_length, end), body.subarray(end)];
      return [
        second.encoding,
        levels,
        second.is_compressed ? this.expand(values, size - end, this.rooms.data) : values,
      ];
    }
    const { encoding, definition_level_encoding: levelEncoding } = first as NonNullable<typeof first>;
    const bytes = this.expand(body, size, this.rooms.data);
    if (this.leaf.present === 0) return [encoding, bytes, bytes];
    if (levelEncoding !== 'RLE')
      throw unsupported(`Its nulls have the encoding ${levelEncoding}, which cannot be read`);
    return [encoding, ...splitAtLength(bytes)];
  }

  private async read(page: Page): Promise<Vector> {
    const { rows, header } = page;
    const isCoded = (header.data_page_header ?? header.data_page_header_v2)?.encoding?.endsWith('DICTIONARY');
    const dictionary = isCoded ? (this.dictionary ??= await this.readDictionary()) : undefined;
    const [encoding, levels, bytes] = this.parts(page, await this.pages.body(page, this.ahead));
    const { present } = this.leaf;
    const places = this.rooms.places.ints(rows);
    const count = present === 0 ? rows : decode('unpackLevels', levels, present, rows, places);
    if (!dictionary)
      return { values: this.decoders.data.decode(encoding, bytes, count), codes: count < rows ? places : null };

    const codes = this.rooms.codes.ints(count);
    if (count > 0 && decode('unpackRuns', bytes.subarray(1), bytes[0], count, codes) >= lengthOf(dictionary))
      throw damaged('a value is not in its dictionary');
    if (count === rows) return { values: dictionary, codes };
    for (let row = 0; row < rows; row++) if (places[row] >= 0) places[row] = codes[places[row]];
    return { values: dictionary, codes: places };
  }
}
