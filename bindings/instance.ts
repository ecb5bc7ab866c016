// Instantiates the core and holds views of its memory.
import coreModule from '#wasm';
import { type ErrorCode, overLimit, TempointError } from './error.js';
import { SCRATCH_TOP, STATIC_BYTES } from './layout.js';
import { Slab } from './slab.js';

/** The raw exports. bindings/kernels.ts gives each its real types. */
export type Exports = Record<string, (...args: (number | bigint)[]) => number | bigint> & {
  allocate(bytes: number): number;
};

const PAGE_BYTES = 65_536;
const MAX_MEMORY_BYTES = 2 ** 32 - PAGE_BYTES;
const CODES: ErrorCode[] = ['INVALID_INPUT', 'UNSUPPORTED', 'LIMIT', 'INTERNAL'];

export let core: Exports;
/** Views of the core's memory. Growth replaces them, so read this anew after each call or allocation. */
export let heap: Slab;

let memory: WebAssembly.Memory;
let sideModules = new Map<WebAssembly.Module, Exports>();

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

/** AssemblyScript keeps a string as UTF-16, after its length in bytes. */
const readString = (address: number): string =>
  String.fromCharCode(...new Uint16Array(heap.bytes.buffer, address, heap.ints[address / 4 - 1] / 2));

function raise(kind: number, template: number, first: number, second: number, time: bigint): never {
  const code = CODES[kind];
  if (code === 'INTERNAL') throw new Error(`assertion failed: ${readString(template)} (${first}:${second})`);
  const numbers = [first, second];
  const fill = (mark: string): string => (mark === '%t' ? isoTime(time) : String(numbers.shift()));
  throw new TempointError(code, readString(template).replace(/%[nt]/g, fill));
}

function start(module: WebAssembly.Module): Exports {
  const env = { memory, 'Math.exp': Math.exp, 'Math.log': Math.log, 'Math.log10': Math.log10 };
  return new WebAssembly.Instance(module, { env, host: { grow, raise } }).exports as Exports;
}

/** Starts a new instance, with empty memory. */
export function instantiate(): void {
  core = start(coreModule);
  memory = (core as WebAssembly.Exports).memory as WebAssembly.Memory;
  heap = new Slab(memory.buffer);
  sideModules = new Map();
}

/** The kernels of a module that works in the core's memory. It starts when it is first called. */
export function exportsOf(module: WebAssembly.Module): Exports {
  let exports = sideModules.get(module);
  if (exports === undefined) sideModules.set(module, (exports = start(module)));
  return exports;
}

/** Starts the scratch space anew, this many bytes above the static data. */
export function resetScratch(cacheBytes: number): void {
  heap.ints[SCRATCH_TOP / 4] = STATIC_BYTES + cacheBytes;
}

instantiate();
