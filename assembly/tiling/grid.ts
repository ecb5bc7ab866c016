// Grids over numbers and over space. A cell holds its lower sides and not its upper ones.
import { overLimit } from '../base/errors';
import { Floats, List } from '../base/list';
import { Position } from '../block/position';
import { wrapDegrees } from '../geodesy/angles';
import { checkTileCount } from './time-bins';

/** The float just below 90: the north pole belongs to the cells that reach it. */
const LAST_LATITUDE = 89.99999999999999;

/** Cells are numbered by whole floats. With a size of 0, each number is a cell of its own. */
@unmanaged
export class Axis {
  /** Set when both 1 and the origin are a whole number of cells, since 3 / 10 is 0.3 and 3 × 0.1 is not. */
  private perUnit: f64 = 0;
  private offset: f64 = 0;

  constructor(
    public size: f64,
    private origin: f64,
  ) {
    const perUnit = nearest(1 / size);
    const offset = nearest(origin * perUnit);
    this.offset = offset;
    if (size > 1e-15 && 1 / perUnit == size && offset / perUnit == origin) this.perUnit = perUnit;
  }

  /** The lower side of a cell. */
  level(cell: f64): f64 {
    if (this.size == 0) return cell;
    return this.perUnit ? (this.offset + cell) / this.perUnit + 0 : this.origin + cell * this.size;
  }

  cellOf(value: f64): f64 {
    if (this.size == 0) return value + 0;
    let cell = floor((value - this.origin) / this.size);
    if (value >= this.level(cell) && value < this.level(cell + 1)) return cell + 0;
    cell += value < this.level(cell) ? -1 : 1;
    if (!(value >= this.level(cell) && value < this.level(cell + 1))) {
      overLimit('Cells of size %n are too small to tell apart near %n', this.size, value);
    }
    return cell;
  }
}

/** On the globe, cells lie between meridians and between parallels, and the antimeridian is always a side. */
@unmanaged
export class Grid {
  axes: List<Axis> = new List<Axis>(3);

  /** A size and an origin for each of the first dimensions. The other dimensions are not cut. */
  constructor(
    sizes: Floats,
    origins: Floats,
    public globe: bool,
  ) {
    for (let dim = 0; dim < sizes.length; dim++) this.axes.push(new Axis(sizes[dim], origins[dim]));
  }

  @inline get dims(): i32 {
    return this.axes.length;
  }

  cellIn(dim: i32, value: f64): f64 {
    if (dim >= this.dims) return 0;
    if (this.globe && dim == 0) value = wrapDegrees(value) == 180 ? -180 : wrapDegrees(value);
    if (this.globe && dim == 1) value = min(value, LAST_LATITUDE);
    return this.axes[dim].cellOf(value);
  }

  /** `cell` may be `point` itself. */
  cellOf(point: Position, cell: Position): Position {
    // Where each place is a cell of its own, a pole is one place.
    const isPole = this.globe && abs(point.y) == 90 && this.axes[0].size == 0;
    return cell.set(this.cellIn(0, isPole ? 0 : point.x), this.cellIn(1, point.y), this.cellIn(2, point.z));
  }

  /** The lower side of a cell in one dimension, which is the upper side of the cell before. */
  side(dim: i32, cell: f64): f64 {
    const level = this.axes[dim].level(cell);
    const limit: f64 = !this.globe || dim == 2 ? Infinity : dim == 0 ? 180 : 90;
    return max(-limit, min(level, limit));
  }

  /** The nearest coordinate that lies in a cell or on its sides. */
  clamp(dim: i32, value: f64, cell: f64): f64 {
    if (dim >= this.dims) return value;
    const low = this.side(dim, cell);
    const high = this.side(dim, cell + 1);
    if (this.globe && dim == 0) value += 360 * nearest(((low + high) / 2 - value) / 360);
    return max(low, min(value, high));
  }
}

/** The sides of the cells that cover a range in one dimension of a grid. */
export function sidesOfCells(
  sizes: Floats,
  origins: Floats,
  globe: bool,
  dim: i32,
  low: f64,
  high: f64,
  highInc: bool,
): Floats {
  const grid = new Grid(sizes, origins, globe);
  const axis = grid.axes[dim];
  const first = low == high ? grid.cellIn(dim, low) : axis.cellOf(low);
  let last = low == high ? first : axis.cellOf(high);
  if (last > first && axis.level(last) == high && (!highInc || grid.side(dim, last + 1) == high)) last--;
  checkTileCount(last - first + 1);
  const sides = List.sized<f64>(<i32>(last - first) + 2);
  for (let i = 0; i < sides.length; i++) sides[i] = grid.side(dim, first + i);
  return sides;
}
