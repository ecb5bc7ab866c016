// Each simplifier marks the instants that stay. The ends of a sequence always do.
import { Bytes, Ints, List } from '../base/list';
import { areAntipodes, withCheckedArcs } from '../block/arcs';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { distanceOfInstants } from '../block/distance';
import { DeviationFinder } from './deviation-finder';

/** Douglas-Peucker scans each instant this often on average before it resorts to halving. */
const SCANS_PER_INSTANT: i64 = 2048;

/** A single pass scans its whole window at each step, so past this many instants the steps grow with it. */
const SHORT_WINDOW = 128;

/** The instants whose mark is not zero, of which there must be one, connected as they were. */
export function keepMarked(block: Block, marks: Bytes): Block {
  let count = 0;
  for (let i = 0; i < block.count; i++) count += marks[i];
  const out = Builder.piecesOf(block, count);
  let taken = i64.MIN_VALUE;
  for (let last = -1; last + 1 < block.count;) {
    const first = last + 1;
    last = block.endOfSequence(first);
    const sequence = block.sequenceOf(first);
    const start = out.count;
    out.open(!marks[first] || block.lowerInc(sequence));
    for (let i = first; i <= last; i++) {
      if (!marks[i]) continue;
      out.push(
        block.time(i),
        block.value(i),
        block.dims > 1 ? block.value(i, 1) : 0,
        block.dims > 2 ? block.value(i, 2) : 0,
      );
    }
    if (out.count == start) continue;
    let end = last;
    while (!marks[end]) end--;
    // A lone instant would be lost with an excluded bound, as it must be where a neighbour has its time.
    const stands = out.count == start + 1 && block.time(end) != taken && !nextStartsAt(block, marks, end, sequence);
    if (stands) out.open(true);
    const upperInc = stands || end < last || block.upperInc(sequence);
    if (upperInc) taken = block.time(end);
    out.close(upperInc);
  }
  return withCheckedArcs(out.finish(block.subtype)!);
}

/** `keepMarked`, with one more instant between two that are antipodes: it says which way round the track goes. */
export function keepSimplified(block: Block, marks: Bytes): Block {
  for (let i = 1, kept = 0; block.isGeodetic && block.isLinear && i < block.count; i++) {
    if (!marks[i]) continue;
    let between = i;
    while (between > kept + 1 && areAntipodes(block, kept, between)) between--;
    if (between < i) marks[between] = 1;
    kept = i;
  }
  return keepMarked(block, marks);
}

/** Whether the next sequence keeps an included start at the time of an instant. */
function nextStartsAt(block: Block, marks: Bytes, index: i32, sequence: i32): bool {
  const next = index + 1;
  return (
    next < block.count && block.time(next) == block.time(index) && marks[next] != 0 && block.lowerInc(sequence + 1)
  );
}

export function markedEnds(block: Block): Bytes {
  const marks = List.zeros<u8>(block.count);
  for (let last = -1; last + 1 < block.count;) {
    const first = last + 1;
    last = block.endOfSequence(first);
    marks[first] = 1;
    marks[last] = 1;
  }
  return marks;
}

/** Keeps an instant that is more than both a distance and a time from the last one kept. */
export function thinOut(block: Block, distance: f64, micros: i64): Block {
  const marks = markedEnds(block);
  for (let i = 1, kept = 0; i < block.count; i++) {
    if (block.time(i) - block.time(kept) > micros) {
      if (distance == 0 || distanceOfInstants(block, kept, block, i, block.dims) > distance) marks[i] = 1;
    }
    if (marks[i]) kept = i;
  }
  return keepSimplified(block, marks);
}

/** Widens a window until an instant in it strays too far, keeps that one, and starts the next window there. */
function markInOnePass(deviations: DeviationFinder, start: i32, last: i32, marks: Bytes): void {
  for (let end = start; end < last;) {
    end = min(last, end + (end - start < SHORT_WINDOW ? 1 : (end - start) >> 2));
    const split = deviations.farthest(start, end);
    if (split < 0) continue;
    marks[split] = 1;
    start = split;
  }
}

/** Splits each stretch between marked instants at its farthest instant, until none is beyond the tolerance. */
export function douglasPeucker(block: Block, tolerance: f64, synchronized: bool, singlePass: bool): Block {
  const deviations = new DeviationFinder(block, tolerance, synchronized || block.dims == 1);
  const marks = markedEnds(block);
  for (let sequence = 0; singlePass && sequence < block.sequenceCount; sequence++) {
    markInOnePass(deviations, block.first(sequence), block.last(sequence), marks);
  }
  const ends: Ints = new List<i32>();
  for (let i = block.count - 1; i > 0; i--) if (marks[i]) ends.push(i);
  let budget = SCANS_PER_INSTANT * block.count;
  for (let from = 0; ends.length > 0;) {
    const to = ends[ends.length - 1];
    let split = deviations.farthest(from, to);
    budget -= to - from;
    if (split < 0) {
      from = ends.pop();
      continue;
    }
    // A zigzag sheds one instant a scan, which would take quadratic time. Any split keeps the bound on the error.
    if (budget < 0 && to - from > 256) split = (from + to) >> 1;
    marks[split] = 1;
    ends.push(split);
  }
  return keepMarked(block, marks);
}
