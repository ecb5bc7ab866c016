// How near a moving point comes to a geometry.
import { Results } from '../base/results';
import { Block } from '../block/block';
import { Position } from '../block/position';
import { alongArc } from '../geodesy/sphere';
import { dotOfSteps } from '../geodesy/vectors';
import { Walk } from '../temporal/walk';
import { Space } from './codes';
import { FaceClipper } from './geometry/faces';
import { Prepared } from './geometry/prepared';
import { Probe } from './geometry/probe';
import { continuesNone } from './legs';
import { Nearest, positionInWalk } from './nearest';
import { SLACK_METRES } from './segments/curve';
import { leastMetresBetween, Ruler } from './segments/ruler';
import { clampFraction, Vertex } from './segments/segment';
import { timeOfCrossing } from './segments/span';

/** Finds where the probe's leg comes nearest to the geometry's edges and faces. */
@unmanaged
export class Approach {
  distance: f64 = Infinity;
  /** Where on the leg, or NaN if the leg came no nearer than `distance` was. */
  fraction: f64 = NaN;
  /** Where on the geometry. */
  target: Position = new Position();
  private ruler: Ruler = new Ruler();
  private faces: FaceClipper;
  private point: Vertex = new Vertex();
  slack: f64 = 0;

  constructor(private probe: Probe) {
    this.faces = new FaceClipper(probe.geometry);
  }

  reset(limit: f64): void {
    this.distance = limit;
    this.fraction = NaN;
    this.slack = this.probe.leg.globe ? SLACK_METRES : this.probe.leg.rounding;
  }

  /** Whether the leg comes nearer than `limit`. Of equal distances, the first counts. */
  improves(limit: f64): bool {
    const probe = this.probe;
    this.reset(limit);
    for (probe.findEdges(max(limit, this.slack)); probe.nextEdge(); probe.narrowTo(this.distance)) this.tryEdge();
    for (let face = 0; face < probe.geometry.faceCount; face++) this.tryFace(face);
    return !isNaN(this.fraction);
  }

  private offer(distance: f64, fraction: f64): bool {
    const isTie = distance <= this.distance + this.slack && (distance == 0 || this.distance > 0);
    const isNearer = distance < this.distance - this.slack || (distance == 0 && this.distance > 0);
    if (!isNearer && !(isTie && fraction < this.fraction)) return false;
    this.distance = distance;
    this.fraction = fraction;
    return true;
  }

  private offerOnEdge(distance: f64, fraction: f64, edgeFraction: f64): void {
    const edge = this.probe.edge;
    if (this.probe.geometry.space == Space.Volume && distance <= this.slack) distance = 0;
    if (!this.offer(distance, fraction)) return;
    if (!edge.globe) {
      edge.at(edgeFraction, this.target);
      return;
    }
    alongArc(edge.from.lon, edge.from.lat, edge.to.lon, edge.to.lat, edgeFraction, this.target);
    this.target.z = edge.from.height + edgeFraction * (edge.to.height - edge.from.height);
  }

  private tryPoint(point: Vertex, fraction: f64): void {
    const distance = this.ruler.measure(point, this.probe.edge);
    this.offerOnEdge(distance, fraction, this.ruler.fraction);
  }

  private tryVertex(vertex: Vertex, edgeFraction: f64): void {
    const distance = this.ruler.measure(vertex, this.probe.leg);
    this.offerOnEdge(distance, this.ruler.fraction, edgeFraction);
  }

  /** Two segments that do not meet are nearest at an end of one, unless they are skew. */
  private tryEdge(): void {
    const probe = this.probe;
    const leg = probe.leg;
    const edge = probe.edge;
    if (probe.geometry.space == Space.Volume) this.trySkew();
    else if (probe.meetsEdge()) {
      const meeting = leg.globe ? leg.arcAt(probe.contact.from, this.point) : leg.at(probe.contact.from, this.point);
      return this.offerOnEdge(0, probe.contact.from, clampFraction(edge.foot(meeting)));
    }
    if (leg.globe && leastMetresBetween(leg, edge) > this.distance) return;
    this.tryPoint(leg.from, 0);
    if (leg.chord == 0) return;
    this.tryVertex(edge.from, 0);
    if (edge.chord == 0) return;
    this.tryVertex(edge.to, 1);
    this.tryPoint(leg.to, 1);
  }

  trySkew(): void {
    const p = this.probe.leg.from;
    const q = this.probe.leg.to;
    const a = this.probe.edge.from;
    const b = this.probe.edge.to;
    const mixed = dotOfSteps(p, q, a, b);
    const squared = dotOfSteps(a, b, a, b);
    const fraction =
      (mixed * dotOfSteps(a, p, a, b) - squared * dotOfSteps(a, p, p, q)) /
      (dotOfSteps(p, q, p, q) * squared - mixed * mixed);
    if (!(fraction > 0 && fraction < 1)) return;
    this.probe.leg.at(fraction, this.point);
    this.tryPoint(this.point, fraction);
  }

  tryFace(index: i32): void {
    const face = this.probe.geometry.face(index);
    const faces = this.faces;
    const spans = faces.clip(face, this.probe.leg, this.distance + this.slack);
    const rise = faces.lastHeight - faces.firstHeight;
    const level = abs(rise) > this.slack ? -faces.firstHeight / rise : 0;
    for (let i = 0; i < spans.length; i += 2) {
      const fraction = max(spans[i], min(level, spans[i + 1]));
      const height = faces.firstHeight + fraction * rise;
      if (!this.offer(abs(height) <= this.slack ? 0 : abs(height), fraction)) continue;
      const above = this.probe.leg.at(fraction, this.target);
      above.set(above.x - height * face.x, above.y - height * face.y, above.z - height * face.z);
    }
  }

  timeAt(walk: Walk, from: i32, to: i32, fraction: f64): i64 {
    return timeOfCrossing(walk.time(from), walk.time(to), fraction, this.probe.leg.blur);
  }
}

/** The first nearest approach. */
export function approachToGeometry(track: Block, geometry: Prepared): Results {
  const walk = new Walk(track);
  const probe = new Probe(geometry, track);
  const approach = new Approach(probe);
  const nearest = new Nearest();
  while (nearest.distance > 0 && walk.next()) {
    const stays = !walk.isLinear || walk.count == 1;
    for (let row = stays ? walk.firstNew : 1; row < walk.count && nearest.distance > 0; row++) {
      const from = stays ? row : row - 1;
      if (probe.isFar(walk.a(from, 0), walk.a(from, 1), walk.a(row, 0), walk.a(row, 1))) continue;
      probe.load(walk, from, row);
      // Once it is known to be outside, the point cannot get in without meeting an edge.
      const isInside = continuesNone(walk, from, row) && probe.windingAtStart() != 0;
      if (!isInside && !approach.improves(nearest.distance)) continue;
      nearest.distance = isInside ? 0 : approach.distance;
      nearest.time = isInside ? walk.time(from) : approach.timeAt(walk, from, row, approach.fraction);
      positionInWalk(walk, false, from, nearest.time, nearest.position);
      nearest.setLine(walk, from, isInside ? 0 : approach.fraction, isInside ? nearest.position : approach.target);
      probe.limitTo(nearest.distance);
    }
  }
  return nearest.toResults(track);
}
