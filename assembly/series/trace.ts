import { Builder } from '../block/builder';
import { between } from '../block/interpolate';

/**
 * Adds the instants that a line needs between two times to stay within `tolerance` of a curve, which has `at(time)`.
 * A curve that bends one way strays at most twice as far as it does halfway. The second probe finds an early knee.
 */
export function traceBetween<Curve>(
  out: Builder,
  curve: Curve,
  from: i64,
  start: f64,
  to: i64,
  end: f64,
  tolerance: f64,
): void {
  if (to - from < 2) return;
  const duration = <f64>(to - from);
  const half = (to - from) >> 1;
  const eighth = half >> 2;
  const middle: f64 = curve.at(from + half);
  // What rounding alone can cause must not be chased.
  const allowed = max(tolerance / 2, 1e-13 * max(abs(start), abs(end)));
  if (abs(middle - between(start, end, <f64>half, duration)) <= allowed) {
    if (eighth == 0 || abs(curve.at(from + eighth) - between(start, end, <f64>eighth, duration)) <= allowed) return;
  }
  traceBetween<Curve>(out, curve, from, start, from + half, middle, tolerance);
  out.push(from + half, middle);
  traceBetween<Curve>(out, curve, from + half, middle, to, end, tolerance);
}

/** The tolerance that was asked for or, for 0, a thousandth of the scale of the result. */
@inline
export function toleranceFor(asked: f64, scale: f64): f64 {
  return asked > 0 ? asked : scale / 1000;
}
