// The sweep behind every aggregate. Its inputs are the leaves of a binary tree, and each node holds the line that its
// subtree now follows and the time when that may end. A node is always made anew from its two children and nothing is
// ever subtracted, so a value that has gone leaves no rounding behind.
import { invalid } from '../base/errors';
import { Ints, List } from '../base/list';
import { roundingOfSum } from '../base/rounding';
import { allocate } from '../base/scratch';
import { Builder } from '../block/builder';
import { Position } from '../block/position';
import { Interpolation } from '../layout';
import { InputCursor, NEVER, Phase } from './input-cursor';
import { traceJump } from './trace';

/** In microseconds. Keeps rounding from pushing a crossing that falls on a microsecond into the one before. */
const NUDGE = 0.01;

/** One coordinate of a node, from the node's `since` on. */
@unmanaged
class Line {
  value: f64;
  /** Of a sum, what `value` lacks. Of an extreme, its value at `since`: the leader may only get ahead just after. */
  rest: f64;
  slope: f64;
}

@unmanaged
class Node {
  since: i64;
  /** The next instant of a leaf, or when the child that is behind catches up. */
  expires: i64;
  /** The first expiry in the subtree, and the node that has it. */
  due: i64;
  next: i32;
  /** The leaf that has the extreme, or 0 when none is defined. In a sum only the leaves have one. */
  leader: i32;

  @inline line(dim: i32 = 0): Line {
    return changetype<Line>(changetype<usize>(this) + offsetof<Node>() + <usize>dim * offsetof<Line>());
  }

  @inline levelAt(time: i64): f64 {
    return this.line().value + this.line().slope * <f64>(time - this.since);
  }

  @inline peakAt(time: i64): f64 {
    return this.since == time ? this.line().rest : this.levelAt(time);
  }
}

@unmanaged
export class Tournament {
  private nodes: usize;
  private stride: usize;
  /** The nodes that expired at the time in hand. */
  private expired: Ints = new List<i32>();
  private definedLeaves: i32 = 0;
  private before: Position = new Position();
  private at: Position = new Position();
  private after: Position = new Position();

  /** `sign` is 1 for the greatest, -1 for the least, and 0 for the sum. */
  constructor(
    private inputs: List<InputCursor>,
    private sign: f64,
    private out: Builder,
  ) {
    const stride = offsetof<Node>() + <usize>out.dims * offsetof<Line>();
    this.stride = stride;
    this.nodes = allocate(2.0 * inputs.length * <f64>stride);
    memory.fill(this.nodes, 0, <usize>(2 * inputs.length) * stride);
    for (let index = 0; index < 2 * inputs.length; index++) {
      const node = this.node(index);
      node.due = node.expires = NEVER;
      if (sign != 0) node.line().value = node.line().rest = -Infinity;
    }
    for (let k = 0; k < inputs.length; k++) {
      this.node(inputs.length + k).expires = inputs[k].due;
      this.reschedule(inputs.length + k);
    }
  }

  @inline private node(index: i32): Node {
    return changetype<Node>(this.nodes + <usize>index * this.stride);
  }

  /** The least is found as the greatest of the negatives. Adding zero keeps a zero from coming back as -0. */
  @inline private signed(value: f64): f64 {
    return this.sign * value + 0;
  }

  run(): void {
    const root = this.node(1);
    let owesInstant = false;
    while (root.due != NEVER) {
      const time = root.due;
      const leader = root.leader;
      const level = root.levelAt(time);
      const steepness = abs(root.line().slope);
      if (!this.pass(time)) {
        const before = this.revisit(time, Phase.Before, this.before);
        const at = this.revisit(time, Phase.At, this.at);
        traceJump(this.out, time, before, at, this.revisit(time, Phase.After, this.after));
      } else if (this.sign == 0 || owesInstant || this.node(leader).since == time) {
        this.out.pushPosition(time, this.total(time, this.after));
      } else {
        // A crossing is moved to a whole microsecond, and the flatter line is the one that keeps its value.
        const flatter = abs(root.line().slope) <= steepness ? root.levelAt(time) : level;
        if (root.leader != leader) this.out.push(time, this.signed(flatter));
        continue;
      }
      // When the lead changes within the microsecond after an instant, the new line needs an instant of its own.
      owesInstant = this.sign != 0 && root.peakAt(time) - root.levelAt(time) > 1e-12 * abs(root.peakAt(time));
      if (!owesInstant) continue;
      root.expires = time + 1;
      this.reschedule(1);
    }
  }

  /** Brings the tree to just after a time. False if the result may need a new sequence there. */
  private pass(time: i64): bool {
    const root = this.node(1);
    const isLinear = this.out.interpolation == Interpolation.Linear;
    let smooth = true;
    this.expired.length = 0;
    do {
      const index = root.next;
      if (index >= this.inputs.length) {
        const input = this.inputs[index - this.inputs.length];
        if (!input.pass() || input.block.isLinear != isLinear) smooth = false;
      }
      this.expired.push(index);
      this.update(index, time, Phase.After);
    } while (root.due == time);
    return smooth;
  }

  /** The aggregate in one phase of the time just passed, or null where no input is defined. */
  private revisit(time: i64, phase: Phase, result: Position): Position | null {
    for (let i = 0; i < this.expired.length; i++) this.update(this.expired[i], time, phase);
    return this.definedLeaves > 0 ? this.total(time, result) : null;
  }

  private total(time: i64, result: Position): Position {
    const root = this.node(1);
    if (this.sign != 0) return result.set(this.signed(root.peakAt(time)), 0, 0);
    for (let dim = 0; dim < this.out.dims; dim++) {
      result.setCoordinate(dim, root.line(dim).value + root.line(dim).rest);
    }
    return result;
  }

  private update(index: i32, time: i64, phase: Phase): void {
    const isLeaf = index >= this.inputs.length;
    if (isLeaf) this.read(index, time, phase);
    if (this.sign == 0) for (let dim = 0; dim < this.out.dims; dim++) this.addUp(index, time, dim);
    else for (let above = index >> (<i32>isLeaf); above > 0 && this.compete(above, time);) above >>= 1;
    this.reschedule(index);
  }

  private read(index: i32, time: i64, phase: Phase): void {
    const node = this.node(index);
    const input = this.inputs[index - this.inputs.length];
    const block = input.block;
    const instant = input.instantIn(phase);
    const sums = this.sign == 0;
    const sign = sums ? 1 : this.sign;
    node.since = time;
    node.expires = input.due;
    this.definedLeaves += <i32>(instant >= 0) - <i32>(node.leader != 0);
    node.leader = instant < 0 ? 0 : index;
    for (let dim = 0; dim < block.dims; dim++) {
      const line = node.line(dim);
      line.value = instant >= 0 ? sign * block.value(instant, dim) : sums ? 0 : -Infinity;
      line.rest = sums ? 0 : line.value;
      line.slope = 0;
      if (instant < 0 || phase != Phase.After || !block.isLinear) continue;
      line.slope = (sign * block.value(instant + 1, dim) - line.value) / <f64>(node.expires - time);
      if (!isFinite(line.slope)) invalid('The change from %n is too large to aggregate', block.value(instant, dim));
    }
  }

  /** Remakes one coordinate of the sums above a leaf. */
  private addUp(index: i32, time: i64, dim: i32): void {
    const nodes = this.nodes;
    const stride = this.stride;
    const toLine = changetype<usize>(this.node(0).line(dim)) - nodes;
    let value = this.node(index).line(dim).value;
    let slope = this.node(index).line(dim).slope;
    let rest = 0.0;
    while (index > 1) {
      const sibling = nodes + <usize>(index ^ 1) * stride;
      const parent = nodes + <usize>(index >>= 1) * stride;
      const other = changetype<Line>(sibling + toLine);
      const line = changetype<Line>(parent + toLine);
      const drift = other.slope * <f64>(time - changetype<Node>(sibling).since);
      const sum = value + other.value;
      rest += other.rest + drift + roundingOfSum(value, other.value, sum);
      slope += other.slope;
      value = sum;
      changetype<Node>(parent).since = time;
      line.value = value;
      line.rest = rest;
      line.slope = slope;
    }
  }

  /** Makes a node follow the child that is ahead just after a time. False if that is no news to the nodes above. */
  private compete(index: i32, time: i64): bool {
    const node = this.node(index);
    const left = this.node(2 * index);
    const right = this.node(2 * index + 1);
    const line = node.line();
    const wasPlain = node.since != time || line.rest == line.value;
    const leader = node.leader;
    const a = left.levelAt(time);
    const b = right.levelAt(time);
    const gain = right.line().slope - left.line().slope;
    let leftLeads = a > b || (a == b && gain <= 0);
    node.expires = NEVER;
    if (gain != 0 && leftLeads == gain > 0) {
      const wait = (a - b) / gain + NUDGE;
      if (wait < 1) leftLeads = !leftLeads;
      else if (wait < 1e18) node.expires = time + <i64>wait;
    }
    const winner = leftLeads ? left : right;
    line.value = leftLeads ? a : b;
    line.slope = winner.line().slope;
    line.rest = max(left.peakAt(time), right.peakAt(time));
    node.since = time;
    node.leader = winner.leader;
    return node.leader != leader || this.node(leader).since == time || !wasPlain || line.rest != line.value;
  }

  /** Passes a node's expiry, and any new ones above it, up to the root. */
  private reschedule(index: i32): void {
    const nodes = this.nodes;
    const stride = this.stride;
    const competes = this.sign != 0;
    if (index >= this.inputs.length) {
      this.node(index).due = this.node(index).expires;
      this.node(index).next = index;
    } else index *= 2;
    let due = this.node(index).due;
    let next = this.node(index).next;
    while (index > 1) {
      const sibling = changetype<Node>(nodes + <usize>(index ^ 1) * stride);
      const parent = changetype<Node>(nodes + <usize>(index >>= 1) * stride);
      const otherDue = sibling.due;
      next = select(sibling.next, next, otherDue < due);
      due = select(otherDue, due, otherDue < due);
      if (competes) {
        next = select(index, next, parent.expires < due);
        due = min(parent.expires, due);
      }
      parent.next = next;
      parent.due = due;
    }
  }
}
