export type { LeftOut, LeftOutReason } from './collect/report.js';
export type { FileFormat, FoundColumns } from './collect/table.js';
export type { TrackInput } from './input/chunks.js';
export type { ColumnName, ReadTracksOptions, ReadProgress } from './options.js';
export { readTracks, type TrackFile } from './read.js';
export { type WriteFormat, type WriteTracksOptions, writeTrackChunks, writeTracks } from './write.js';
