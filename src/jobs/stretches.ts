// A track that is too long for the memory is built a window of time at a time.
import type { Block } from '../../bindings/block.js';
import { describe, overLimit, type TempointError } from '../../bindings/error.js';
import { wrapPoint } from '../temporal/registry.js';
import { gapLimit, gapRule } from '../tracks/silence.js';
import type { Track } from '../tracks/track.js';
import type { Job } from './definitions/index.js';
import { appended, fixAt, fixesBetween } from './definitions/slices.js';
import { bordersAmong } from './partitions.js';
import { batchesOf, type Run, type Selection } from './runs.js';
import type { Setup } from './thread.js';

export interface LongTrack {
  id: string;
  rows: number;
  /** The most rows that fit. */
  most: number;
  runs: readonly Run[];
  selection: Selection;
  /** The track of some of its rows, if any of them is kept. */
  build(runs: readonly Run[], selection: Selection): Track | undefined;
}

export const tooLong = ({ id, rows, most }: LongTrack, why: string): TempointError =>
  overLimit(
    `The ${rows} rows of ${describe(id)} are more than the ${most} that fit in memory, and ${why}. Raise the option \`memory\``,
  );

/** Columns whose meaning depends on rows at other times. */
const isPlainColumn = (name: string): boolean => ['time', 'x', 'y', 'z'].includes(name) || name.includes(':');

/** Windows that each hold well under `most` rows, with the runs that reach into each. */
function windowsOf({ runs, selection, most }: LongTrack): { from: number; to: number; runs: Run[] }[] {
  const step = Math.ceil(most / 256);
  const samples: [number, number][] = [];
  let seen = 0;
  const spans = runs.map((run) => {
    let [least, greatest] = [Infinity, -Infinity];
    for (const { columns } of batchesOf([run], selection)) {
      for (const time of columns.time) {
        [least, greatest] = [Math.min(least, time), Math.max(greatest, time)];
        if (seen++ % step === 0) samples.push([time, step]);
      }
    }
    return { least, greatest };
  });
  const borders = [-Infinity, ...bordersAmong(samples, most / 2), Infinity];
  return borders.slice(1).map((to, k) => {
    const from = borders[k];
    return { from, to, runs: runs.filter((_, run) => spans[run].least < to && spans[run].greatest >= from) };
  });
}

const withPath = (track: Track, block: Block): Track => ({ ...track, path: wrapPoint(block) });

const lastFixOf = (block: Block): Block => fixesBetween(block, block.count - 1, block.count - 1);

/** Each stretch but the first starts with the last fix of the one before. */
export function* stretchesOf(long: LongTrack, { readOptions }: Setup): Generator<Track> {
  const { maxGap = Infinity, maxSpeed, box } = readOptions;
  if (maxSpeed !== undefined || box !== undefined)
    throw tooLong(long, `the option \`${box ? 'box' : 'maxSpeed'}\` needs all of a track at once`);
  if (!long.runs.every(({ names }) => names.every(isPlainColumn)))
    throw tooLong(long, 'its segments, or its dates and local times, can be read only all at once');

  const rule = gapRule(maxGap);
  let [seam, limit]: [Block?, bigint?] = [];
  const windows = windowsOf(long);
  for (const { from, to, runs } of windows) {
    const keep: Selection['keep'] = (part, code, time) =>
      time >= from && time < to && (long.selection.keep?.(part, code, time) ?? true);
    const track = long.build(runs, { ...long.selection, keep });
    if (track === undefined) continue;
    const { block } = track.path;
    // Stretches that agree on the automatic limit have that of the whole.
    const own = gapLimit(rule, block.times());
    if (own !== (limit ??= own))
      throw tooLong(long, 'its silences cannot be told in parts unless the option `maxGap` is an interval');
    if (seam && seam.dims !== block.dims) throw tooLong(long, 'only some of its fixes have a height');
    yield seam ? withPath(track, appended(seam, block, block.startTime - seam.endTime <= limit)) : track;
    seam = lastFixOf(block);
  }
}

/** The shares of a job without slices, as if it had run on the whole track. */
export async function* sharesOfStretches(
  job: Job,
  long: LongTrack,
  stretches: Iterable<Track>,
): AsyncGenerator<unknown[]> {
  let open: unknown[] | undefined;
  let carried: Block | undefined;
  let secondsBefore = 0;
  for (const stretch of stretches) {
    const { block } = stretch.path;
    if (job.restart) {
      if (carried && carried.count > long.most) throw tooLong(long, 'one trip or stop alone has too many');
      const whole = carried ? appended(carried, block) : block;
      const shares = await job.run([withPath(stretch, whole)]);
      const { settled, from } = job.restart(shares, withPath(stretch, whole));
      [open, carried] = [shares.slice(settled.length), fixesBetween(whole, fixAt(whole, from), whole.count - 1)];
      yield settled;
    } else {
      const shares = await job.run([stretch]);
      const seam = {
        fix: withPath(stretch, fixesBetween(block, 0, 0)),
        secondsBefore,
        secondsAfter: stretch.path.duration('seconds'),
      };
      open = open ? await job.join?.(open, shares, seam) : shares;
      secondsBefore += seam.secondsAfter;
    }
  }
  yield open ?? [];
}

/** Stretches of one track that meet in a slice of time become one piece. The pieces of an id are neighbours. */
export function joinedPieces(pieces: readonly Track[]): Track[] {
  const joined: Track[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last?.id === piece.id) joined[joined.length - 1] = withPath(last, appended(last.path.block, piece.path.block));
    else joined.push(piece);
  }
  return joined;
}
