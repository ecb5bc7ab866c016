import { Position } from '../block/position';
import { larger } from './extremes';

/** A box, as its greatest coordinates and the negatives of its least. */
@unmanaged
export class Group {
  x: f64;
  y: f64;
  z: f64;
  minusX: f64;
  minusY: f64;
  minusZ: f64;
  latest: i32;
  halved: bool;

  clear(): void {
    this.x = this.y = this.z = this.minusX = this.minusY = this.minusZ = -Infinity;
    this.latest = -1;
    this.halved = false;
  }

  @inline include(x: f64, y: f64, z: f64, index: i32): void {
    this.x = larger(x, this.x);
    this.y = larger(y, this.y);
    this.z = larger(z, this.z);
    this.minusX = larger(-x, this.minusX);
    this.minusY = larger(-y, this.minusY);
    this.minusZ = larger(-z, this.minusZ);
    this.latest = max(index, this.latest);
  }

  includeGroup(other: Group): void {
    this.include(other.x, other.y, other.z, other.latest);
    this.include(-other.minusX, -other.minusY, -other.minusZ, 0);
  }

  /** The square of the distance to the farthest corner. */
  @inline reach(from: Position): f64 {
    const x = larger(this.x - from.x, this.minusX + from.x);
    const y = larger(this.y - from.y, this.minusY + from.y);
    const z = larger(this.z - from.z, this.minusZ + from.z);
    return x * x + y * y + z * z;
  }

  get widestSide(): i32 {
    const x = this.x + this.minusX;
    const y = this.y + this.minusY;
    return this.z + this.minusZ > max(x, y) ? 2 : <i32>(y > x);
  }
}

export const GROUP_BYTES: usize = (offsetof<Group>() + 7) & ~7;
