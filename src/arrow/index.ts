export { type ArrowTable, seriesFromArrow, tracksFromArrow } from './read.js';
export { toArrow, writeArrow, writeArrowChunks, type WriteArrowOptions } from './write.js';
