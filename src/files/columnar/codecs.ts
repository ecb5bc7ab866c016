// Decompression into a buffer of the stated size, so that nothing can expand without end.
import { overLimit, TempointError, unsupported } from '../../../bindings/error.js';
import { damaged, expand, type Run } from '../../../bindings/parquet.js';
import { MAX_BYTES, type Room } from './source.js';

/** Whether the input expands to just the length of the output, which it then fills. */
type Expander = (input: Uint8Array, output: Uint8Array) => boolean;

/** A file may expand to this many bytes, and so many more for each of its own. */
const [FREE_BYTES, MAX_RATIO] = [2 ** 26, 4000];

const whole = (input: Uint8Array): Run[] => [{ start: 0, end: input.length }];
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Hadoop puts the sizes before each block. Other writers use the same codec's name for one bare block. */
function hadoopRuns(input: Uint8Array): Run[] {
  const runs: Run[] = [];
  let at = 0;
  while (at + 8 <= input.length) runs.push({ start: at + 8, end: (at += 8 + viewOf(input).getUint32(at + 4)) });
  return at === input.length ? runs : whole(input);
}

function frameRuns(input: Uint8Array): Run[] {
  const view = viewOf(input);
  if (view.getUint32(0, true) !== 0x184d2204) return [];
  const flags = input[4];
  const [hasBlockSums, hasSize, hasDictionary] = [flags & 16, flags & 8, flags & 1];
  const runs: Run[] = [];
  for (let at = 7 + (hasSize ? 8 : 0) + (hasDictionary ? 4 : 0); ; at += hasBlockSums ? 4 : 0) {
    const word = view.getInt32(at, true);
    if (word === 0) return runs;
    runs.push({ start: at + 4, end: (at += 4 + (word & 0x7fffffff)), isStored: word < 0 });
  }
}

interface Stream {
  push(piece: Uint8Array, isLast: boolean): void;
}

/** For a library that hands on what it has expanded. It gets small pieces, since it expands each one whole. */
const streamed =
  (open: (take: (bytes: Uint8Array) => void) => Stream): Expander =>
  (input, output) => {
    let filled = 0;
    // Too much makes `set` throw.
    const stream = open((bytes) => (output.set(bytes, filled), (filled += bytes.length)));
    for (let at = 0, size = 2 ** 15; at < input.length; at += size)
      stream.push(input.subarray(at, at + size), at + size >= input.length);
    return filled === output.length;
  };

const EXPANDERS: Record<string, (() => Expander | Promise<Expander>) | undefined> = {
  SNAPPY: () => (input, output) => expand('snappy', input, whole(input), output),
  ZSTD: () => (input, output) => expand('zstd', input, whole(input), output),
  LZ4: () => (input, output) => expand('lz4', input, hadoopRuns(input), output),
  LZ4_RAW: () => (input, output) => expand('lz4', input, whole(input), output),
  LZ4_FRAME: () => (input, output) => expand('lz4', input, frameRuns(input), output),
  GZIP: () => import('fflate').then(({ Gunzip }) => streamed((take) => new Gunzip(take))),
};

/** Expands the pieces of one file. */
export class Decompressor {
  private readonly expanders = new Map<string, Expander>();
  private allowance = FREE_BYTES;

  /** Must come before `expand` with that codec. */
  async load(codec: string): Promise<void> {
    const load = EXPANDERS[codec];
    if (load === undefined)
      throw unsupported(
        `The input is compressed with ${codec ?? 'an unknown codec'}. Write it with snappy, zstd, gzip or LZ4`,
      );
    if (!this.expanders.has(codec)) this.expanders.set(codec, await load());
  }

  expand(codec: string, input: Uint8Array, size: number, room: Room): Uint8Array {
    if (!(size >= 0)) throw damaged('a size is negative');
    this.allowance += MAX_RATIO * input.length - size;
    if (size > MAX_BYTES || this.allowance < 0)
      throw overLimit(`The input expands too far: ${input.length} bytes of it would become ${size}`);
    const output = room.bytes(size);
    try {
      if (size === 0 || this.expanders.get(codec)?.(input, output)) return output;
    } catch (error) {
      if (error instanceof TempointError) throw error;
    }
    throw damaged(`its ${codec.toLowerCase()} data does not expand to the stated size`);
  }
}
