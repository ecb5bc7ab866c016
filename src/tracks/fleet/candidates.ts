// Goes through a fleet's time once, to find which tracks may be near each other and when.
import type { Block } from '../../../bindings/block.js';
import { lastWhere } from '../../../bindings/search.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { packTracks, type TrackPack, type TrackPart } from '../../../bindings/track-pack.js';
import type { Work } from '../work.js';

/** One fix in this many tells how the fixes are spread over time. */
const FIXES_A_SAMPLE = 32;
/** A track's box is drawn around about this many legs: fewer make more boxes, and more make more of them overlap. */
const LEGS_A_STEP = 8;
const LEAST_SAMPLES_A_STEP = 8;
/** Some four megabytes of fixes enter the core at a time. */
const SAMPLES_A_PACK = 5000;

/** The start of a step of time, with the number of samples before it. */
interface Step {
  time: bigint;
  samples: number;
}

/** The steps of a fleet's time, and then its end. */
function stepsOf(blocks: readonly Block[]): Step[] {
  const samples = new BigInt64Array(blocks.reduce((sum, { count }) => sum + 1 + Math.ceil(count / FIXES_A_SAMPLE), 0));
  let count = 0;
  blocks.forEach((block, track) => {
    const times = block.times();
    samples[count++] = times[0];
    // Tracks that tick together are sampled at different ticks.
    for (let i = 1 + (track % FIXES_A_SAMPLE); i < times.length; i += FIXES_A_SAMPLE) samples[count++] = times[i];
  });
  samples.subarray(0, count).sort();
  const starts = BigInt64Array.from(blocks, (block) => block.startTime).sort();
  const ends = BigInt64Array.from(blocks, (block) => block.endTime).sort();
  const steps: Step[] = [];
  for (let at = 0, started = 0, ended = 0; at < count;) {
    const time = samples[at];
    if (time !== steps.at(-1)?.time) steps.push({ time, samples: at });
    while (starts[started] <= time) started++;
    while (ends[ended] < time) ended++;
    at += Math.max(LEAST_SAMPLES_A_STEP, Math.ceil(((started - ended) * LEGS_A_STEP) / FIXES_A_SAMPLE));
  }
  return [...steps, { time: ends[ends.length - 1], samples: count }];
}

/** Of each track, the whole legs that cover a time. */
function partsDuring(blocks: readonly Block[], start: bigint, end: bigint): TrackPart[] {
  const parts: TrackPart[] = [];
  blocks.forEach((block, track) => {
    if (block.startTime > end || block.endTime < start) return;
    const times = block.times();
    const from = lastWhere(times.length, (i) => times[i] < start);
    const to = Math.min(times.length, lastWhere(times.length, (i) => times[i] <= end) + 2);
    parts.push({ track, block, from, to });
  });
  return parts;
}

/** By track, and by a later track: the start and the end of each window of time, in order. */
export type Windows = (Map<number, bigint[]> | undefined)[];

function addWindow(windows: Windows, track: number, other: number, start: bigint, end: bigint): void {
  const byOther = (windows[track] ??= new Map());
  const bounds = byOther.get(other);
  if (bounds === undefined) byOther.set(other, [start, end]);
  else if (start > bounds[bounds.length - 1]) bounds.push(start, end);
  else if (end > bounds[bounds.length - 1]) bounds[bounds.length - 1] = end;
}

/** Outside of its windows, no pair of tracks is within the distance. */
export function* windowsOf(blocks: readonly Block[], distance: number): Work<Windows> {
  const windows: Windows = new Array(blocks.length);
  if (blocks.length < 2) return windows;
  const steps = stepsOf(blocks);
  const total = steps[steps.length - 1].samples;
  let pack: TrackPack | undefined;
  for (let step = 0, last = 1; last < steps.length; last++) {
    if (last + 1 < steps.length && steps[last].samples - steps[step].samples < SAMPLES_A_PACK) continue;
    pack = packTracks(partsDuring(blocks, steps[step].time, steps[last].time), pack);
    for (; step < last; step++) {
      const [start, end] = [steps[step].time, steps[step + 1].time];
      const { ints, times } = kernels.windowsInPack(pack, start, end, distance, blocks[0].isGeodetic);
      for (let k = 0; k < ints.length; k += 2) addWindow(windows, ints[k], ints[k + 1], times[k], times[k + 1]);
      yield steps[step].samples / total;
    }
  }
  return windows;
}
