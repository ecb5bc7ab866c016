// Visvalingam-Whyatt: drops the instant whose triangle with its neighbours is the smallest, again and again.
import { setValue, slot, valueIn } from '../base/columns';
import { Ints, List } from '../base/list';
import { Block } from '../block/block';
import { Position } from '../block/position';
import { cartesianColumns } from '../geodesy/cartesian';
import { cross, norm } from '../geodesy/vectors';
import { keepSimplified, markedEnds } from './simplify';

/** The children of a node fill one line of the processor's cache. */
const FANOUT = 8;

/** The least of a node's children, which start at an address. */
@inline
function leastChild(children: usize): f64 {
  if (ASC_FEATURE_SIMD) {
    const pair = f64x2.pmin(
      f64x2.pmin(v128.load(children), v128.load(children, 16)),
      f64x2.pmin(v128.load(children, 32), v128.load(children, 48)),
    );
    return f64x2.extract_lane(f64x2.pmin(pair, v128.shuffle<f64>(pair, pair, 1, 0)), 0);
  }
  let least = Infinity;
  for (let k = 0; k < FANOUT; k++) least = min(least, valueIn(children, k));
  return least;
}

/** The first of a node's children that has an area. */
@inline
function childWith(children: usize, area: f64): i32 {
  let found = 0;
  if (ASC_FEATURE_SIMD) {
    const wanted = f64x2.splat(area);
    for (let k = 0; k < FANOUT; k += 2) found |= i64x2.bitmask(f64x2.eq(v128.load(slot(children, k)), wanted)) << k;
  } else for (let k = 0; k < FANOUT; k++) found |= (<i32>(valueIn(children, k) == area)) << k;
  return ctz(found);
}

/**
 * The instants that are left, and a tree in which each node has the least area of the leaves below it. The root is
 * node 0, and the children of node n start at n * FANOUT + 1.
 */
@unmanaged
class Triangles {
  before: Ints;
  after: Ints;
  private firstLeaf: i32 = 0;
  private least: usize;
  private columns: usize;
  private spare: Position = new Position();

  constructor(
    private block: Block,
    private maxArea: f64,
  ) {
    this.before = List.sized<i32>(block.count);
    this.after = List.sized<i32>(block.count);
    this.columns = cartesianColumns(block);
    for (let width = 1; width < block.count; width *= FANOUT) this.firstLeaf += width;
    const nodes = this.firstLeaf + block.count + FANOUT;
    // The root stands just before a line of the cache, so that every row of children starts one.
    const data = List.sized<f64>(nodes + FANOUT).data;
    this.least = ((data + 8 + 63) & ~63) - 8;
    for (let node = 0; node < nodes; node++) setValue(this.least, node, Infinity);
  }

  private change(from: i32, to: i32, dim: i32): f64 {
    if (dim == this.block.dims && !this.block.isGeodetic) return 0;
    const column = slot(this.columns, dim * this.block.count);
    return valueIn(column, to) - valueIn(column, from);
  }

  /** Infinite for a triangle that is too large to drop. */
  area(index: i32): f64 {
    const a = this.before[index];
    const b = this.after[index];
    const normal = cross(
      this.change(index, a, 0),
      this.change(index, a, 1),
      this.change(index, a, 2),
      this.change(index, b, 0),
      this.change(index, b, 1),
      this.change(index, b, 2),
      this.spare,
    );
    const area = 0.5 * norm(normal.x, normal.y, normal.z);
    return area <= this.maxArea ? area : Infinity;
  }

  update(index: i32, area: f64): void {
    const least = this.least;
    for (let node = this.firstLeaf + index; valueIn(least, node) != area;) {
      setValue(least, node, area);
      if (node == 0) return;
      node = <u32>(node - 1) / FANOUT;
      area = leastChild(slot(least, node * FANOUT + 1));
    }
  }

  /** The earliest instant with the least area, or -1 if none can be dropped. */
  smallest(): i32 {
    const least = this.least;
    const area = valueIn(least, 0);
    if (area == Infinity) return -1;
    let node = 0;
    while (node < this.firstLeaf) node = node * FANOUT + 1 + childWith(slot(least, node * FANOUT + 1), area);
    return node - this.firstLeaf;
  }
}

/** Of a point. On the globe a triangle is the flat one through three points of the spheroid. */
export function visvalingam(block: Block, maxArea: f64): Block {
  const ends = markedEnds(block);
  const marks = List.sized<u8>(block.count);
  const left = new Triangles(block, maxArea);
  for (let i = 0; i < block.count; i++) {
    marks[i] = 1;
    left.before[i] = i - 1;
    left.after[i] = i + 1;
    if (!ends[i]) left.update(i, left.area(i));
  }
  for (let dropped = left.smallest(); dropped >= 0; dropped = left.smallest()) {
    const before = left.before[dropped];
    const after = left.after[dropped];
    marks[dropped] = 0;
    left.after[before] = after;
    left.before[after] = before;
    left.update(dropped, Infinity);
    if (!ends[before]) left.update(before, left.area(before));
    if (!ends[after]) left.update(after, left.area(after));
  }
  return keepSimplified(block, marks);
}
