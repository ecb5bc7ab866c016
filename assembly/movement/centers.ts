import { Results } from '../base/results';
import { markScratch, releaseScratch } from '../base/scratch';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Position } from '../block/position';
import { Subtype } from '../layout';
import { timeWeightedCentroid } from '../motion/centroid';
import { periodsOfStops, StopFinder } from './stops';

/** The mean position over some instants, with every leg joined: a tracker that sleeps through a stop stays in it. */
export function centerOf(block: Block, first: i32, last: i32, out: Position): Position {
  const mark = markScratch();
  const joined = Builder.like(block, last - first + 1);
  joined.normalize = false;
  // Of instants at one time, where sequences meet, the first counts.
  for (let from = first, to = first; from <= last; from = to + 1) {
    to = min(block.endOfSequence(from), last);
    joined.pushRun(block, from + <i32>(from > first && block.time(from) == joined.lastTime), to + 1);
  }
  joined.close(true);
  const center = timeWeightedCentroid(joined.finish(Subtype.Sequence)!);
  if (center) out.set(center.x, center.y, center.z);
  else out.set(block.value(first), block.value(first, 1), block.dims > 2 ? block.value(first, 2) : 0);
  releaseScratch(mark);
  return out;
}

/** `stopPeriods`, with x, y and z of each stop's centre and the number of its instants in `floats`. */
export function stopsOfPath(block: Block, diameter: f64, minMicros: i64): Results {
  const center = new Position();
  const found = new StopFinder(block, diameter, minMicros).findInSequences();
  const stops = periodsOfStops(block, found);
  for (let k = 0; k < found.length; k += 2) {
    centerOf(block, found[k], found[k + 1], center);
    for (let dim = 0; dim < 3; dim++) stops.floats.push(center.coordinate(dim));
    stops.floats.push(found[k + 1] - found[k] + 1);
  }
  return stops;
}
