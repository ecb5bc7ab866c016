// The directory of a ZIP archive, and its files as streams. Nothing is written anywhere.
import { describe, invalid, overLimit, type TempointError, unsupported } from '../../../bindings/error.js';
import { type Chunks, chunksOfRange, type RangeSource, readRange } from '../input/chunks.js';
import { counted, type Expansion, gunzip } from '../input/gunzip.js';
import { LenientDecoder } from '../input/text.js';

export interface ZipEntry {
  name: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  packedSize: number;
  size: number;
  offset: number;
}

const MAX_ENTRIES = 200_000;
const MAX_DIRECTORY_BYTES = 2 ** 26;

const enum Signature {
  File = 0x04034b50,
  Entry = 0x02014b50,
  End = 0x06054b50,
  End64 = 0x06064b50,
  Locator64 = 0x07064b50,
}

const [STORED, DEFLATED] = [0, 8];
const METHOD_NAMES: Record<number, string> = { 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'zstd', 95: 'xz' };
/** In place of a number that the ZIP64 record has. */
const TOO_WIDE = 0xffffffff;

const damaged = (): TempointError => invalid('The ZIP archive is damaged');

/** Little-endian numbers, with a check of their place. */
class Fields {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  at(offset: number, width: number): number {
    if (offset < 0 || offset + width > this.bytes.length) throw damaged();
    return this.bytes.subarray(offset, offset + width).reduceRight((value, byte) => value * 256 + byte, 0);
  }
}

const fieldsAt = async (file: RangeSource, start: number, length: number): Promise<Fields> =>
  new Fields(await readRange(file, start, start + length));

async function findDirectory(file: RangeSource): Promise<{ offset: number; size: number }> {
  // The record at the end has 22 bytes and a comment, and for ZIP64 a locator of 20 before it.
  const length = Math.min(file.byteLength, 42 + 0xffff);
  const tail = await fieldsAt(file, file.byteLength - length, length);
  let end = length - 22;
  while (end >= 0 && !(tail.bytes[end] === 0x50 && tail.at(end, 4) === Signature.End)) end--;
  if (end < 0) throw unsupported('The ZIP archive has no directory, so it is cut short or is one part of several');
  if (end < 20 || tail.at(end - 20, 4) !== Signature.Locator64)
    return { offset: tail.at(end + 16, 4), size: tail.at(end + 12, 4) };
  const wide = await fieldsAt(file, tail.at(end - 12, 8), 56);
  if (wide.at(0, 4) !== Signature.End64) throw damaged();
  return { offset: wide.at(48, 8), size: wide.at(40, 8) };
}

function widen(entry: ZipEntry, extras: Fields): void {
  for (let at = 0; at + 4 <= extras.bytes.length; at += 4 + extras.at(at + 2, 2)) {
    if (extras.at(at, 2) !== 1) continue;
    const wide = (['size', 'packedSize', 'offset'] as const).filter((field) => entry[field] === TOO_WIDE);
    wide.forEach((field, place) => (entry[field] = extras.at(at + 4 + 8 * place, 8)));
  }
}

/** The files, without the folders. */
export async function entriesOf(file: RangeSource): Promise<ZipEntry[]> {
  const { offset, size } = await findDirectory(file);
  if (offset + size > file.byteLength) throw damaged();
  const tooMany = (): TempointError => overLimit(`The ZIP archive has more than ${MAX_ENTRIES} files`);
  if (size > MAX_DIRECTORY_BYTES) throw tooMany();
  const directory = await fieldsAt(file, offset, size);
  const decoder = new LenientDecoder();
  const entries: ZipEntry[] = [];
  for (let at = 0; at < size;) {
    if (directory.at(at, 4) !== Signature.Entry) throw damaged();
    const nameEnd = at + 46 + directory.at(at + 28, 2);
    const extrasEnd = nameEnd + directory.at(at + 30, 2);
    const entry = {
      name: decoder.decode(directory.bytes.subarray(at + 46, nameEnd)).replaceAll('\\', '/'),
      isEncrypted: directory.at(at + 8, 2) % 2 === 1,
      method: directory.at(at + 10, 2),
      checksum: directory.at(at + 16, 4),
      packedSize: directory.at(at + 20, 4),
      size: directory.at(at + 24, 4),
      offset: directory.at(at + 42, 4),
    };
    widen(entry, new Fields(directory.bytes.subarray(nameEnd, extrasEnd)));
    if (!entry.name.endsWith('/') && entries.push(entry) > MAX_ENTRIES) throw tooMany();
    at = extrasEnd + directory.at(at + 32, 2);
    if (at > size) throw damaged();
  }
  return entries;
}

const littleEndian = (value: number, width: number): number[] =>
  Array.from({ length: width }, (_, place) => Math.floor(value / 256 ** place) % 256);

const storedBlock = (length: number, isLast: boolean): Uint8Array =>
  Uint8Array.of(+isLast, ...littleEndian(length, 2), ...littleEndian(0xffff - length, 2));

/** Framed as gzip, a file is unpacked and its checksum and size are checked by the runtime itself. */
async function* asGzip(data: Chunks, { method, checksum, size }: ZipEntry): Chunks {
  yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);
  if (method === DEFLATED) yield* data;
  else {
    for await (const chunk of data) {
      for (let at = 0; at < chunk.length; at += 0xffff) {
        const block = chunk.subarray(at, at + 0xffff);
        yield storedBlock(block.length, false);
        yield block;
      }
    }
    yield storedBlock(0, true);
  }
  yield Uint8Array.from([...littleEndian(checksum, 4), ...littleEndian(size, 4)]);
}

export async function* contentOfEntry(file: RangeSource, entry: ZipEntry, expansion: Expansion): Chunks {
  const { name, method, size } = entry;
  if (entry.isEncrypted) throw unsupported(`The ZIP archive needs a password for ${describe(name)}. Unpack it first`);
  if (method !== STORED && method !== DEFLATED) {
    const codec = METHOD_NAMES[method] ?? `method ${method}`;
    throw unsupported(`The ZIP archive has ${describe(name)} compressed with ${codec}. Unpack it first`);
  }
  expansion.check(size);
  const header = await fieldsAt(file, entry.offset, 30);
  if (header.at(0, 4) !== Signature.File) throw damaged();
  if (size === 0 && entry.checksum === 0) return;
  const start = entry.offset + 30 + header.at(26, 2) + header.at(28, 2);
  let left = size;
  const data = asGzip(chunksOfRange(file, start, start + entry.packedSize), entry);
  yield* counted(gunzip(data, damaged().message), (count) => {
    if ((left -= count) < 0) throw damaged();
    expansion.spend(count);
  });
  if (left > 0) throw damaged();
}
