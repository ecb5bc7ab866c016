import { oneOf, optionsOf } from '../../base/arguments.js';
import {
  type FileLayout,
  layoutOf,
  mergeLayouts,
  trackWriter,
  WRITE_FORMATS,
  type WriteFormat,
} from '../../files/write.js';
import type { Track } from '../../tracks/track.js';
import type { Survey, WritingJob } from './job.js';
import { createJob as tracksJob } from './tracks.js';

/** The formats of `writeTracks`; Parquet and Arrow with a row for each fix; and both with a row for each track. */
export type ConvertFormat = WriteFormat | 'parquet' | 'arrow' | 'temporal-parquet' | 'geoarrow';

/** Settings for the job `convert`. */
export interface ConvertJobOptions {
  /** What to write. */
  to: ConvertFormat;
  /** The decimals of an encoded polyline, read or written. 5 by default. */
  precision?: number;
  /** @internal What the survey found. */
  layout?: FileLayout;
}

/** Each writer loads only when it is asked for. */
const COLUMNAR: Record<string, (tracks: Iterable<Track>) => Promise<Iterable<Uint8Array>>> = {
  parquet: async (tracks) => (await import('../../parquet/write.js')).writeParquetChunks(tracks),
  'temporal-parquet': async (tracks) =>
    (await import('../../parquet/write.js')).writeParquetChunks(tracks, { layout: 'temporal' }),
  arrow: async (tracks) => (await import('../../arrow/write.js')).writeArrowChunks(tracks),
  geoarrow: async (tracks) => (await import('../../arrow/write.js')).writeArrowChunks(tracks, { layout: 'trips' }),
};

export const CONVERT_FORMATS = [...WRITE_FORMATS, ...Object.keys(COLUMNAR)] as ConvertFormat[];

/** A file's head names the columns of all its tracks. */
const layouts: Survey<FileLayout> = {
  factOf: (track) => layoutOf([track]),
  settle(facts) {
    let layout = layoutOf([]);
    for (const fact of facts) layout = mergeLayouts(layout, fact);
    return { layout };
  },
};

function textJob(format: WriteFormat, { layout, precision }: Partial<ConvertJobOptions>): WritingJob<Uint8Array> {
  const writer = trackWriter(format, layout ?? layoutOf([]), format === 'polyline' ? { precision } : {});
  return {
    reads: 'tracks',
    effort: 6,
    survey: layout ? undefined : layouts,
    *write(track) {
      yield writer.separator;
      yield* writer.write(track);
    },
    *assemble(records) {
      yield Buffer.from(writer.head);
      // No separator stands before the first track.
      let count = 0;
      for (const record of records) if (count++ > 0 && record.length > 0) yield Buffer.from(record);
      yield Buffer.from(writer.tail);
    },
  };
}

export const OPTIONS = ['to', 'precision', 'layout'] as const;

export function createJob(options: ConvertJobOptions): WritingJob<Uint8Array> {
  const format = oneOf(optionsOf(options, OPTIONS).to, CONVERT_FORMATS, 'the option to');
  if (!Object.hasOwn(COLUMNAR, format)) return textJob(format as WriteFormat, options);
  const tracks = tracksJob();
  return {
    ...tracks,
    async *assemble(records) {
      yield* await COLUMNAR[format](tracks.assemble(records) as Iterable<Track>);
    },
  };
}
