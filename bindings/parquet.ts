// The module that decodes Parquet and Arrow. Each call copies its input in and its result out, so reads can interleave.
import module from '#wasm/parquet';
import { invalid, overLimit, type TempointError } from './error.js';

export type Codec = 'snappy' | 'lz4' | 'zstd';
type Encoding = 'unpackRuns' | 'unpackLevels' | 'unpackDeltas' | 'findWords';

type Exports = Record<Codec | Encoding | 'crc32' | 'firstFreeAddress', (...values: number[]) => number> & {
  memory: WebAssembly.Memory;
};

/** The kernels read and write whole words, which may reach this far past an end. */
const SLACK = 64;
const PAGE_BYTES = 2 ** 16;
/** Memory cannot shrink, so an instance that has grown past this is dropped after its call. */
const KEPT_BYTES = 2 ** 25;

let kept: Exports | undefined;

export const damaged = (cause: string): TempointError => invalid(`The input is damaged or cut short: ${cause}`);

/** Places the input, with room for the output after it. */
function place(input: Uint8Array, outputBytes: number): { wasm: Exports; at: number; end: number; out: number } {
  const wasm = kept ?? (new WebAssembly.Instance(module).exports as Exports);
  const at = wasm.firstFreeAddress();
  const end = at + input.length;
  const out = Math.ceil(end / SLACK + 1) * SLACK;
  const lacking = out + outputBytes + SLACK - wasm.memory.buffer.byteLength;
  try {
    if (lacking > 0) wasm.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  } catch {
    throw overLimit(`There is no memory for a page of ${outputBytes} bytes`);
  }
  kept = wasm.memory.buffer.byteLength > KEPT_BYTES ? undefined : wasm;
  new Uint8Array(wasm.memory.buffer).set(input, at);
  return { wasm, at, end, out };
}

export function crc32(input: Uint8Array): number {
  const { wasm, at, end } = place(input, 0);
  return wasm.crc32(at, end);
}

/** A run of compressed bytes within an input, or of bytes that are stored as they are. */
export interface Run {
  start: number;
  end: number;
  isStored?: boolean;
}

/** Whether the runs, one after the other, expand to just the length of `output`, which they then fill. */
export function expand(codec: Codec, input: Uint8Array, runs: readonly Run[], output: Uint8Array): boolean {
  const { wasm, at, out } = place(input, output.length);
  const memory = new Uint8Array(wasm.memory.buffer);
  const outEnd = out + output.length;
  let next = out;
  for (const { start, end, isStored } of runs) {
    if (end > input.length || (isStored && end - start > outEnd - next)) return false;
    if (isStored) memory.copyWithin(next, at + start, at + end);
    next = isStored ? next + end - start : wasm[codec](at + start, at + end, out, next, outEnd);
    if (next === 0) return false;
  }
  output.set(memory.subarray(out, outEnd));
  return next === outEnd;
}

/** Decodes `count` items into `output`, and returns what assembly/parquet/encodings.ts says. */
export function decode(
  encoding: Encoding,
  input: Uint8Array,
  setting: number,
  count: number,
  output: Int32Array | Uint8Array,
): number {
  const { wasm, at, end, out } = place(input, output.byteLength);
  const result = wasm[encoding](at, end, setting, out, count);
  if (result < 0) throw damaged('a page does not hold the values that its header counts');
  if (encoding !== 'unpackLevels' || result < count) {
    const bytes = new Uint8Array(output.buffer, output.byteOffset, output.byteLength);
    bytes.set(new Uint8Array(wasm.memory.buffer, out, bytes.length));
  }
  return result;
}
