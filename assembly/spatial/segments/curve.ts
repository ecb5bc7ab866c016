// The distance on the spheroid between two points that move along arcs. It has no closed form, so it is cut at its
// turning points into pieces that only rise or only fall, and each question is then one of finding a root.
import { Floats, List } from '../../base/list';
import { Position } from '../../block/position';
import { cosDegrees, RADIANS_PER_DEGREE, wrapDegrees } from '../../geodesy/angles';
import { distanceBetween } from '../../geodesy/metric';
import { alongArc } from '../../geodesy/sphere';
import { EQUATORIAL_RADIUS, GREATEST_CURVATURE_RADIUS } from '../../geodesy/wgs84';
import { GLOBE_SLACK } from './segment';

export const SLACK_METRES: f64 = GLOBE_SLACK * EQUATORIAL_RADIUS;
export const MAX_METRES_PER_DEGREE: f64 = GREATEST_CURVATURE_RADIUS * RADIANS_PER_DEGREE;

/** From pole to pole. */
const GREATEST_DISTANCE: f64 = 20003931.4586;

/** While the two points move less than this in all, their distance is taken to turn at most once. */
const PIECE_DEGREES: f64 = 10;

@unmanaged
export class Arc {
  lon1: f64 = 0;
  lat1: f64 = 0;
  lon2: f64 = 0;
  lat2: f64 = 0;

  @inline set(lon1: f64, lat1: f64, lon2: f64, lat2: f64): void {
    this.lon1 = lon1;
    this.lat1 = lat1;
    this.lon2 = lon2;
    this.lat2 = lat2;
  }

  /** No less than the arc's length. */
  @inline get degrees(): f64 {
    return abs(wrapDegrees(this.lon2 - this.lon1)) + abs(this.lat2 - this.lat1);
  }

  at(fraction: f64, out: Position): Position {
    alongArc(this.lon1, this.lat1, this.lon2, this.lat2, fraction, out);
    return out;
  }
}

/** Fractions in ascending order with the distance at each. Between two of them the distance does not turn. */
@unmanaged
export class Stations {
  fractions: Floats = new List<f64>();
  distances: Floats = new List<f64>();

  @inline get count(): i32 {
    return this.fractions.length;
  }

  @inline clear(): void {
    this.fractions.length = this.distances.length = 0;
  }

  add(fraction: f64, distance: f64): void {
    let place = this.count;
    this.fractions.push(0);
    this.distances.push(0);
    for (; place > 0 && this.fractions[place - 1] > fraction; place--) {
      this.fractions[place] = this.fractions[place - 1];
      this.distances[place] = this.distances[place - 1];
    }
    this.fractions[place] = fraction;
    this.distances[place] = distance <= SLACK_METRES ? 0 : distance;
  }
}

/** Appends the start and the end of each span on which `curve.distanceAt` is at most `reach`. */
export function spansWithin<Curve>(curve: Curve, stations: Stations, reach: f64, out: Floats): void {
  let wasIn = false;
  for (let i = 0; i < stations.count; i++) {
    const isIn = stations.distances[i] <= reach + SLACK_METRES;
    if (isIn != wasIn) out.push(i == 0 ? 0 : rootOf<Curve>(curve, stations, isIn ? i : i - 1, isIn ? i - 1 : i, reach));
    wasIn = isIn;
  }
  if (wasIn) out.push(1);
}

/** False position, with Anderson and Björck's scaling of the end that stays. */
function rootOf<Curve>(curve: Curve, stations: Stations, inside: i32, outside: i32, reach: f64): f64 {
  let last = stations.fractions[inside];
  let lastExcess = stations.distances[inside] - reach;
  if (lastExcess >= -SLACK_METRES) return last;
  let other = stations.fractions[outside];
  let otherExcess = stations.distances[outside] - reach;
  for (let round = 0; round < 60 && abs(lastExcess) > 0.05 * SLACK_METRES && abs(other - last) > 1e-15; round++) {
    const next = last - (lastExcess * (last - other)) / (lastExcess - otherExcess);
    const excess = curve.distanceAt(next) - reach;
    if (excess < 0 != lastExcess < 0) {
      other = last;
      otherExcess = lastExcess;
    } else otherExcess *= max(1 - excess / lastExcess, 0.25);
    last = next;
    lastExcess = excess;
  }
  return last;
}

@unmanaged
export class DistanceCurve {
  a: Arc = new Arc();
  b: Arc = new Arc();
  stations: Stations = new Stations();
  private spare: Position = new Position();

  distanceAt(fraction: f64): f64 {
    const lon = this.a.at(fraction, this.spare).x;
    const lat = this.spare.y;
    const other = this.b.at(fraction, this.spare);
    return distanceBetween(true, lon, lat, 0, other.x, other.y, 0);
  }

  /** Fills `stations`, given the distances at both ends. */
  findTurns(first: f64, last: f64): Stations {
    const stations = this.stations;
    stations.clear();
    stations.add(0, first);
    const pieces = this.mayTurn() ? <i32>ceil((this.a.degrees + this.b.degrees) / PIECE_DEGREES) : 0;
    const half = 0.5 / pieces;
    for (let piece = 0, before = first; piece < pieces; piece++) {
      const middle = (2 * piece + 1) * half;
      const after = piece + 1 == pieces ? last : this.distanceAt(middle + half);
      const turn = this.turnNear(middle, half, before, this.distanceAt(middle), after);
      before = after;
      if (!(turn > 0 && turn < 1 && abs(turn - middle) <= 1.01 * half)) continue;
      const distance = this.distanceAt(turn);
      // What differs from its neighbours by rounding alone is no turn.
      const noise = SLACK_METRES + 1e-14 * distance;
      const isNew = abs(distance - stations.distances[stations.count - 1]) > noise;
      if (isNew && (piece + 1 < pieces || abs(distance - last) > noise)) stations.add(turn, distance);
    }
    stations.add(1, last);
    return stations;
  }

  /**
   * Newton's method on the squared distance, which is nearly a parabola, from its values at a fraction and `step` to
   * each side. NaN if it leads far away.
   */
  turnNear(fraction: f64, step: f64, before: f64, at: f64, after: f64): f64 {
    const start = fraction;
    const range = max(1.5 * step, 0.1);
    // Near the antipode the distance comes to a peak, and it is what it lacks of its greatest that is well behaved.
    const base = at > 0.5 * GREATEST_DISTANCE ? GREATEST_DISTANCE : 0;
    for (let round = 0; round < 8; round++) {
      before = abs(before - base);
      at = abs(at - base);
      after = abs(after - base);
      const bend = (before - at) * (before + at) + (after - at) * (after + at);
      const move = (0.5 * step * (before - after) * (before + after)) / bend;
      fraction += move;
      if (!(abs(fraction - start) <= range)) return NaN;
      // The share of the way in which the points move, one against the other, as far as they are apart.
      const scale = (at * step) / sqrt(0.5 * abs(bend));
      if (round > 0 && abs(move) <= max(1e-3 * min(scale, 1), 1e-14)) break;
      step = max(min(max(0.01 * scale, round > 0 ? abs(move) : 0), 0.01), 1e-7);
      before = this.distanceAt(fraction - step);
      at = this.distanceAt(fraction);
      after = this.distanceAt(fraction + step);
    }
    return fraction;
  }

  /** False when a flat map of the neighbourhood, with room for its errors, shows that the distance only rises or falls. */
  mayTurn(): bool {
    const a = this.a;
    const b = this.b;
    const cosine = cosDegrees(a.lat1);
    const x0 = wrapDegrees(b.lon1 - a.lon1);
    const y0 = b.lat1 - a.lat1;
    const x = wrapDegrees(b.lon2 - b.lon1) - wrapDegrees(a.lon2 - a.lon1);
    const y = b.lat2 - b.lat1 - (a.lat2 - a.lat1);
    const travel = a.degrees + b.degrees;
    const size = abs(x0) + abs(y0) + travel;
    const error = size * travel * (0.02 + (4 * RADIANS_PER_DEGREE * size) / cosine);
    const firstSlope = cosine * cosine * x0 * x + y0 * y;
    const lastSlope = firstSlope + cosine * cosine * x * x + y * y;
    return !(firstSlope >= error || lastSlope <= -error);
  }
}
