/** The value of any base type at one time. Numbers, booleans and text use `x` alone. */
@unmanaged
export class Position {
  x: f64 = 0;
  y: f64 = 0;
  z: f64 = 0;

  @inline set(x: f64, y: f64, z: f64): Position {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  @inline coordinate(dim: i32): f64 {
    return load<f64>(changetype<usize>(this) + (dim << 3));
  }

  @inline
  setCoordinate(dim: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (dim << 3), value);
  }
}
