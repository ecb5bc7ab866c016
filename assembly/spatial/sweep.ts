import { Ints, List, Micros } from '../base/list';
import { sortedOrder } from '../base/sort';
import { Timeline } from '../temporal/timeline';
import { Relation } from './codes';

/** What a point may be on. A polygon's interior is counted apart, by the winding number. */
export const enum Layer {
  Body,
  Boundary,
}

/** The start of a cover is its layer's own code. */
const enum Change {
  BodyStarts,
  BoundaryStarts,
  BodyEnds,
  BoundaryEnds,
  Winding,
}
const CHANGE_BITS = 3;

/**
 * Turns what is found leg by leg, in any order within a leg, into the marks of a timeline. All that happens in one
 * microsecond happens at once, so a border that is reached then counts, whichever leg reached it.
 */
@unmanaged
export class Sweep {
  /** As of the last `advance`. */
  winding: i32 = 0;
  private times: Micros = new List<i64>();
  private changes: Ints = new List<i32>();
  private pins: List<usize> = new List<usize>();
  private bodies: i32 = 0;
  private boundaries: i32 = 0;
  /** The microsecond that is being gathered, and what the point is on at some moment of it. */
  private time: i64 = 0;
  private onBody: bool = false;
  private onBoundary: bool = false;
  private pin: usize = 0;
  /** Whether the point stays where it is until the next `start`. */
  private stays: bool = false;
  private held: bool = false;

  constructor(
    private timeline: Timeline,
    private relation: Relation,
  ) {}

  /** Starts a stretch of movement, or a stay at one place. */
  @inline start(time: i64, stays: bool): void {
    this.time = time;
    this.stays = stays;
    this.winding = this.bodies = this.boundaries = 0;
    this.onBody = this.onBoundary = false;
  }

  cover(layer: Layer, from: i64, to: i64, pin: usize = 0): void {
    this.add(from, Change.BodyStarts + layer, pin);
    this.add(to, Change.BodyEnds + layer, pin);
  }

  @inline wind(time: i64, turns: i32): void {
    this.add(time, Change.Winding | (turns << CHANGE_BITS), 0);
  }

  private add(time: i64, change: i32, pin: usize): void {
    this.times.push(time);
    this.changes.push(change);
    this.pins.push(pin);
  }

  @inline get hasChanges(): bool {
    return this.times.length > 0;
  }

  /** Takes in the changes of one leg. */
  advance(): void {
    const times = this.times;
    let sorted = true;
    for (let i = 1; i < times.length; i++) if (times[i] < times[i - 1]) sorted = false;
    const order: Ints | null = sorted ? null : sortedOrder(times.data, times.length);
    for (let i = 0; i < times.length; i++) {
      const index = order ? order[i] : i;
      if (times[index] > this.time) {
        this.mark();
        this.time = times[index];
      }
      this.apply(this.changes[index]);
      if (this.pins[index]) this.pin = this.pins[index];
    }
    times.length = this.changes.length = this.pins.length = 0;
  }

  @inline private apply(change: i32): void {
    if (change == Change.BodyStarts) {
      this.bodies++;
      this.onBody = true;
    } else if (change == Change.BoundaryStarts) {
      this.boundaries++;
      this.onBoundary = true;
    } else if (change == Change.BodyEnds) this.bodies--;
    else if (change == Change.BoundaryEnds) this.boundaries--;
    else this.winding += change >> CHANGE_BITS;
  }

  @inline private holds(onBody: bool, onBoundary: bool): bool {
    if (this.relation == Relation.Touches) return onBoundary;
    return this.relation == Relation.Contains ? onBody && !onBoundary : onBody || onBoundary;
  }

  /** Writes the microsecond that was gathered. It must be called after each stay, and at the end of a stretch. */
  mark(): void {
    const at = this.holds(this.onBody || this.winding != 0, this.onBoundary);
    this.onBody = this.bodies > 0 || this.winding != 0;
    this.onBoundary = this.boundaries > 0;
    const after = this.stays ? at : this.holds(this.onBody, this.onBoundary);
    if (at != this.held || after != this.held) this.timeline.mark(this.time, at, after, this.pin);
    this.held = after;
    this.pin = 0;
  }

  /** Ends a stretch, after its last `mark`. */
  @inline finish(): void {
    this.held = false;
  }
}
