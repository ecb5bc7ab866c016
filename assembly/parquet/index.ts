// Decodes the pages of Parquet and the buffers of Arrow. The module has a memory of its own, which the caller lays out.
// Each function checks what it reads against the ends that it is given, but may touch 32 bytes past them.
// The compiler looks for its `abort` there.
import '../base/errors';

export { crc32 } from './checksum';
export { lz4, snappy } from './codecs';
export { findWords, unpackDeltas, unpackLevels, unpackRuns } from './encodings';
export { zstd } from './zstd/frames';

export function firstFreeAddress(): usize {
  return __heap_base;
}
