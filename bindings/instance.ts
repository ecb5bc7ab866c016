// Instantiates the core and holds views of its memory.
import { instantiateSync } from '@assemblyscript/loader';
import coreModule from '#wasm';
import { type ErrorCode, overLimit, TempointError } from './error.js';
import { Slab } from './slab.js';

/** The raw exports. bindings/kernels.ts gives each its real types. */
export type Exports = Record<string, (...args: (number | bigint)[]) => number | bigint> & {
  startScratch(): number;
  allocate(bytes: number): number;
};

const PAGE_BYTES = 65_536;
const MAX_MEMORY_BYTES = 2 ** 32 - PAGE_BYTES;
const CODES: ErrorCode[] = ['INVALID_INPUT', 'UNSUPPORTED', 'LIMIT', 'INTERNAL'];

export let core: Exports;
/** Views of the core's memory. Growth replaces them, so read this anew after each call or allocation. */
export let heap: Slab;

let memory: WebAssembly.Memory;
let topIndex = 0;
let staticBytes = 0;
let readString: (address: number) => string;

function grow(bytes: number): void {
  const held = heap.bytes.length;
  const tryTotal = (total: number): boolean => {
    try {
      return total <= MAX_MEMORY_BYTES && memory.grow(Math.ceil((total - held) / PAGE_BYTES)) >= 0;
    } catch {
      return false;
    }
  };
  // Growing is slow, so take some more than is needed while the host has it.
  if (!tryTotal(bytes + Math.min(bytes / 4, 2 ** 24)) && !tryTotal(bytes)) {
    throw overLimit(`The operation needs ${Math.ceil(bytes / 2 ** 20)} MB of working memory, which cannot be had`);
  }
  heap = new Slab(memory.buffer);
}

function isoTime(microseconds: bigint): string {
  const rest = ((microseconds % 1000n) + 1000n) % 1000n;
  const iso = new Date(Number((microseconds - rest) / 1000n)).toJSON() ?? `${microseconds} µs`;
  return rest === 0n ? iso.replace('.000', '') : iso.replace('Z', `${String(rest).padStart(3, '0')}Z`);
}

function raise(kind: number, template: number, first: number, second: number, time: bigint): never {
  const code = CODES[kind];
  if (code === 'INTERNAL') throw new Error(`assertion failed: ${readString(template)} (${first}:${second})`);
  const numbers = [first, second];
  const fill = (mark: string): string => (mark === '%t' ? isoTime(time) : String(numbers.shift()));
  throw new TempointError(code, readString(template).replace(/%[nt]/g, fill));
}

/** Starts a new instance, with empty memory. */
export function instantiate(): void {
  const env: Record<string, unknown> = { 'Math.exp': Math.exp, 'Math.log': Math.log, 'Math.log10': Math.log10 };
  const { instance, exports } = instantiateSync(coreModule, { env, host: { grow, raise } });
  core = instance.exports as unknown as Exports;
  memory = instance.exports.memory as WebAssembly.Memory;
  heap = new Slab(memory.buffer);
  readString = exports.__getString;
  topIndex = core.startScratch() >> 2;
  staticBytes = heap.ints[topIndex];
}

/** Starts the scratch space anew, this many bytes above the static data. */
export function resetScratch(cacheBytes: number): void {
  heap.ints[topIndex] = staticBytes + cacheBytes;
}

instantiate();
