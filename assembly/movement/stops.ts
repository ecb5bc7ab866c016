import { Ints, List } from '../base/list';
import { Results } from '../base/results';
import { Block } from '../block/block';
import { distanceOfInstants } from '../block/distance';
import { marginInY } from '../fleet/margins';
import { StayWindow } from './stay-window';

/**
 * Finds the runs of instants of which no two are more than a diameter apart, and which last long enough. Each starts as
 * early as it can after the last, and then lasts as long as it can.
 */
@unmanaged
export class StopFinder {
  private window: StayWindow;
  /** More latitude than the diameter can span. */
  private degrees: f64;
  /** The first instant that comes the least duration after the last start that was tried. */
  private ahead: i32 = 0;
  /** The first and the last instant of each stop. */
  private found: Ints = new List<i32>();

  constructor(
    private block: Block,
    private diameter: f64,
    private minMicros: i64,
  ) {
    this.window = new StayWindow(block, diameter);
    this.degrees = marginInY(diameter, 0, true);
  }

  private add(first: i32, last: i32): bool {
    if (first == last || this.block.time(last) - this.block.time(first) < this.minMicros) return false;
    this.found.push(first);
    this.found.push(last);
    return true;
  }

  /** Passes over the instants that are out of reach once the least duration is over, as most are on the move. */
  private firstThatMayStart(start: i32, last: i32): i32 {
    const block = this.block;
    for (let ahead = max(this.ahead, start); start <= last; start++) {
      while (ahead <= last && (ahead <= start || block.time(ahead) - block.time(start) < this.minMicros)) ahead++;
      if (ahead > last) break;
      this.ahead = ahead;
      if (block.isGeodetic && abs(block.value(ahead, 1) - block.value(start, 1)) > this.degrees) continue;
      if (distanceOfInstants(block, start, block, ahead, min(block.dims, 2)) <= this.diameter) return start;
    }
    return last + 1;
  }

  /** Adds the stops among the instants from `start` to `last`, whatever their sequences. */
  findIn(start: i32, last: i32): Ints {
    start = this.firstThatMayStart(start, last);
    for (let i = start; i <= last; i = max(i + 1, start)) {
      const far = this.window.admit(i, start);
      if (far >= start) start = this.firstThatMayStart(this.add(start, i - 1) ? i : far + 1, last);
    }
    if (start <= last) this.add(start, last);
    return this.found;
  }

  findInSequences(): Ints {
    const block = this.block;
    for (let start = 0; start < block.count; start = block.endOfSequence(start) + 1)
      this.findIn(start, block.endOfSequence(start));
    return this.found;
  }
}

/** In the form of `periodsOf`. */
export function periodsOfStops(block: Block, found: Ints): Results {
  const stops = new Results();
  for (let k = 0; k < found.length; k += 2) {
    const first = found[k];
    const last = found[k + 1];
    const sequence = block.sequenceOf(first);
    stops.times.push(block.time(first));
    stops.times.push(block.time(last));
    stops.ints.push(<i32>(first == block.first(sequence) && !block.lowerInc(sequence)));
    stops.ints.push(<i32>(last != block.last(sequence) || block.upperInc(sequence)));
  }
  return stops;
}

/** When the stops within each sequence are. */
export function stopPeriods(block: Block, diameter: f64, minMicros: i64): Results {
  return periodsOfStops(block, new StopFinder(block, diameter, minMicros).findInSequences());
}
