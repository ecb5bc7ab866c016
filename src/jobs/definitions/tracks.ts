import { optionsOf } from '../../base/arguments.js';
import type { Track } from '../../tracks/track.js';
import { packTrack, unpackTrack } from '../packing.js';
import type { WritingJob } from './job.js';

export const OPTIONS = [] as const;

/** The tracks as they were read. They can be gone through as often as the records can. */
export function createJob(options: object = {}): WritingJob<Track> {
  optionsOf(options, OPTIONS);
  return {
    reads: 'tracks',
    write: (track) => [packTrack(track)],
    assemble: (records) => ({
      *[Symbol.iterator]() {
        for (const record of records) yield unpackTrack(record);
      },
    }),
  };
}
