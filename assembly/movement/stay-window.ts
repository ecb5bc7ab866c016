// Answers "which is the latest fix that lies too far from this one?" without looking at them all.
//
// A ball around them all settles most of a round stay. For the rest, fixes are kept in groups whose sizes are powers of
// two, and two of a size merge, like the digits of a counter. A group whose box is wholly within reach is passed over.
// Any other is halved along its widest side, once, so it turns into a k-d tree only where questions go: at the rim.
import { valueIn } from '../base/columns';
import { allocate } from '../base/scratch';
import { selectRank } from '../base/select';
import { Block } from '../block/block';
import { distanceOfInstants } from '../block/distance';
import { Position } from '../block/position';
import { cartesianColumns } from '../geodesy/cartesian';
import { chord } from '../geodesy/vectors';
import { LEAST_CURVATURE_RADIUS } from '../geodesy/wgs84';
import { ROUNDING } from '../spatial/segments/segment';
import { larger } from './extremes';
import { Group, GROUP_BYTES } from './group';

const LEAF = 16;

/** What rounding can take off a chord between points of the globe, in metres. */
const CHORD_ROUNDING: f64 = 1e-8;

@unmanaged
class Member extends Position {
  index: i64;

  @inline take(x: f64, y: f64, z: f64, index: i64): void {
    this.set(x, y, z);
    this.index = index;
  }
}

/** Consecutive instants of a block, seen from above. */
@unmanaged
export class StayWindow {
  private columns: usize;
  private members: usize;
  private groups: usize;
  /** The groups hold `size` instants from `base` on. They catch up only when the ball cannot answer. */
  private base: i32 = 0;
  private size: i32 = 0;
  private center: Position = new Position();
  private radius: f64 = Infinity;
  private redrawAt: i32 = 0;
  private box: Group = new Group();
  private newcomer: Member = new Member();
  /** Straight lines whose square is at most this are surely within the diameter. */
  private safe: f64;
  private found: i32 = 0;

  constructor(
    private block: Block,
    private diameter: f64,
  ) {
    this.columns = cartesianColumns(block);
    this.members = allocate(<f64>block.count * offsetof<Member>());
    this.groups = allocate(<f64>(block.count / LEAF + 1) * 2 * GROUP_BYTES);
    const span = 2 * LEAST_CURVATURE_RADIUS;
    const straight = block.isGeodetic ? span * Math.sin(min(diameter / span, 1.5)) - CHORD_ROUNDING : diameter;
    this.safe = straight > 0 ? min(straight * straight, f64.MAX_VALUE) : 0;
  }

  /** Adds an instant. Returns the latest from `start` on that is more than the diameter from it, or `start - 1`. */
  admit(index: i32, start: i32): i32 {
    // Instants before `start` loosen the bounds, so they go once they are the majority.
    if (index == start || start - this.base > index - start + 4) {
      this.base = start;
      this.size = 0;
      this.radius = Infinity;
      this.redrawAt = start + LEAF;
    }
    if (index >= this.redrawAt) this.drawBall(start, index);
    const newcomer = this.place(index, this.newcomer);
    const offCenter = chord(newcomer, this.center);
    const across = (offCenter + this.radius) * (1 + ROUNDING);
    this.radius = larger(this.radius, offCenter);
    this.found = start - 1;
    if (across * across <= this.safe) return this.found;

    while (this.base + this.size < index) this.addNext();
    let to = this.size & -LEAF;
    this.scan(to, this.size, newcomer);
    for (; to > 0 && this.found < start; to &= to - 1) this.search(to & (to - 1), to, newcomer);
    return this.found;
  }

  /** Centres the ball on the box of the instants `[from, to)`. It is drawn again when they have doubled. */
  private drawBall(from: i32, to: i32): void {
    const box = this.box;
    const member = this.newcomer;
    box.clear();
    for (let i = from; i < to; i++) box.include(this.place(i, member).x, member.y, member.z, i);
    this.center.set(0.5 * (box.x - box.minusX), 0.5 * (box.y - box.minusY), 0.5 * (box.z - box.minusZ));
    this.radius = 0;
    for (let i = from; i < to; i++) this.radius = larger(this.radius, chord(this.place(i, member), this.center));
    this.redrawAt = 2 * to - from + LEAF;
  }

  @inline private member(at: i32): Member {
    return changetype<Member>(this.members + <usize>at * offsetof<Member>());
  }

  /** No two ranges that come from halving have the same middle. */
  @inline private group(from: i32, to: i32): Group {
    return changetype<Group>(this.groups + <usize>((from + to) / LEAF) * GROUP_BYTES);
  }

  private place(index: i32, member: Member): Member {
    const block = this.block;
    const y = block.dims > 1 ? valueIn(this.columns, block.count + index) : 0;
    const z = block.isGeodetic ? valueIn(this.columns, 2 * block.count + index) : 0;
    member.take(valueIn(this.columns, index), y, z, index);
    return member;
  }

  private addNext(): void {
    this.place(this.base + this.size, this.member(this.size));
    const to = ++this.size;
    if (to & (LEAF - 1)) return;
    this.measure(to - LEAF, to);
    for (let half = LEAF; (to & half) == 0; half <<= 1) {
      const merged = this.group(to - 2 * half, to);
      merged.clear();
      merged.includeGroup(this.group(to - 2 * half, to - half));
      merged.includeGroup(this.group(to - half, to));
    }
  }

  private measure(from: i32, to: i32): void {
    const group = this.group(from, to);
    group.clear();
    for (let at = from; at < to; at++) {
      const member = this.member(at);
      group.include(member.x, member.y, member.z, <i32>member.index);
    }
  }

  private scan(from: i32, to: i32, newcomer: Member): void {
    const block = this.block;
    for (let at = to - 1; at >= from; at--) {
      const member = this.member(at);
      const x = member.x - newcomer.x;
      const y = member.y - newcomer.y;
      const z = member.z - newcomer.z;
      const index = <i32>member.index;
      if (x * x + y * y + z * z <= this.safe || index <= this.found) continue;
      const distance = distanceOfInstants(block, index, block, <i32>newcomer.index, min(block.dims, 2));
      if (distance > this.diameter) this.found = index;
    }
  }

  /** It recurses no deeper than the logarithm of the size. */
  private search(from: i32, to: i32, newcomer: Member): void {
    const group = this.group(from, to);
    if (group.latest <= this.found || group.reach(newcomer) <= this.safe) return;
    if (to - from == LEAF) return this.scan(from, to, newcomer);
    const middle = (from + to) >> 1;
    if (!group.halved) {
      group.halved = true;
      selectRank<StayWindow>(this, from, to - 1, middle, group.widestSide);
      this.measure(from, middle);
      this.measure(middle, to);
    }
    this.search(middle, to, newcomer);
    this.search(from, middle, newcomer);
  }

  @inline
  keyAt(at: i32, dim: i32): f64 {
    return this.member(at).coordinate(dim);
  }

  @inline
  swap(first: i32, second: i32): void {
    const a = this.member(first);
    const b = this.member(second);
    const x = a.x;
    const y = a.y;
    const z = a.z;
    const index = a.index;
    a.take(b.x, b.y, b.z, b.index);
    b.take(x, y, z, index);
  }
}
