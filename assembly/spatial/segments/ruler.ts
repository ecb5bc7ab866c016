import { Floats } from '../../base/list';
import { Position } from '../../block/position';
import { chord, dot } from '../../geodesy/vectors';
import { EQUATORIAL_RADIUS, GREATEST_CURVATURE_RADIUS, LEAST_CURVATURE_RADIUS } from '../../geodesy/wgs84';
import { Arc, DistanceCurve, SLACK_METRES, spansWithin, Stations } from './curve';
import { clampFraction, Segment, Vertex } from './segment';

/** From this far, a whole arc is at much the same distance, and the sphere no longer says where it is nearest. */
const FAR_METRES: f64 = 5e6;

function setArc(arc: Arc, from: Vertex, to: Vertex): void {
  arc.set(from.lon, from.lat, to.lon, to.lat);
}

/** The angle from a point to the nearest point of an arc, on the sphere. */
function angleTo(point: Position, arc: Segment): f64 {
  const foot = arc.foot(point);
  if (foot > 0 && foot < 1) return Math.asin(min(abs(arc.side(point)) / arc.sine, 1));
  return 2 * Math.asin(min(0.5 * chord(point, foot > 0 ? arc.to : arc.from), 1));
}

/** A lower bound in metres for the distance between two arcs that do not meet. */
export function leastMetresBetween(a: Segment, b: Segment): f64 {
  const angle = min(min(angleTo(a.from, b), angleTo(a.to, b)), min(angleTo(b.from, a), angleTo(b.to, a)));
  return angle * LEAST_CURVATURE_RADIUS - SLACK_METRES;
}

/** Measures from a point to a segment: on the globe, in metres on the spheroid. */
@unmanaged
export class Ruler {
  /** Where on the segment the last measure ended. */
  fraction: f64 = 0;
  private curve: DistanceCurve | null = null;
  private spare: Position = new Position();

  measure(point: Vertex, segment: Segment): f64 {
    const foot = segment.foot(point);
    this.fraction = clampFraction(foot);
    if (!segment.globe) return chord(point, segment.at(this.fraction, this.spare));

    if (!this.curve) this.curve = new DistanceCurve();
    const curve = this.curve!;
    setArc(curve.a, segment.from, segment.to);
    setArc(curve.b, point, point);
    const distance = curve.distanceAt(this.fraction);
    // The spheroid's nearest point lies aside from the sphere's, by less than a hundredth of the distance.
    const aside = (0.01 * distance) / (segment.chord * EQUATORIAL_RADIUS);
    if (distance <= SLACK_METRES || segment.chord == 0 || abs(foot - this.fraction) > aside) return distance;
    if (distance > FAR_METRES || aside > 0.05)
      return this.least(curve.findTurns(curve.distanceAt(0), curve.distanceAt(1)));

    const step = max(aside, 1e-7);
    const before = curve.distanceAt(this.fraction - step);
    const turn = curve.turnNear(this.fraction, step, before, distance, curve.distanceAt(this.fraction + step));
    const nearer = curve.distanceAt(clampFraction(turn));
    if (nearer >= distance) return distance;
    this.fraction = clampFraction(turn);
    return nearer;
  }

  private least(stations: Stations): f64 {
    let best = 0;
    for (let i = 1; i < stations.count; i++) if (stations.distances[i] < stations.distances[best]) best = i;
    this.fraction = stations.fractions[best];
    return stations.distances[best];
  }
}

/** The distance to an edge on the globe, from a point that moves along a leg. */
@unmanaged
export class EdgeCurve {
  private stations: Stations = new Stations();
  private ruler: Ruler = new Ruler();
  private point: Vertex = new Vertex();

  constructor(
    private leg: Segment,
    private edge: Segment,
  ) {}

  distanceAt(fraction: f64): f64 {
    this.leg.arcAt(fraction, this.point);
    return this.ruler.measure(this.point, this.edge);
  }

  /** Appends the start and the end of each span of the leg that is within reach. */
  findSpans(reach: f64, out: Floats): void {
    const leg = this.leg;
    const edge = this.edge;
    const start = edge.side(leg.from);
    const end = edge.side(leg.to);
    const crossesCircle = start < 0 != end < 0;
    const farther = max(angleTo(leg.from, edge), angleTo(leg.to, edge));
    // Between its ends, a leg strays from a great circle by a share that grows with the square of its length.
    const length = leg.chord;
    if (farther + length < 1 && farther * (1 + length * length) * GREATEST_CURVATURE_RADIUS <= reach) {
      out.push(0);
      out.push(1);
      return;
    }
    const mayMeet = crossesCircle && leg.side(edge.from) < 0 != leg.side(edge.to) < 0;
    if (!mayMeet && leastMetresBetween(leg, edge) > reach) return;

    // The distance can turn only where it does to an end of the edge or to its whole circle, or, on the far
    // side of the globe, where the other end becomes the nearer.
    this.stations.clear();
    this.stations.add(0, this.distanceAt(0));
    this.stations.add(1, this.distanceAt(1));
    this.addTurnsTo(edge.from);
    if (edge.chord > 0) {
      this.addTurnsTo(edge.to);
      if (crossesCircle) this.addStation(leg.crossingOf(start, end));
      const before = dot(leg.from, edge.from) - dot(leg.from, edge.to);
      const after = dot(leg.to, edge.from) - dot(leg.to, edge.to);
      if (before * after < 0) this.addStation(leg.crossingOf(before, after));
      const sine = edge.sine;
      const pole = edge.normal(this.point);
      const foot = leg.foot(pole.set(pole.x / sine, pole.y / sine, pole.z / sine));
      this.addStation(foot);
      this.addOpposite(foot);
    }
    spansWithin<EdgeCurve>(this, this.stations, reach, out);
  }

  private addTurnsTo(vertex: Vertex): void {
    this.ruler.measure(vertex, this.leg);
    this.addStation(this.ruler.fraction);
    this.addOpposite(this.leg.foot(vertex));
  }

  private addOpposite(fraction: f64): void {
    this.addStation(fraction - copysign(Math.PI, fraction - 0.5) / this.leg.angle);
  }

  private addStation(fraction: f64): void {
    if (fraction > 0 && fraction < 1) this.stations.add(fraction, this.distanceAt(fraction));
  }
}
