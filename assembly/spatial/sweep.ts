import { slot } from '../base/columns';
import { Ints, List, Micros } from '../base/list';
import { sortInto } from '../base/sort';
import { Timeline } from '../temporal/timeline';
import { Relation } from './codes';

/** What a point may be on, as bits. A polygon's interior is counted apart, by the winding number. */
export const enum Layer {
  Body = 1,
  Boundary = 2,
}

/** What happens at one time. It fits the eight bytes of a list's item. */
@unmanaged
class Change {
  pin: u32;
  layer: u8;
  /** 1 where a cover starts, -1 where it ends, and 0 for one that lasts no time. */
  covers: i8;
  turn: i8;
}

/** Up to this many changes are kept in order as they come. */
const FEW = 16;

/**
 * Turns what is found leg by leg, in any order within a leg, into the marks of a timeline. All that happens in one
 * microsecond happens at once, so a border that is reached then counts, whichever leg reached it.
 */
@unmanaged
export class Sweep {
  /** As of the last `advance`. */
  winding: i32 = 0;
  private times: Micros = new List<i64>();
  private changes: List<u64> = new List<u64>();
  private order: Ints = new List<i32>(0);
  private bodies: i32 = 0;
  private boundaries: i32 = 0;
  /** The microsecond that is being gathered, and the layers that the point is on at some moment of it. */
  private time: i64 = 0;
  private layers: i32 = 0;
  private pin: usize = 0;
  /** Whether the point stays where it is until the next `start`. */
  private stays: bool = false;
  private held: bool = false;
  /** A bit for each set of layers on which the relation holds. */
  private truths: i32;

  constructor(
    private timeline: Timeline,
    relation: Relation,
  ) {
    const bodyAlone = 1 << Layer.Body;
    const boundary = (1 << Layer.Boundary) | (1 << (Layer.Body | Layer.Boundary));
    this.truths = (relation == Relation.Touches ? 0 : bodyAlone) | (relation == Relation.Contains ? 0 : boundary);
  }

  /** Starts a stretch of movement, or a stay at one place. */
  @inline start(time: i64, stays: bool): void {
    this.time = time;
    this.stays = stays;
    this.winding = this.bodies = this.boundaries = this.layers = 0;
  }

  /** Says that the point is on a layer from one time to another, and that the winding number changes by `turn`. */
  cover(layer: Layer, from: i64, to: i64, turn: i32 = 0, pin: usize = 0): void {
    this.add(from, layer, <i32>(to > from), turn, pin);
    if (to > from) this.add(to, layer, -1, 0, pin);
  }

  @inline private change(index: i32): Change {
    return changetype<Change>(slot(this.changes.data, index));
  }

  private add(time: i64, layer: Layer, covers: i32, turn: i32, pin: usize): void {
    const times = this.times;
    const changes = this.changes;
    let place = times.length;
    times.push(0);
    changes.push(0);
    for (; place > 0 && place < FEW && times[place - 1] > time; place--) {
      times[place] = times[place - 1];
      changes[place] = changes[place - 1];
    }
    times[place] = time;
    const change = this.change(place);
    change.pin = <u32>pin;
    change.layer = <u8>layer;
    change.covers = <i8>covers;
    change.turn = <i8>turn;
  }

  @inline get hasChanges(): bool {
    return this.times.length > 0;
  }

  /** Takes in the changes of one leg. */
  advance(): void {
    const times = this.times;
    const order: Ints | null = times.length > FEW ? sortInto(this.order, times) : null;
    for (let i = 0; i < times.length; i++) {
      const index = order ? order[i] : i;
      if (times[index] > this.time) {
        this.mark();
        this.time = times[index];
      }
      const change = this.change(index);
      this.layers |= change.layer;
      this.winding += change.turn;
      if (change.layer == Layer.Body) this.bodies += change.covers;
      else this.boundaries += change.covers;
      if (change.pin) this.pin = change.pin;
    }
    times.length = this.changes.length = 0;
  }

  /** Writes the microsecond that was gathered. It must be called after each stay, and at the end of a stretch. */
  mark(): void {
    const lasting = ((this.bodies | this.winding) != 0 ? Layer.Body : 0) | (this.boundaries != 0 ? Layer.Boundary : 0);
    const at = <bool>((this.truths >> (this.layers | lasting)) & 1);
    const after = this.stays ? at : <bool>((this.truths >> lasting) & 1);
    if (at != after || at != this.held) this.timeline.mark(this.time, at, after, this.pin);
    this.layers = lasting;
    this.held = after;
    this.pin = 0;
  }

  /** Ends a stretch, after its last `mark`. */
  @inline finish(): void {
    this.held = false;
  }
}
