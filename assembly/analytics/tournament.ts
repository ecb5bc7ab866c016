// The sweep behind every aggregate. Its inputs are the leaves of a binary tree, and each node holds the line that its
// subtree now follows and the time when that ends. A node is always made anew from its two children and nothing is
// ever subtracted, so a value that has gone leaves no rounding behind.
import { invalid } from '../base/errors';
import { Ints, List } from '../base/list';
import { allocate } from '../base/scratch';
import { Builder } from '../block/builder';
import { Position } from '../block/position';
import { Interpolation } from '../layout';
import { Lane, NEVER, Phase } from './lane';
import { roundingOfSum, traceJump } from './trace';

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
  due: i64;
  since: i64;
  /** The leaf that has the extreme, or any leaf that is defined; 0 when none is. */
  leader: i64;

  @inline line(dim: i32 = 0): Line {
    return changetype<Line>(changetype<usize>(this) + offsetof<Node>() + <usize>dim * offsetof<Line>());
  }

  @inline levelAt(time: i64): f64 {
    return this.line().value + this.line().slope * <f64>(time - this.since);
  }
}

@unmanaged
export class Tournament {
  private nodes: usize;
  private stride: usize;
  /** The nodes that are due, each before its children. */
  private stale: Ints;
  private staleCount: i32 = 0;
  private before: Position = new Position();
  private at: Position = new Position();
  private after: Position = new Position();
  /** Whether the leader's line has yet to get an instant of its own. */
  private owesInstant: bool = false;

  /** `sign` is 1 for the greatest, -1 for the least, and 0 for the sum. */
  constructor(
    private lanes: List<Lane>,
    private sign: f64,
    private out: Builder,
  ) {
    const count = lanes.length;
    this.stale = List.sized<i32>(2 * count + 1);
    const stride = offsetof<Node>() + <usize>out.dims * offsetof<Line>();
    this.stride = stride;
    this.nodes = allocate(2.0 * count * <f64>stride);
    for (let index = 2 * count - 1; index > 0; index--) this.refresh(index, i64.MIN_VALUE, Phase.After);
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
    while (root.due != NEVER) {
      const time = root.due;
      const leader = <i32>root.leader;
      const level = root.levelAt(time);
      const steepness = abs(root.line().slope);
      if (!this.pass(time)) {
        const before = this.settle(time, Phase.Before, this.before);
        const at = this.settle(time, Phase.At, this.at);
        traceJump(this.out, time, before, at, this.settle(time, Phase.After, this.after));
      } else {
        const after = this.settle(time, Phase.After, this.after)!;
        if (this.sign != 0 && !this.owesInstant && this.node(leader).since != time) {
          if (<i32>root.leader == leader) continue;
          // A crossing is moved to a whole microsecond, and the flatter line is the one that keeps its value.
          this.out.push(time, this.signed(abs(root.line().slope) <= steepness ? root.line().value : level));
          continue;
        }
        this.out.pushPosition(time, after);
      }
      // The lead changed within the microsecond after an instant, whose value must stay.
      this.owesInstant = this.sign != 0 && root.line().rest - root.line().value > 1e-12 * abs(root.line().rest);
      if (this.owesInstant) root.due = time + 1;
    }
  }

  /** Finds the nodes that are due and moves their lanes on. False if the result may need a new sequence. */
  private pass(time: i64): bool {
    const stale = this.stale;
    const leaves = this.lanes.length;
    const isLinear = this.out.interpolation == Interpolation.Linear;
    let smooth = true;
    let count = 1;
    stale[0] = 1;
    for (let i = 0; i < count; i++) {
      const index = stale[i];
      if (index >= leaves) {
        const lane = this.lanes[index - leaves];
        if (!lane.pass() || lane.block.isLinear != isLinear) smooth = false;
      } else {
        stale[count] = 2 * index;
        count += <i32>(this.node(2 * index).due == time);
        stale[count] = 2 * index + 1;
        count += <i32>(this.node(2 * index + 1).due == time);
      }
    }
    this.staleCount = count;
    return smooth;
  }

  /** The aggregate in one phase of a time, or null where no input is defined. */
  private settle(time: i64, phase: Phase, result: Position): Position | null {
    for (let i = this.staleCount - 1; i >= 0; i--) this.refresh(this.stale[i], time, phase);
    const root = this.node(1);
    for (let dim = 0; dim < this.out.dims; dim++) {
      const line = root.line(dim);
      const value = this.sign == 0 ? line.value + line.rest : this.signed(line.rest);
      store<f64>(changetype<usize>(result) + (dim << 3), value);
    }
    return root.leader ? result : null;
  }

  @inline private refresh(index: i32, time: i64, phase: Phase): void {
    const node = this.node(index);
    node.since = time;
    if (index >= this.lanes.length) this.read(index, phase);
    else if (this.sign == 0) add(node, this.node(2 * index), this.node(2 * index + 1), this.out.dims);
    else compete(node, this.node(2 * index), this.node(2 * index + 1));
  }

  private read(index: i32, phase: Phase): void {
    const node = this.node(index);
    const lane = this.lanes[index - this.lanes.length];
    const block = lane.block;
    const instant = lane.instantIn(phase);
    const sums = this.sign == 0;
    const sign = sums ? 1 : this.sign;
    node.due = lane.due;
    node.leader = instant < 0 ? 0 : index;
    for (let dim = 0; dim < block.dims; dim++) {
      const line = node.line(dim);
      line.value = instant >= 0 ? sign * block.value(instant, dim) : sums ? 0 : -Infinity;
      line.rest = sums ? 0 : line.value;
      line.slope = 0;
      if (instant < 0 || phase != Phase.After || !block.isLinear) continue;
      line.slope = (sign * block.value(instant + 1, dim) - line.value) / <f64>(node.due - node.since);
      if (!isFinite(line.slope)) invalid('The change from %n is too large to aggregate', block.value(instant, dim));
    }
  }
}

@inline
function add(node: Node, left: Node, right: Node, dims: i32): void {
  const sinceLeft = <f64>(node.since - left.since);
  const sinceRight = <f64>(node.since - right.since);
  node.due = min(left.due, right.due);
  node.leader = left.leader | right.leader;
  for (let dim = 0; dim < dims; dim++) {
    const a = left.line(dim);
    const b = right.line(dim);
    const line = node.line(dim);
    const sum = a.value + b.value;
    line.value = sum;
    line.rest = a.rest + a.slope * sinceLeft + (b.rest + b.slope * sinceRight) + roundingOfSum(a.value, b.value, sum);
    line.slope = a.slope + b.slope;
  }
}

/** The node follows the child that is ahead just after `since`, and is due when the other catches up. */
@inline
function compete(node: Node, left: Node, right: Node): void {
  const time = node.since;
  const a = left.levelAt(time);
  const b = right.levelAt(time);
  const gain = right.line().slope - left.line().slope;
  let leftLeads = a > b || (a == b && gain <= 0);
  node.due = min(left.due, right.due);
  if (gain != 0 && leftLeads == gain > 0) {
    const wait = (a - b) / gain + NUDGE;
    if (wait < 1) leftLeads = !leftLeads;
    else if (wait < <f64>(node.due - time)) node.due = min(node.due, time + <i64>wait);
  }
  const winner = leftLeads ? left : right;
  const line = node.line();
  node.leader = winner.leader;
  line.value = leftLeads ? a : b;
  line.slope = winner.line().slope;
  line.rest = max(left.since == time ? left.line().rest : a, right.since == time ? right.line().rest : b);
}
