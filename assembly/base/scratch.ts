// A bump allocator over the memory above the cache. Each call from JavaScript starts it anew; nothing is freed.
import { SCRATCH_TOP } from '../layout';

/** Grows the memory to at least this many bytes, or throws. */
@external('host', 'grow')
declare function grow(bytes: f64): void;

/** Room after the last allocation, for vector loads that read past the end of a column. */
const SLACK: u64 = 64;

/** Uninitialised memory, aligned to 16 bytes. The size is a float so that a product cannot wrap around. */
export function allocate(bytes: f64): usize {
  const start = load<usize>(SCRATCH_TOP);
  const end = <u64>start + ((<u64>(<i64>min(bytes, 1e15)) + 15) & ~15);
  if (end + SLACK > (<u64>memory.size()) << 16) grow(<f64>(end + SLACK));
  store<usize>(SCRATCH_TOP, <usize>end);
  return start;
}

@global
function __allocateScratch(size: usize): usize {
  return allocate(<f64>size);
}

/** With `releaseScratch`, lets a loop reuse its space. Nothing allocated or grown in between may be used after. */
@inline
export function markScratch(): usize {
  return load<usize>(SCRATCH_TOP);
}

@inline
export function releaseScratch(mark: usize): void {
  store<usize>(SCRATCH_TOP, mark);
}
