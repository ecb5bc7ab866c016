// The distance from a moving point to a geometry, at each instant and at each turning point.
//
// It is the least of the distances to the edges, so each of its minima is one of theirs. Between two minima it rises and
// falls at most once, and a search finds the top.
import { Floats, Ints, List, Micros } from '../base/list';
import { sortInto } from '../base/sort';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Position } from '../block/position';
import { distanceBetween } from '../geodesy/metric';
import { chord, dotOfSteps } from '../geodesy/vectors';
import { GREATEST_CURVATURE_RADIUS } from '../geodesy/wgs84';
import { BaseType } from '../layout';
import { Walk } from '../temporal/walk';
import { Approach } from './approach';
import { Space } from './codes';
import { Prepared } from './geometry/prepared';
import { Probe } from './geometry/probe';
import { GeometryRuler } from './geometry-ruler';
import { positionAlong, positionInWalk } from './nearest';
import { Ruler } from './segments/ruler';
import { Vertex } from './segments/segment';
import { timeOfCrossing } from './segments/span';

const GOLDEN_SHARE = 0.3819660112501051;

/** The slope at an end of a stretch is first read this share of the way in. */
const SLOPE_SHARE = 1e-6;

@unmanaged
class TurnFinder {
  private row: i32 = 0;
  private probe: Probe;
  private approach: Approach;
  private ruler: GeometryRuler;
  private legRuler: Ruler = new Ruler();
  /** The minima of the leg in hand, in no order. */
  private times: Micros = new List<i64>();
  private distances: Floats = new List<f64>();
  private order: Ints = new List<i32>();
  /** The places of the geometry that are nearest to the ends of the leg. Most candidates lose to one of them. */
  private firstTarget: Position = new Position();
  private lastTarget: Position = new Position();
  private point: Position = new Position();
  /** The distance that rounding may account for. */
  private slack: f64 = 0;

  constructor(
    private walk: Walk,
    geometry: Prepared,
    private out: Builder,
  ) {
    const probe = new Probe(geometry, walk.first);
    this.probe = probe;
    this.approach = new Approach(probe);
    this.ruler = new GeometryRuler(walk.first, geometry);
  }

  /** Adds a row, after the turning points on the way to it. */
  addRow(row: i32): void {
    const walk = this.walk;
    const distance = this.ruler.measure(positionAlong(walk, false, row, 0, this.point));
    const found = this.ruler.target;
    const target = this.firstTarget;
    this.firstTarget = this.lastTarget;
    this.lastTarget = target.set(found.x, found.y, found.z);
    if (row > 0 && walk.isLinear) this.addTurns(row - 1, distance);
    this.out.push(walk.time(row), distance);
  }

  private addTurns(row: i32, last: f64): void {
    const out = this.out;
    const leg = this.probe.leg;
    const first = out.value(out.count - 1);
    const end = this.walk.time(row + 1);
    this.row = row;
    this.probe.load(this.walk, row, row + 1);
    if (leg.chord == 0) return;
    // The distance cannot grow faster than the point moves.
    const length = leg.globe ? leg.angle * GREATEST_CURVATURE_RADIUS : leg.chord;
    const meets = this.findMinima(0.5 * (first + last + length));
    if (!meets && first == 0 && last == 0 && this.probe.geometry.space != Space.Volume) return;
    const order = sortInto(this.order, this.times);
    for (let i = 0; i < order.length; i++) {
      const time = this.times[order[i]];
      if (time <= out.lastTime || time >= end) continue;
      this.addTop(time, this.distances[order[i]]);
      out.push(time, this.distances[order[i]]);
    }
    this.addTop(end, last);
  }

  /**
   * Between its ends, a leg is nearest to an edge where it meets it or passes one of its ends, unless the two are skew.
   * Returns whether it meets one.
   */
  private findMinima(reach: f64): bool {
    const probe = this.probe;
    const approach = this.approach;
    const isFlat = probe.geometry.space != Space.Volume;
    let meets = false;
    this.times.length = this.distances.length = 0;
    approach.reset(reach);
    this.slack = 4 * approach.slack + 1e-14 * reach;
    for (probe.findAllEdges(reach); probe.nextEdge();) {
      if (isFlat && probe.meetsEdge()) {
        meets = true;
        this.addMinimum(probe.contact.from, 0);
        this.addMinimum(probe.contact.to, 0);
        continue;
      }
      this.tryVertex(probe.edge.from, reach);
      if (probe.edge.from != probe.edge.to) this.tryVertex(probe.edge.to, reach);
      if (isFlat) continue;
      approach.reset(reach);
      approach.trySkew();
      this.addMinimum(approach.fraction, approach.distance);
    }
    for (let face = 0; face < probe.geometry.faceCount; face++) {
      approach.reset(reach);
      approach.tryFace(face);
      this.addMinimum(approach.fraction, approach.distance);
    }
    return meets;
  }

  private tryVertex(vertex: Vertex, reach: f64): void {
    const leg = this.probe.leg;
    const away = chord(leg.from, vertex);
    // On the spheroid the nearest point lies aside from the chord's, by less than this share of the leg.
    const aside = leg.globe ? ((0.01 + away) * away) / leg.chord + leg.chord : 0;
    const foot = dotOfSteps(leg.from, vertex, leg.from, leg.to) / dotOfSteps(leg.from, leg.to, leg.from, leg.to);
    if (!(foot > -aside && foot < 1 + aside)) return;
    const distance = this.legRuler.measure(vertex, leg);
    if (distance <= reach + this.slack) this.addMinimum(this.legRuler.fraction, distance);
  }

  /** Keeps the nearest approach to one edge, unless another is nearer there. */
  private addMinimum(fraction: f64, distance: f64): void {
    const walk = this.walk;
    if (!(fraction > 0 && fraction < 1)) return;
    const place = positionAlong(walk, false, this.row, fraction, this.point);
    const nearer = distance * (1 - 1e-9) - this.slack;
    if (nearer > 0 && this.distanceIfAbove(place, nearer) <= nearer) return;
    this.times.push(timeOfCrossing(walk.time(this.row), walk.time(this.row + 1), fraction, this.probe.leg.blur));
    this.distances.push(distance <= this.slack ? 0 : distance);
  }

  /** The distance from a place to the geometry; but if that is at most `level`, any number that is so too. */
  private distanceIfAbove(place: Position, level: f64): f64 {
    const space = this.probe.geometry.space;
    for (let k = 0; k < 2; k++) {
      const target = k ? this.firstTarget : this.lastTarget;
      const rise = space == Space.Volume ? target.z - place.z : 0;
      if (distanceBetween(space == Space.Globe, place.x, place.y, 0, target.x, target.y, rise) <= level) return level;
    }
    return this.ruler.measure(place);
  }

  private distanceAt(time: i64, level: f64): f64 {
    return this.distanceIfAbove(positionInWalk(this.walk, false, this.row, time, this.point), level);
  }

  /** Adds the greatest distance between the last instant and one that is to come, if it is above both. */
  private addTop(end: i64, last: f64): void {
    const out = this.out;
    const first = out.value(out.count - 1);
    let low = out.lastTime;
    let high = end;
    const level = max(first, last);
    let top = low;
    let most = level;
    // There is a top only if the distance grows on the way in from the higher end. From a minimum it starts slowly.
    for (let share = SLOPE_SHARE; share < 0.1 && most <= level; share *= 100) {
      const step = max(2, <i64>(<f64>(high - low) * share));
      if (high - low <= 2 * step) return;
      top = first > last ? low + step : high - step;
      most = this.distanceAt(top, level);
    }
    if (most <= level) return;
    while (high - low > 2) {
      const isLater = high - top > top - low;
      const move = max(1, <i64>(<f64>(isLater ? high - top : top - low) * GOLDEN_SHARE));
      const time = isLater ? top + move : top - move;
      const distance = this.distanceAt(time, most);
      const bound = distance > most ? top : time;
      if (distance > most == isLater) low = bound;
      else high = bound;
      if (distance > most) top = time;
      most = max(most, distance);
    }
    if (most > level + this.slack) out.push(top, most);
  }
}

export function distanceToGeometry(track: Block, geometry: Prepared): Block | null {
  const walk = new Walk(track);
  const out = Builder.scalar(BaseType.Float, walk.interpolation, walk.expectedCount);
  const finder = new TurnFinder(walk, geometry, out);
  while (walk.next()) {
    if (walk.opens) out.open(walk.lowerInc);
    for (let row = walk.firstNew; row < walk.count; row++) finder.addRow(row);
    if (walk.closes) out.close(walk.upperInc);
  }
  return out.finish(walk.subtype);
}
