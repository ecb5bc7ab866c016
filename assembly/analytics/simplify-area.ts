// Visvalingam-Whyatt: drops the instant whose triangle with its neighbours is the smallest, again and again.
import { slot, valueIn } from '../base/columns';
import { Floats, Ints, List } from '../base/list';
import { Block } from '../block/block';
import { Position } from '../block/position';
import { cartesianColumns } from '../movement/space';
import { cross, norm } from '../spatial/segment';
import { keepMarked, markedEnds } from './simplify';

/** The instants that are left, and a knockout tree whose root is the earliest of those with the least area. */
@unmanaged
class Triangles {
  before: Ints;
  after: Ints;
  areas: Floats;
  winners: Ints;
  private columns: usize;
  private spare: Position = new Position();

  constructor(private block: Block) {
    const count = block.count;
    this.before = List.sized<i32>(count);
    this.after = List.sized<i32>(count);
    this.areas = List.sized<f64>(count);
    this.winners = List.sized<i32>(2 * count);
    this.columns = cartesianColumns(block);
  }

  private change(from: i32, to: i32, dim: i32): f64 {
    if (dim == this.block.dims && !this.block.isGeodetic) return 0;
    const column = slot(this.columns, dim * this.block.count);
    return valueIn(column, to) - valueIn(column, from);
  }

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
    return isNaN(area) ? Infinity : area;
  }

  play(node: i32): void {
    const a = this.winners[2 * node];
    const b = this.winners[2 * node + 1];
    this.winners[node] = this.areas[a] < this.areas[b] || (this.areas[a] == this.areas[b] && a < b) ? a : b;
  }

  update(index: i32, area: f64): void {
    this.areas[index] = area;
    for (let node = (this.block.count + index) >> 1; node > 0; node >>= 1) this.play(node);
  }
}

/** Of a point. On the globe a triangle is the flat one through three points of the spheroid. */
export function visvalingam(block: Block, maxArea: f64): Block {
  const count = block.count;
  const ends = markedEnds(block);
  const marks = List.sized<u8>(count);
  const left = new Triangles(block);
  for (let i = 0; i < count; i++) {
    marks[i] = 1;
    left.before[i] = i - 1;
    left.after[i] = i + 1;
    left.areas[i] = ends[i] ? Infinity : left.area(i);
    left.winners[count + i] = i;
  }
  for (let node = count - 1; node > 0; node--) left.play(node);
  for (let least: i32; left.areas[(least = left.winners[1])] <= min(maxArea, f64.MAX_VALUE);) {
    const before = left.before[least];
    const after = left.after[least];
    marks[least] = 0;
    left.after[before] = after;
    left.before[after] = before;
    left.update(least, Infinity);
    if (!ends[before]) left.update(before, left.area(before));
    if (!ends[after]) left.update(after, left.area(after));
  }
  return keepMarked(block, marks);
}
