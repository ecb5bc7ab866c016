// Decodes the values of one page.
import type { Encoding } from 'hyparquet';
import { overLimit, unsupported } from '../../bindings/error.js';
import { damaged, decode } from '../../bindings/parquet.js';
import { bigIntegerOf, fromBigIntegers, numbersOf } from '../files/columnar/numbers.js';
import { MAX_BYTES, Room, type Values, wordAt, type Words, wordsOf } from '../files/columnar/source.js';
import { utf8 } from '../files/input/chunks.js';
import { toHex } from '../binary/bytes.js';
import type { Leaf } from './schema.js';

/** The bytes that follow their length in four bytes, and those after them. */
export function splitAtLength(bytes: Uint8Array): [Uint8Array, Uint8Array] {
  const end = 4 + new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true);
  if (end > bytes.length) throw damaged('a page is shorter than its parts');
  return [bytes.subarray(4, end), bytes.subarray(end)];
}

/** Numbers that are stored as differences, and the bytes after them. */
function deltas(bytes: Uint8Array, count: number): [Int32Array, Uint8Array] {
  const numbers = new Int32Array(count);
  return [numbers, bytes.subarray(decode('unpackDeltas', bytes, 4, count, numbers))];
}

function wordsAfterLengths(page: Uint8Array, count: number): Words {
  const [lengths, bytes] = deltas(page, count);
  const offsets = new Int32Array(count + 1);
  lengths.forEach((length, i) => {
    if (length < 0 || offsets[i] + length > bytes.length) throw damaged('a page is shorter than its values');
    offsets[i + 1] = offsets[i] + length;
  });
  return { bytes, starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
}

/** Each word starts with some bytes of the one before. */
function wordsAfterPrefixes(page: Uint8Array, count: number): Words {
  const [prefixes, rest] = deltas(page, count);
  const suffixes = wordsAfterLengths(rest, count);
  const offsets = new Int32Array(count + 1);
  prefixes.forEach((prefix, i) => {
    if (prefix < 0 || prefix > offsets[i] - (offsets[i - 1] ?? 0)) throw damaged('a value repeats more than there is');
    const end = offsets[i] + prefix + suffixes.ends[i] - suffixes.starts[i];
    if (end > MAX_BYTES) throw overLimit(`A page expands to over ${MAX_BYTES} bytes`);
    offsets[i + 1] = end;
  });
  const bytes = new Uint8Array(offsets[count]);
  prefixes.forEach((prefix, i) => {
    if (prefix > 0) bytes.copyWithin(offsets[i], offsets[i - 1], offsets[i - 1] + prefix);
    bytes.set(wordAt(suffixes, i), offsets[i] + prefix);
  });
  return { bytes, starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
}

/** Its results are valid until its next call, and may be views of the page. */
export class ValueDecoder {
  private readonly leaf: Leaf;
  private readonly width: number | undefined;
  private readonly plainRoom = new Room();
  private readonly room = new Room();

  constructor(leaf: Leaf) {
    this.leaf = leaf;
    this.width =
      leaf.storage?.width ?? (leaf.element.type === 'BYTE_ARRAY' ? undefined : (leaf.element.type_length ?? 0));
  }

  decode(encoding: Encoding, page: Uint8Array, count: number): Values {
    const { width = 0, leaf } = this;
    if (count === 0) return leaf.storage ? new Float64Array() : wordsOf([]);
    switch (encoding) {
      case 'PLAIN':
        return this.plain(page, count);
      case 'RLE': {
        const bits = this.plainRoom.ints(count);
        decode('unpackRuns', splitAtLength(page)[0], 1, count, bits);
        return Float64Array.from(bits);
      }
      case 'DELTA_BINARY_PACKED': {
        if (!/^INT(?:32|64)/.test(leaf.element.type ?? '')) break;
        const plain = this.plainRoom.bytes(count * width);
        decode('unpackDeltas', page, width, count, plain);
        return this.plain(plain, count);
      }
      case 'BYTE_STREAM_SPLIT': {
        if (count * width !== page.length) throw damaged('a page does not hold the values that its header counts');
        const plain = this.plainRoom.bytes(page.length);
        for (let byte = 0, from = 0; byte < width; byte++)
          for (let to = byte; to < plain.length; to += width) plain[to] = page[from++];
        return this.plain(plain, count);
      }
      case 'DELTA_LENGTH_BYTE_ARRAY':
        return this.spelt(wordsAfterLengths(page, count));
      case 'DELTA_BYTE_ARRAY':
        return this.spelt(wordsAfterPrefixes(page, count));
    }
    throw unsupported(`It has ${encoding ? `the encoding ${encoding}` : 'an unknown encoding'}, which cannot be read`);
  }

  private plain(bytes: Uint8Array, count: number): Values {
    const { width, leaf } = this;
    if (leaf.storage) return numbersOf(bytes, count, leaf.storage, this.room);
    if (width === 0 || count * (width ?? 4) > bytes.length) throw damaged('a page is shorter than its values');
    const bounds = this.room.ints(2 * count);
    if (width === undefined) decode('findWords', bytes, 0, count, bounds);
    else for (let i = 0; i < count; i++) bounds[count + i] = (bounds[i] = i * width) + width;
    return this.spelt({ bytes, starts: bounds.subarray(0, count), ends: bounds.subarray(count) });
  }

  private spelt(words: Words): Values {
    const { spelling, element, storage } = this.leaf;
    if (storage) return numbersOf(words.bytes, words.starts.length, storage, this.room);
    if (spelling === undefined) return words;
    const list = Array.from(words.starts, (_, i) => wordAt(words, i));
    if (list.some((word) => word.length > 64)) throw damaged(`a ${spelling} is too long`);
    if (spelling === 'decimal')
      return fromBigIntegers(
        list.map((word) => bigIntegerOf(word.toReversed())),
        element.scale,
      );
    return wordsOf(
      list.map((word) =>
        utf8(
          toHex(word)
            .toLowerCase()
            .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
        ),
      ),
    );
  }
}
