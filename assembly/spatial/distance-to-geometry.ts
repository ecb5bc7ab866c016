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
import { chord } from '../geodesy/vectors';
import { BaseType } from '../layout';
import { Walk } from '../temporal/walk';
import { Approach } from './approach';
import { Space } from './codes';
import { Prepared } from './geometry/prepared';
import { Probe } from './geometry/probe';
import { positionAlong, positionInWalk } from './nearest';
import { clampFraction, Vertex } from './segments/segment';
import { timeOfCrossing } from './segments/span';

const GOLDEN_SHARE = 0.3819660112501051;

/** The slope at an end of a stretch is read this share of the way in. */
const SLOPE_SHARE = 1e-6;

/** Measures from a place to a geometry. */
@unmanaged
export class GeometryRuler {
  private probe: Probe;
  private approach: Approach;

  constructor(track: Block, geometry: Prepared) {
    const probe = new Probe(geometry, track);
    this.probe = probe;
    this.approach = new Approach(probe);
  }

  measure(place: Position): f64 {
    this.probe.stand(place);
    if (this.probe.windingAtStart() != 0) return 0;
    this.approach.improves(Infinity);
    return this.approach.distance;
  }
}

@unmanaged
class TurnFinder {
  private row: i32 = 0;
  private probe: Probe;
  private approach: Approach;
  private ruler: GeometryRuler;
  /** The minima of the leg in hand, in no order. */
  private times: Micros = new List<i64>();
  private distances: Floats = new List<f64>();
  private order: Ints = new List<i32>();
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

  /** At a time from a row's to the next one's. */
  distanceAt(row: i32, time: i64): f64 {
    return this.ruler.measure(positionInWalk(this.walk, false, row, time, this.point));
  }

  /** Adds the turning points between a row and the next, given the distances at them. */
  addTurns(row: i32, first: f64, last: f64): void {
    const walk = this.walk;
    const out = this.out;
    const end = walk.time(row + 1);
    this.row = row;
    this.probe.load(walk, row, row + 1);
    if (this.probe.leg.chord == 0) return;
    this.findMinima(0.5 * (first + last + this.legLength()));
    const order = sortInto(this.order, this.times);
    for (let i = 0; i < order.length; i++) {
      const time = this.times[order[i]];
      if (time <= out.lastTime || time >= end) continue;
      this.addTop(time, this.distances[order[i]]);
      out.push(time, this.distances[order[i]]);
    }
    this.addTop(end, last);
  }

  /** No less than the length of the leg. */
  private legLength(): f64 {
    const leg = this.probe.leg;
    if (!leg.globe) return leg.chord;
    return 1.01 * distanceBetween(true, leg.from.lon, leg.from.lat, 0, leg.to.lon, leg.to.lat, 0);
  }

  /** Where the leg is nearest to each edge and face within reach, and where it meets them. */
  private findMinima(reach: f64): void {
    const probe = this.probe;
    const approach = this.approach;
    this.times.length = this.distances.length = 0;
    approach.reset(Infinity);
    this.slack = 4 * approach.slack + 1e-14 * reach;
    for (probe.findEdges(reach); probe.nextEdge();) {
      if (probe.geometry.space != Space.Volume && probe.meetsEdge()) {
        this.addMinimum(probe.contact.from, 0);
        this.addMinimum(probe.contact.to, 0);
        continue;
      }
      approach.reset(reach);
      approach.tryEdge();
      this.addMinimum(approach.fraction, approach.distance);
      if (probe.leg.globe || probe.edge.chord == 0 || isNaN(approach.fraction)) continue;
      this.addEndOfParallel(probe.edge.from);
      this.addEndOfParallel(probe.edge.to);
    }
    for (let face = 0; face < probe.geometry.faceCount; face++) {
      approach.reset(reach);
      approach.tryFace(face);
      this.addMinimum(approach.fraction, approach.distance);
    }
  }

  /** Beside a parallel edge the least distance lasts, up to where the leg passes an end of the edge. */
  private addEndOfParallel(vertex: Vertex): void {
    const fraction = clampFraction(this.probe.leg.foot(vertex));
    const distance = chord(vertex, this.probe.leg.at(fraction, this.point));
    if (distance <= this.approach.distance + this.slack) this.addMinimum(fraction, distance);
  }

  /** Keeps the nearest approach to one edge, unless another is nearer there. */
  private addMinimum(fraction: f64, distance: f64): void {
    const walk = this.walk;
    if (!(fraction > 0 && fraction < 1)) return;
    const place = positionAlong(walk, false, this.row, fraction, this.point);
    if (distance > 0 && this.ruler.measure(place) < distance * (1 - 1e-9) - this.slack) return;
    this.times.push(timeOfCrossing(walk.time(this.row), walk.time(this.row + 1), fraction, this.probe.leg.blur));
    this.distances.push(distance);
  }

  /** Adds the greatest distance between the last instant and one that is to come, if it is above both. */
  private addTop(end: i64, last: f64): void {
    const out = this.out;
    const first = out.value(out.count - 1);
    let low = out.lastTime;
    let high = end;
    const step = max(2, <i64>(<f64>(high - low) * SLOPE_SHARE));
    if (high - low <= 2 * step) return;
    // There is a top only if the distance grows on the way in from the higher end.
    let top = first > last ? low + step : high - step;
    let most = this.distanceAt(this.row, top);
    if (most <= max(first, last)) return;
    while (high - low > 2) {
      const isLater = high - top > top - low;
      const move = max(1, <i64>(<f64>(isLater ? high - top : top - low) * GOLDEN_SHARE));
      const time = isLater ? top + move : top - move;
      const distance = this.distanceAt(this.row, time);
      const bound = distance > most ? top : time;
      if (distance > most == isLater) low = bound;
      else high = bound;
      if (distance > most) top = time;
      most = max(most, distance);
    }
    if (most > max(first, last) + this.slack) out.push(top, most);
  }
}

export function distanceToGeometry(track: Block, geometry: Prepared): Block | null {
  const walk = new Walk(track);
  const out = Builder.scalar(BaseType.Float, walk.interpolation, walk.expectedCount);
  const finder = new TurnFinder(walk, geometry, out);
  let before: f64 = 0;
  while (walk.next()) {
    if (walk.opens) out.open(walk.lowerInc);
    for (let row = walk.firstNew; row < walk.count; row++) {
      const distance = finder.distanceAt(row, walk.time(row));
      if (row > 0 && walk.isLinear) finder.addTurns(row - 1, before, distance);
      out.push(walk.time(row), distance);
      before = distance;
    }
    if (walk.closes) out.close(walk.upperInc);
  }
  return out.finish(walk.subtype);
}
