export { readTemporalParquet, type ReadTemporalParquetOptions, writeTemporalParquet } from './temporal.js';
export { openUrl } from './url.js';
export { writeParquet, writeParquetChunks, type WriteParquetOptions } from './write.js';
