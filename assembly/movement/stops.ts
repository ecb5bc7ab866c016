import { Results } from '../base/results';
import { Block } from '../block/block';
import { endOfRun } from '../block/runs';
import { Crowd } from './crowd';

function addStop(block: Block, first: i32, last: i32, minMicros: i64, stops: Results): bool {
  if (first == last || block.time(last) - block.time(first) < minMicros) return false;
  const sequence = block.sequenceOf(first);
  stops.times.push(block.time(first));
  stops.times.push(block.time(last));
  stops.ints.push(<i32>(first == block.first(sequence) && !block.lowerInc(sequence)));
  stops.ints.push(<i32>(last != block.last(sequence) || block.upperInc(sequence)));
  return true;
}

/**
 * The periods, in the form of `periodsOf`, in which no two instants are more than a diameter apart for long enough.
 * Each starts as early as it can after the last, and then lasts as long as it can.
 */
export function stopPeriods(block: Block, diameter: f64, minMicros: i64): Results {
  const stops = new Results();
  const crowd = new Crowd(block, diameter);
  for (let start = 0; start < block.count;) {
    const last = endOfRun(block, start);
    for (let i = start; i <= last; i++) {
      const far = crowd.admit(i, start);
      if (far >= start) start = addStop(block, start, i - 1, minMicros, stops) ? i : far + 1;
    }
    addStop(block, start, last, minMicros, stops);
    start = last + 1;
  }
  return stops;
}
