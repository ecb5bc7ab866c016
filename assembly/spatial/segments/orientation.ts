// Orientation tests whose sign is always right: floating point first, and exact arithmetic when that is too close to
// call. The method and its error bounds are from Shewchuk, "Adaptive Precision Floating-Point Arithmetic" (1997).
import { setValue, valueIn } from '../../base/columns';
import { roundingOfProduct, roundingOfSum } from '../../base/rounding';

const PLANAR_ERROR = 3.4e-16;
const SPATIAL_ERROR = 8e-16;

/** An exact sum, as terms of growing size whose bits do not overlap. Each addition makes at most one more. */
const terms = memory.data(32 * 8, 8);
let termCount = 0;

function add(value: f64): void {
  let kept = 0;
  for (let i = 0; i < termCount; i++) {
    const term = valueIn(terms, i);
    const sum = value + term;
    const lost = roundingOfSum(value, term, sum);
    if (lost != 0) setValue(terms, kept++, lost);
    value = sum;
  }
  if (value != 0) setValue(terms, kept++, value);
  termCount = kept;
}

function addProduct(a: f64, b: f64): void {
  add(roundingOfProduct(a, b));
  add(a * b);
}

/** Adds `scale * (ax * by - ay * bx)`. */
function addMinor(scale: f64, ax: f64, ay: f64, bx: f64, by: f64): void {
  addProduct(scale, roundingOfProduct(ax, by));
  addProduct(scale, ax * by);
  addProduct(-scale, roundingOfProduct(ay, bx));
  addProduct(-scale, ay * bx);
}

function exactDeterminant(ax: f64, ay: f64, az: f64, bx: f64, by: f64, bz: f64, cx: f64, cy: f64, cz: f64): f64 {
  termCount = 0;
  addMinor(az, bx, by, cx, cy);
  addMinor(bz, cx, cy, ax, ay);
  addMinor(cz, ax, ay, bx, by);
  let sum: f64 = 0;
  for (let i = 0; i < termCount; i++) sum += valueIn(terms, i);
  return sum;
}

/** Twice the area of the triangle: positive when c lies left of the line from a to b, and zero only when on it. */
export function orientation(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64): f64 {
  const left = (ax - cx) * (by - cy);
  const right = (ay - cy) * (bx - cx);
  const area = left - right;
  if (abs(area) >= PLANAR_ERROR * (abs(left) + abs(right))) return area;
  return exactDeterminant(ax, ay, 1, bx, by, 1, cx, cy, 1);
}

/** (a × b) · c. For unit vectors it is positive when c lies left of the arc from a to b, seen from outside. */
export function sphericalOrientation(
  ax: f64,
  ay: f64,
  az: f64,
  bx: f64,
  by: f64,
  bz: f64,
  cx: f64,
  cy: f64,
  cz: f64,
): f64 {
  // Taking c from a and b leaves the volume as it is, and keeps its digits when the three are close.
  const ux = ax - cx;
  const uy = ay - cy;
  const uz = az - cz;
  const vx = bx - cx;
  const vy = by - cy;
  const vz = bz - cz;
  const volume = cx * (uy * vz - uz * vy) + cy * (uz * vx - ux * vz) + cz * (ux * vy - uy * vx);
  const magnitude = (abs(ux) + abs(uy) + abs(uz)) * (abs(vx) + abs(vy) + abs(vz)) * max(abs(cx), max(abs(cy), abs(cz)));
  if (abs(volume) >= SPATIAL_ERROR * magnitude) return volume;
  return exactDeterminant(ax, ay, az, bx, by, bz, cx, cy, cz);
}
