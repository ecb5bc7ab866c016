// A job is written once, as partition, run and merge. The runner of this folder and Spark both drive it.
import { isoTime } from '../../files/fixes.js';
import { formatTime } from '../../time/format-time.js';
import type { Timestamp } from '../../time/timestamp.js';
import { zoneOf } from '../../time/zones.js';
import type { Track } from '../../tracks/track.js';
import type { WorkOptions } from '../../tracks/work.js';

/** A `time` is ISO 8601 text, and `json` is a list or an object. */
export type FieldType = 'string' | 'integer' | 'number' | 'boolean' | 'time' | 'json';

/** How the shares that `run` gives become rows. Shares are plain JSON. */
export interface Merge<Share, Row> {
  /** Shares with the same key make one row. */
  key(share: Share): string;
  /** Any order and any grouping give the same. */
  combine(a: Share, b: Share): Share;
  finish(share: Share): Row;
  /** Rows come in the order of these lists. `rankOf` gives a track's place in the input. */
  sortKey(share: Share, rankOf: (id: string) => number): number[];
}

/** A pass over all tracks, for an option that must be the same in every partition. */
export interface Survey<Fact = unknown> {
  /** Plain JSON. */
  factOf(track: Track): Fact;
  /** The options to add, from the facts in the order of the tracks. */
  settle(facts: Iterable<Fact>): object;
}

/** Where a long track is cut. */
export interface Seam {
  /** The fix that ends one stretch and starts the next. */
  fix: Track;
  /** For how long the track has a position before it, and in the next stretch. */
  secondsBefore: number;
  secondsAfter: number;
}

export interface Job<Subject = Track, Row = unknown, Share = Row> {
  /** `paths` are tracks without measures or properties, which are quicker to read. */
  reads: 'paths' | 'tracks' | 'series';
  /** Options of the reader that hold unless they are given. */
  readDefaults?: { maxGap?: 'auto' };
  /** About how many times as long as a summary it takes, which says how soon threads pay. 1 by default. */
  effort?: number;
  /** The columns of its rows. */
  fields: Record<string, FieldType>;
  /** Present while an option is still to be settled. The job is then loaded again, with that option. */
  survey?: Survey;
  /** Without this, a partition is any set of whole tracks. With it, it is a slice of time between two rising borders. */
  partition?(track: Track, borders: BigInt64Array): Iterable<[slice: number, piece: Track]>;
  run(subjects: Subject[], work?: WorkOptions): Share[] | Promise<Share[]>;
  merge?: Merge<Share, Row>;
  /** Lets a track be cut into stretches. From the shares so far and those of the next stretch, it gives those of both. */
  join?(earlier: Share[], later: Share[], seam: Seam): Share[] | Promise<Share[]>;
  /**
   * Another way to let a track be cut. From the shares of a stretch, it gives those that no later fix can change, and
   * the time from which the stretch must be run again, with the next.
   */
  restart?(shares: Share[], stretch: Track): { settled: Share[]; from: bigint };
}

/** A job that gives the tracks themselves, in some form, and no rows. */
export interface WritingJob<Piece = unknown> extends Pick<Job, 'reads' | 'effort' | 'readDefaults' | 'survey'> {
  write(track: Track): Iterable<string | Uint8Array>;
  /** From what `write` gave, in the order of the tracks. Each record lasts until the next is asked for. */
  assemble(records: Iterable<Uint8Array>): Iterable<Piece> | AsyncIterable<Piece>;
}

/** The option of every job whose rows have times. */
export interface ShowZoneOptions {
  /** The zone in which times are written, each with its offset. UTC by default. */
  showZone?: string;
}

/** Writes ISO 8601, with `Z` or with a zone's offset. */
export function timeWriter(zone: string | undefined): (time: Timestamp) => string {
  if (zone === undefined) return (time) => isoTime(time.epochMicroseconds);
  zoneOf(zone);
  return (time) => formatTime(time.epochMicroseconds, zone, 'T').replace(/[+-]\d\d$/, '$&:00');
}
