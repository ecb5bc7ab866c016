// Runs of consecutive segments, from which come the several spans or boxes that cover a value for an index.
import type { Block } from '../../../bindings/block.js';
import { checkCount, evenStarts, startsEach } from '../../spans/measures.js';
import { Period } from '../../spans/periods.js';
import { periodBetween } from './periods.js';

/** A lone instant counts as one segment. */
const segmentCount = (block: Block, sequence: number): number =>
  Math.max(1, block.last(sequence) - block.first(sequence));

function runsOfSequences(block: Block, starts: number[]): Period[] {
  return starts.map((start, k) => {
    const end = (starts[k + 1] ?? block.sequenceCount) - 1;
    return periodBetween(block, block.first(start), block.last(end), block.lowerInc(start), block.upperInc(end));
  });
}

function runsWithinSequences(block: Block, startsOf: (segments: number) => number[]): Period[] {
  const runs: Period[] = [];
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const [first, last] = [block.first(sequence), block.last(sequence)];
    const cuts = [...startsOf(segmentCount(block, sequence)).map((start) => first + start), last];
    for (let k = 1; k < cuts.length; k++) {
      const [lowerInc, upperInc] = [k > 1 || block.lowerInc(sequence), cuts[k] < last || block.upperInc(sequence)];
      runs.push(periodBetween(block, cuts[k - 1], cuts[k], lowerInc, upperInc));
    }
  }
  return runs;
}

/** The times of each `n` segments of a sequence, or of each `n` discrete instants. */
export function periodsOfEachN(block: Block, n: number): Period[] {
  checkCount(n);
  if (block.isDiscrete) return runsOfSequences(block, startsEach(block.count, n));
  return runsWithinSequences(block, (segments) => startsEach(segments, n));
}

/** The times of `n` runs, or of one for each segment if there are fewer. They bridge gaps only if they must. */
export function nPeriods(block: Block, n: number): Period[] {
  checkCount(n);
  const { sequenceCount } = block;
  if (n <= sequenceCount) return runsOfSequences(block, evenStarts(sequenceCount, n));
  // Each sequence has one run, and of the rest a share that goes by the places where it can be cut.
  let places = 0;
  for (let sequence = 0; sequence < sequenceCount; sequence++) places += segmentCount(block, sequence) - 1;
  let cutsLeft = Math.min(n - sequenceCount, places);
  return runsWithinSequences(block, (segments) => {
    const cuts = cutsLeft && Math.round((cutsLeft * (segments - 1)) / places);
    cutsLeft -= cuts;
    places -= segments - 1;
    return evenStarts(segments, cuts + 1);
  });
}

export const closed = (run: Period): Period => new Period(run.lowerMicros, run.upperMicros, true, true);
