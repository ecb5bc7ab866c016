export type { FileAccount } from './collect/account.js';
export type { LeftOut, LeftOutReason } from './collect/report.js';
export type { FileFormat, FoundColumns } from './collect/source.js';
export type { RangeSource, TrackInput } from './input/chunks.js';
export type { ColumnName, ReadOptions, ReadSeriesOptions, ReadTracksOptions, ReadProgress } from './options.js';
export { readTracks, type TrackFile } from './read.js';
export { readSeries, type SeriesColumns, type SeriesFile } from './series/read.js';
export { type WriteFormat, type WriteTracksOptions, writeTrackChunks, writeTracks } from './write.js';
