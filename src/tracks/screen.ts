// Which fixes of a track to believe, and which of them to join. Every way of making tracks from fixes comes here.
import { Interpolation } from '../../bindings/layout.js';
import * as kernels from '../../bindings/kernels.js';
import { optionalFlag, positiveNumber } from '../base/arguments.js';
import { metresPerSecond, type SpeedUnit } from '../geometry/units.js';
import { pathBlock, type PathSpace } from './assemble.js';
import { dropSpeedOutliers, withFixes } from './movement/clean.js';
import { knownPart } from './movement/silences.js';
import { Subject } from './movement/subject.js';
import { type GapRule, gapRule, type MaxGap, startsAfterSilences } from './silence.js';
import type { Track } from './track.js';

/** Which fixes to believe, and which to join. By default all are kept and joined. */
export interface ScreenOptions {
  /** Fixes farther apart in time are not joined: the path and its measures have a gap there. */
  maxGap?: MaxGap;
  /** Drops the fewest fixes that must go for the speed over the ground to stay within this. */
  maxSpeed?: number;
  /** The unit of `maxSpeed`. Metres a second by default. */
  unit?: SpeedUnit;
  /** Drops the fixes at exactly (0, 0), which receivers report when they have no position. */
  dropNullIsland?: boolean;
}

/** @internal */
export const SCREEN_OPTIONS = ['maxGap', 'maxSpeed', 'unit', 'dropNullIsland'] as const;

/** @internal Checked `ScreenOptions`. */
export interface ScreenRules {
  maxGap: GapRule | undefined;
  maxSpeed: number | undefined;
  unit: SpeedUnit | undefined;
  dropNullIsland: boolean;
}

/** @internal */
export function screenRules({ maxGap, maxSpeed, unit, dropNullIsland }: ScreenOptions = {}): ScreenRules {
  metresPerSecond(unit, null);
  return {
    maxGap: maxGap === undefined ? undefined : gapRule(maxGap),
    maxSpeed: maxSpeed === undefined ? undefined : positiveNumber(maxSpeed, 'maxSpeed to be a number'),
    unit,
    dropNullIsland: optionalFlag(dropNullIsland, 'dropNullIsland', false),
  };
}

/** The indices of the marks that are set; null if all are. */
function markedIndices(marks: Uint8Array): Int32Array | null {
  if (!marks.includes(0)) return null;
  const indices = new Int32Array(marks.length);
  let count = 0;
  for (let i = 0; i < marks.length; i++) if (marks[i]) indices[count++] = i;
  return indices.subarray(0, count);
}

function marksAwayFromNullIsland(x: ArrayLike<number>, y: ArrayLike<number>): Uint8Array {
  const marks = new Uint8Array(x.length);
  for (let i = 0; i < marks.length; i++) marks[i] = Number(x[i] !== 0 || y[i] !== 0);
  return marks;
}

/** @internal The fixes that are not at (0, 0); null for all. It comes before ordering, so that none displaces a good fix. */
export const awayFromNullIsland = (x: ArrayLike<number>, y: ArrayLike<number>): Int32Array | null =>
  markedIndices(marksAwayFromNullIsland(x, y));

/** @internal */
export interface ScreenedFixes {
  /** The indices of the fixes that are within reach; null for all. */
  kept: Int32Array | null;
  /** Among those, the first of each sequence. */
  starts: readonly number[];
}

/** @internal Applies `maxSpeed` and then `maxGap` to fixes in order of time, so that a lone wild fix goes too. */
export function screenFixes(
  times: BigInt64Array,
  starts: readonly number[],
  x: Float64Array,
  y: Float64Array,
  space: PathSpace,
  { maxGap, maxSpeed, unit }: ScreenRules,
  id: string,
): ScreenedFixes {
  let kept: Int32Array | null = null;
  if (maxSpeed !== undefined) {
    const block = pathBlock(times, starts, [x, y], space, id, Interpolation.Step);
    kept = markedIndices(kernels.reachableFixes(block, maxSpeed * metresPerSecond(unit, block)));
  }
  if (kept === null)
    return { kept, starts: maxGap === undefined ? starts : startsAfterSilences(times, starts, maxGap) };
  // Each sequence keeps a fix at least.
  const [keptTimes, keptStarts] = [new BigInt64Array(kept.length), [] as number[]];
  for (let place = 0; place < kept.length; place++) {
    keptTimes[place] = times[kept[place]];
    if (kept[place] >= starts[keptStarts.length]) keptStarts.push(place);
  }
  return { kept, starts: maxGap === undefined ? keptStarts : startsAfterSilences(keptTimes, keptStarts, maxGap) };
}

/** @internal The same for a track that a file holds whole. Null if no fix is left. */
export function screenTrack(track: Track, { maxGap, maxSpeed, unit, dropNullIsland }: ScreenRules): Track | null {
  if (dropNullIsland) {
    const subject = new Subject(track);
    const marks = marksAwayFromNullIsland(subject.block.column(0), subject.block.column(1));
    if (!marks.includes(1)) return null;
    track = withFixes(subject, marks);
  }
  if (maxSpeed !== undefined) track = dropSpeedOutliers(track, maxSpeed, unit);
  return maxGap === undefined ? track : knownPart(new Subject(track), maxGap);
}
