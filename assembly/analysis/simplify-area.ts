// Visvalingam-Whyatt: drops the instant whose triangle with its neighbours is the smallest, again and again.
import { slot, valueIn } from '../base/columns';
import { Floats, Ints, List } from '../base/list';
import { Block } from '../block/block';
import { Position } from '../block/position';
import { cartesianColumns } from '../geodesy/cartesian';
import { cross, norm } from '../geodesy/vectors';
import { keepMarked, markedEnds } from './simplify';

/** The instants that are left, and a binary tree in which each node has the least area of the leaves below it. */
@unmanaged
class Triangles {
  before: Ints;
  after: Ints;
  private leaves: i32;
  private least: Floats;
  private columns: usize;
  private spare: Position = new Position();

  constructor(
    private block: Block,
    private maxArea: f64,
  ) {
    const leaves = 2 << (31 - clz(block.count));
    this.leaves = leaves;
    this.before = List.sized<i32>(block.count);
    this.after = List.sized<i32>(block.count);
    this.least = List.sized<f64>(2 * leaves);
    this.columns = cartesianColumns(block);
    for (let node = 0; node < 2 * leaves; node++) this.least[node] = Infinity;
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
    for (let node = this.leaves + index; node > 0 && least[node] != area; node >>= 1) {
      least[node] = area;
      area = min(area, least[node ^ 1]);
    }
  }

  /** The earliest instant with the least area, or -1 if none can be dropped. */
  smallest(): i32 {
    const least = this.least;
    const area = least[1];
    if (area == Infinity) return -1;
    let node = 1;
    while (node < this.leaves) node = 2 * node + <i32>(least[2 * node] != area);
    return node - this.leaves;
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
  return keepMarked(block, marks);
}
