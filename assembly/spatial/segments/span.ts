import { timeAtFraction } from '../../block/interpolate';
import { norm } from '../../geodesy/vectors';
import { clampFraction } from './segment';

/** In metres. A crossing's time is found from the position, so the height there is known only so well. */
const HEIGHT_SLACK: f64 = 1e-6;

/** A closed part of a segment, in fractions of it. It is empty when `from` is past `to`. */
@unmanaged
export class Span {
  from: f64 = 1;
  to: f64 = 0;

  @inline get isEmpty(): bool {
    return !(this.from <= this.to);
  }

  @inline get isWhole(): bool {
    return this.from == 0 && this.to == 1;
  }

  @inline set(from: f64, to: f64): Span {
    this.from = from;
    this.to = to;
    return this;
  }

  @inline clear(): Span {
    return this.set(1, 0);
  }

  include(fraction: f64): void {
    fraction = clampFraction(fraction);
    this.set(min(this.from, fraction), max(this.to, fraction));
  }

  includeSpan(other: Span): void {
    if (!other.isEmpty) this.set(min(this.from, other.from), max(this.to, other.to));
  }

  /** Keeps the part where a number that goes linearly from `start` to `end` is from `low` to `high`. */
  narrow(start: f64, end: f64, low: f64, high: f64): Span {
    if (max(start, end) < low || min(start, end) > high) return this.clear();
    const change = end - start;
    if (start < low || start > high) this.from = max(this.from, ((start < low ? low : high) - start) / change);
    if (end < low || end > high) this.to = min(this.to, ((end < low ? low : high) - start) / change);
    return this;
  }

  /** Of a span where two points are at one place of the globe, keeps the part where their heights agree too. */
  narrowToHeight(firstRise: f64, lastRise: f64): void {
    if (this.from == this.to) {
      const slack = this.from > 0 && this.from < 1 ? HEIGHT_SLACK : 0;
      if (abs(firstRise * (1 - this.from) + lastRise * this.from) > slack) this.clear();
    } else this.narrow(firstRise, lastRise, 0, 0);
  }

  /** Becomes the part where a vector that changes linearly is at most `radius` long, give or take `slack`. */
  setToBall(x0: f64, y0: f64, z0: f64, x1: f64, y1: f64, z1: f64, radius: f64, slack: f64): Span {
    const startsIn = norm(x0, y0, z0) <= radius + slack;
    const endsIn = norm(x1, y1, z1) <= radius + slack;
    if (startsIn && endsIn) return this.set(0, 1);
    const x = x1 - x0;
    const y = y1 - y0;
    const z = z1 - z0;
    const squared = x * x + y * y + z * z;
    const foot = -(x0 * x + y0 * y + z0 * z) / squared;
    const least = norm(x0 + foot * x, y0 + foot * y, z0 + foot * z);
    if (!startsIn && !endsIn && !(foot > 0 && foot < 1 && least <= radius + slack)) return this.clear();
    const half = least >= radius - slack ? 0 : sqrt(((radius - least) * (radius + least)) / squared);
    return this.set(startsIn ? 0 : clampFraction(foot - half), endsIn ? 1 : clampFraction(foot + half));
  }
}

/**
 * The time of a crossing whose fraction rounding may have lowered by `blur`. One that falls on a microsecond stays
 * there, so that a track is found at the very time its position was taken from.
 */
export function timeOfCrossing(start: i64, end: i64, fraction: f64, blur: f64): i64 {
  if (fraction <= 0) return start;
  const half = 0.5 / <f64>(end - start);
  return timeAtFraction(start, end, fraction + (blur < half ? blur : half));
}
