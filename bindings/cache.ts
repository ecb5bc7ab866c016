// The core's memory is static data, then a cache of operands, then scratch space for one call.
import { expected, overLimit, TempointError } from './error.js';
import { core, type Exports, heap, instantiate, resetScratch } from './instance.js';
import type { Packed } from './packed.js';

let cacheLimit = 32 * 2 ** 20;
let cacheBytes = 0;
/** Emptying the cache starts a new epoch, which makes every remembered address stale. */
let epoch = 1;

const padded = (operand: Packed): number => Math.ceil(operand.byteLength / 16) * 16;

export const isCached = (operand: Packed): boolean => operand.epoch === epoch;

export const fitsCache = (operand: Pick<Packed, 'byteLength'>): boolean => operand.byteLength <= cacheLimit;

function emptyCache(): void {
  epoch++;
  cacheBytes = 0;
}

/**
 * Operands that together pass the limit are admitted all the same. They get a quarter more, so that a large one which
 * meets many small ones in turn is not copied again for each.
 */
function admit(operands: readonly Packed[]): void {
  let missing = 0;
  let needed = 0;
  for (const operand of operands) {
    needed += padded(operand);
    if (!isCached(operand)) missing += padded(operand);
  }
  if (missing > 0 && cacheBytes + missing > Math.max(cacheLimit, 1.25 * needed)) emptyCache();
  for (const operand of operands) {
    if (isCached(operand)) continue;
    resetScratch(cacheBytes);
    const address = core.allocate(operand.byteLength) >>> 0;
    heap.bytes.set(operand.bytes, address);
    cacheBytes += padded(operand);
    operand.address = address;
    operand.epoch = epoch;
  }
}

/** Gives the operands an address and clears the scratch space. */
export function beginCall(first?: Packed, second?: Packed): Exports {
  if (first !== undefined && (first.epoch !== epoch || (second !== undefined && second.epoch !== epoch))) {
    admit(second === undefined ? [first] : [first, second]);
  }
  resetScratch(cacheBytes);
  return core;
}

export function beginCallWithAll(operands: readonly Packed[]): Exports {
  admit(operands);
  return beginCall();
}

function restart(): void {
  instantiate();
  emptyCache();
}

/** The error to throw for one that came out of a call. After a trap the instance cannot be trusted, so it is replaced. */
export function recover(error: unknown): TempointError {
  if (error instanceof TempointError) return error;
  restart();
  if (error instanceof RangeError && /alloc|memory|typed array length|string length/i.test(error.message)) {
    return overLimit('There is not enough memory for the result');
  }
  return new TempointError('INTERNAL', `tempoint failed unexpectedly: ${String(error)}`, { cause: error });
}

/** Settings that hold for the whole process. */
export interface Configuration {
  /** How many bytes of recently used values the WebAssembly core keeps at hand. 32 MiB unless set. */
  cacheBytes?: number;
}

/** Changes the settings, and gives the core's memory back to the host. Every value stays usable. */
export function configure(configuration: Configuration): void {
  if (typeof configuration !== 'object' || configuration === null)
    throw expected('an object of settings', configuration);
  const { cacheBytes: limit = cacheLimit, ...others } = configuration;
  const [stray] = Object.keys(others);
  if (stray !== undefined) throw expected('only the setting cacheBytes', stray);
  if (typeof limit !== 'number' || !(limit >= 0 && limit <= 2 ** 31))
    throw expected('cacheBytes from 0 to 2^31', limit);
  cacheLimit = limit;
  restart();
}

/** The memory of the WebAssembly core. Values themselves live in JavaScript's heap. */
export interface MemoryUsage {
  /** All that the core holds: the cache and the working space of the largest call so far. */
  coreBytes: number;
  /** The part that holds copies of recently used values. */
  cacheBytes: number;
}

/** How much memory the WebAssembly core holds. */
export function memoryUsage(): MemoryUsage {
  return { coreBytes: heap.bytes.length, cacheBytes };
}
