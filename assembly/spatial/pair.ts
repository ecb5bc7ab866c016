// Two moving points, or one and a fixed point: their distance over time, when they are near, and when nearest.
import { searchTimes, setTime, setValue, timeIn, valueIn } from '../base/columns';
import { Floats, List } from '../base/list';
import { Results } from '../base/results';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { distancesBetween } from '../geodesy/metric';
import { norm } from '../geodesy/vectors';
import { BaseType, Question } from '../layout';
import { Timeline } from '../temporal/timeline';
import { Walk, WINDOW } from '../temporal/walk';
import { roundingOf } from './geometry/prepare';
import { Nearest, positionInWalk } from './nearest';
import { DistanceCurve, MAX_METRES_PER_DEGREE, SLACK_METRES, spansWithin } from './segments/curve';
import { Span, timeOfCrossing } from './segments/span';

/** Measures the windows of a walk of two points. Heights count off the globe, when both have them. */
@unmanaged
class Pair {
  /** At each row of the window. */
  distances: usize = allocate(8 * (WINDOW + 2));
  /** The distance that rounding may account for. */
  slack: f64;
  private hasZ: bool;
  private curve: DistanceCurve | null = null;
  private spans: Floats = new List<f64>(4);
  private span: Span = new Span();

  constructor(
    private walk: Walk,
    bothHaveZ: bool,
  ) {
    const globe = walk.first.isGeodetic;
    this.hasZ = bothHaveZ && !globe;
    const rounding = max(roundingOf(walk.first), walk.second ? roundingOf(walk.second!) : 0);
    this.slack = globe ? SLACK_METRES : walk.isLinear ? rounding : 0;
    if (globe) this.curve = new DistanceCurve();
  }

  next(): bool {
    const walk = this.walk;
    if (!walk.next()) return false;
    distancesBetween(
      walk.first.isGeodetic,
      walk.columnOfA(0),
      walk.columnOfA(1),
      this.hasZ ? walk.columnOfA(2) : 0,
      walk.columnOfB(0),
      walk.columnOfB(1),
      this.hasZ ? walk.columnOfB(2) : 0,
      walk.count,
      this.distances,
    );
    return true;
  }

  @inline distance(row: i32): f64 {
    return valueIn(this.distances, row);
  }

  @inline private offset(row: i32, dim: i32): f64 {
    return dim < 2 || this.hasZ ? this.walk.a(row, dim) - this.walk.b(row, dim) : 0;
  }

  /** The square of how far the points move, one against the other, from the row before. */
  @inline private squaredMove(row: i32): f64 {
    const x = this.offset(row, 0) - this.offset(row - 1, 0);
    const y = this.offset(row, 1) - this.offset(row - 1, 1);
    const z = this.offset(row, 2) - this.offset(row - 1, 2);
    return x * x + y * y + z * z;
  }

  /** Sets the curve to the arcs that end at a row, and returns a bound on how far the points move. */
  private loadArcs(curve: DistanceCurve, row: i32): f64 {
    const walk = this.walk;
    curve.a.set(walk.a(row - 1, 0), walk.a(row - 1, 1), walk.a(row, 0), walk.a(row, 1));
    curve.b.set(walk.b(row - 1, 0), walk.b(row - 1, 1), walk.b(row, 0), walk.b(row, 1));
    return (curve.a.degrees + curve.b.degrees) * MAX_METRES_PER_DEGREE;
  }

  @inline private timeAt(row: i32, fraction: f64, move: f64): i64 {
    return timeOfCrossing(this.walk.time(row - 1), this.walk.time(row), fraction, this.slack / move);
  }

  /** Adds the distance at each row of the window from `first` on, and at each turning point. */
  addDistances(first: i32, out: Builder): void {
    const walk = this.walk;
    const count = walk.count;
    for (let row = first; row < count;) {
      if (row > 0 && walk.isLinear) this.addTurns(row, out);
      const end = walk.isLinear ? this.nextTurn(row + 1) : count;
      out.reserve(end - row);
      const times = out.times;
      const values = out.column(0);
      let index = out.count;
      for (; row < end; row++, index++) {
        setTime(times, index, walk.time(row));
        setValue(values, index, this.distance(row));
      }
      out.count = index;
    }
  }

  /** The first row from this one on before which the distance may turn, or the number of rows. */
  private nextTurn(row: i32): i32 {
    const curve = this.curve;
    for (const count = this.walk.count; row < count; row++) {
      if (curve) {
        this.loadArcs(curve, row);
        if (curve.mayTurn()) break;
        continue;
      }
      // The foot of a triangle's height lies within its base when neither angle at the base is obtuse.
      const before = this.distance(row - 1);
      const after = this.distance(row);
      if (abs(before - after) * (before + after) < this.squaredMove(row)) break;
    }
    return row;
  }

  private addTurns(row: i32, out: Builder): void {
    const curve = this.curve;
    if (curve) {
      const move = this.loadArcs(curve, row);
      const stations = curve.findTurns(this.distance(row - 1), this.distance(row));
      for (let i = 1; i + 1 < stations.count; i++)
        this.addTurn(row, stations.fractions[i], stations.distances[i], move, out);
      return;
    }
    const x = this.offset(row - 1, 0);
    const y = this.offset(row - 1, 1);
    const z = this.offset(row - 1, 2);
    const dx = this.offset(row, 0) - x;
    const dy = this.offset(row, 1) - y;
    const dz = this.offset(row, 2) - z;
    const squared = dx * dx + dy * dy + dz * dz;
    const foot = -(x * dx + y * dy + z * dz) / squared;
    if (!(foot > 0 && foot < 1)) return;
    const least = norm(x + foot * dx, y + foot * dy, z + foot * dz);
    this.addTurn(row, foot, least <= this.slack ? 0 : least, sqrt(squared), out);
  }

  /** A turn in the microsecond of a row merges with it, and the less of their distances counts. */
  private addTurn(row: i32, fraction: f64, distance: f64, move: f64, out: Builder): void {
    const time = this.timeAt(row, fraction, move);
    const last = out.count - 1;
    if (time == this.walk.time(row)) setValue(this.distances, row, min(this.distance(row), distance));
    else if (time == out.lastTime) setValue(out.column(0), last, min(valueIn(out.column(0), last), distance));
    else out.push(time, distance);
  }

  /** Tells the timeline when in the window the points are within reach and, if `withHeights`, at one height. */
  addNear(reach: f64, withHeights: bool, timeline: Timeline): void {
    const walk = this.walk;
    const limit = reach + this.slack;
    if (!walk.isLinear || walk.count == 1) {
      for (let row = walk.firstNew; row < walk.count; row++) {
        const isNear = this.distance(row) <= limit && !(withHeights && walk.a(row, 2) != walk.b(row, 2));
        timeline.mark(walk.time(row), isNear, isNear);
      }
      return;
    }
    const curve = this.curve;
    for (let row = 1; row < walk.count; row++) {
      const before = this.distance(row - 1);
      const after = this.distance(row);
      // To get within reach and then to the next row takes a move of at least this.
      const detour = before + after - 2 * limit;
      if (curve) this.addNearOnGlobe(curve, row, reach, withHeights, timeline);
      else if (detour > 0 && detour * detour > this.squaredMove(row) * (1 + 1e-9)) continue;
      else if (before <= limit && after <= limit) timeline.hold(walk.time(row - 1), walk.time(row));
      else this.addNearOnPlane(row, reach, timeline);
    }
  }

  private addNearOnPlane(row: i32, reach: f64, timeline: Timeline): void {
    const span = this.span.setToBall(
      this.offset(row - 1, 0),
      this.offset(row - 1, 1),
      this.offset(row - 1, 2),
      this.offset(row, 0),
      this.offset(row, 1),
      this.offset(row, 2),
      reach,
      this.slack,
    );
    this.hold(row, span, sqrt(this.squaredMove(row)), timeline);
  }

  private addNearOnGlobe(curve: DistanceCurve, row: i32, reach: f64, withHeights: bool, timeline: Timeline): void {
    const walk = this.walk;
    const move = this.loadArcs(curve, row);
    const sum = this.distance(row - 1) + this.distance(row);
    if (sum - move > 2 * (reach + this.slack)) return;
    if (sum + move <= 2 * reach && !withHeights) return timeline.hold(walk.time(row - 1), walk.time(row));
    const spans = this.spans;
    spans.length = 0;
    spansWithin(curve, curve.findTurns(this.distance(row - 1), this.distance(row)), reach, spans);
    for (let i = 0; i < spans.length; i += 2) {
      const span = this.span.set(spans[i], spans[i + 1]);
      if (withHeights) span.narrowToHeight(walk.a(row - 1, 2) - walk.b(row - 1, 2), walk.a(row, 2) - walk.b(row, 2));
      this.hold(row, span, move, timeline);
    }
  }

  private hold(row: i32, span: Span, move: f64, timeline: Timeline): void {
    if (!span.isEmpty) timeline.hold(this.timeAt(row, span.from, move), this.timeAt(row, span.to, move));
  }
}

@inline
function bothHaveZ(walk: Walk): bool {
  return walk.first.dims > 2 && walk.second!.dims > 2;
}

/** Fills a timeline from a walk of two tracks. With `asEquals`, heights on the globe must agree too. */
export function whenNear(walk: Walk, distance: f64, asEquals: bool, timeline: Timeline): void {
  const pair = new Pair(walk, bothHaveZ(walk));
  const withHeights = asEquals && walk.first.isGeodetic && bothHaveZ(walk);
  while (!timeline.isSettled && pair.next()) {
    timeline.enter(walk);
    pair.addNear(distance, withHeights, timeline);
    timeline.leave(walk);
  }
}

/** The first nearest approach, from a walk of two tracks. */
export function nearestBetween(walk: Walk): Nearest {
  const pair = new Pair(walk, bothHaveZ(walk));
  const nearest = new Nearest();
  const out = Builder.scalar(BaseType.Float, walk.interpolation, min(2 * walk.expectedCount, 2 * WINDOW));
  while (nearest.distance > 0 && pair.next()) {
    out.count = 0;
    pair.addDistances(0, out);
    let best = -1;
    for (let i = 0; i < out.count; i++) {
      const distance = valueIn(out.column(0), i);
      if (distance >= nearest.distance - pair.slack && (distance > 0 || nearest.distance == 0)) continue;
      nearest.distance = distance;
      best = i;
    }
    if (best < 0) continue;
    nearest.time = timeIn(out.times, best);
    const row = searchTimes(walk.times, 0, walk.count, nearest.time);
    positionInWalk(walk, false, row, nearest.time, nearest.position);
    positionInWalk(walk, false, row, nearest.time, nearest.lineStart);
    positionInWalk(walk, true, row, nearest.time, nearest.lineEnd);
  }
  return nearest;
}

export function relateToTrack(
  first: Block,
  second: Block,
  distance: f64,
  asEquals: bool,
  question: Question,
  negated: bool,
): Block | null {
  const walk = new Walk(first, second);
  const timeline = new Timeline(question, negated);
  whenNear(walk, distance, asEquals, timeline);
  return timeline.answer(walk);
}

export function approachToTrack(first: Block, second: Block): Results {
  return nearestBetween(new Walk(first, second)).toResults(first);
}

/** The distance over time to `second` or, when that is null, to a fixed point. */
export function distanceToPoint(first: Block, second: Block | null, x: f64, y: f64, z: f64, hasZ: bool): Block | null {
  const walk = Walk.against(first, second, x, y, z);
  const pair = new Pair(walk, hasZ && first.dims > 2);
  const out = Builder.scalar(BaseType.Float, walk.interpolation, walk.expectedCount + (walk.expectedCount >> 2) + 4);
  while (pair.next()) {
    if (walk.opens) out.open(walk.lowerInc);
    pair.addDistances(walk.firstNew, out);
    if (walk.closes) out.close(walk.upperInc);
  }
  return out.finish(walk.subtype);
}
