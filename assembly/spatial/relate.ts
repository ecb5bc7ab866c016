// When a moving point stands in some relation to a geometry.
import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { dotOfSteps } from '../geodesy/vectors';
import { Question } from '../layout';
import { Timeline } from '../temporal/timeline';
import { Walk } from '../temporal/walk';
import { Relation, Space } from './codes';
import { FaceClipper } from './geometry/faces';
import { Prepared, Role } from './geometry/prepared';
import { Probe } from './geometry/probe';
import { continuesNone, sweepLegs } from './legs';
import { EdgeCurve } from './segments/ruler';
import { Segment } from './segments/segment';
import { Span, timeOfCrossing } from './segments/span';
import { Layer, Sweep } from './sweep';

/** Sets `out` to the part of a straight leg within a distance of a straight edge: a ball at each end, and a tube. */
function findCapsule(leg: Segment, edge: Segment, distance: f64, out: Span, spare: Span): void {
  const p = leg.from;
  const q = leg.to;
  const a = edge.from;
  const b = edge.to;
  const slack = max(leg.rounding, edge.rounding);
  out.setToBall(p.x - a.x, p.y - a.y, p.z - a.z, q.x - a.x, q.y - a.y, q.z - a.z, distance, slack);
  if (out.isWhole || dotOfSteps(a, b, a, b) == 0) return;
  out.includeSpan(spare.setToBall(p.x - b.x, p.y - b.y, p.z - b.z, q.x - b.x, q.y - b.y, q.z - b.z, distance, slack));
  const first = edge.foot(p);
  const last = edge.foot(q);
  spare.setToBall(
    p.x - a.x - first * (b.x - a.x),
    p.y - a.y - first * (b.y - a.y),
    p.z - a.z - first * (b.z - a.z),
    q.x - a.x - last * (b.x - a.x),
    q.y - a.y - last * (b.y - a.y),
    q.z - a.z - last * (b.z - a.z),
    distance,
    slack,
  );
  out.includeSpan(spare.narrow(first, last, 0, 1));
}

@unmanaged
class GeometryTest {
  private probe: Probe;
  private isFarFromAll: bool;
  private span: Span = new Span();
  private spare: Span = new Span();
  /** Spans that overlap are gathered here, so that the search can stop once they cover the leg. */
  private gathered: Span = new Span();
  private spans: Floats = new List<f64>(4);
  private curve: EdgeCurve | null = null;
  private faces: FaceClipper | null = null;
  private start: i64 = 0;
  private end: i64 = 0;

  constructor(
    track: Block,
    geometry: Prepared,
    private relation: Relation,
    private distance: f64,
    private sweep: Sweep,
  ) {
    const probe = new Probe(geometry, track);
    probe.limitTo(distance);
    this.probe = probe;
    this.isFarFromAll = probe.isFarFrom(track);
    if (geometry.faceCount > 0) this.faces = new FaceClipper(geometry);
    if (geometry.isGlobe && distance > 0) this.curve = new EdgeCurve(probe.leg, probe.edge);
  }

  @inline visit(walk: Walk, from: i32, to: i32): void {
    if (this.isFarFromAll || this.probe.isFar(walk.a(from, 0), walk.a(from, 1), walk.a(to, 0), walk.a(to, 1))) return;
    this.visitNear(walk, from, to);
  }

  private visitNear(walk: Walk, from: i32, to: i32): void {
    const probe = this.probe;
    const sweep = this.sweep;
    probe.load(walk, from, to);
    this.start = walk.time(from);
    this.end = walk.time(to);
    if (continuesNone(walk, from, to)) sweep.winding = probe.windingAtStart();

    const isFlat = probe.geometry.space != Space.Volume;
    if (isFlat && (this.distance == 0 || probe.geometry.hasArea)) {
      for (probe.findEdges(0); probe.nextEdge();) if (probe.meetsEdge()) this.addContact(walk, from, to);
      if (this.distance == 0 || (sweep.winding != 0 && !sweep.hasChanges)) return;
    }
    this.gathered.clear();
    for (probe.findEdges(this.distance); !this.gathered.isWhole && probe.nextEdge();) this.addNearEdge();
    if (this.faces) this.addNearFaces(this.faces!);
    this.cover(this.gathered, Layer.Body);
  }

  private timeAt(fraction: f64): i64 {
    return timeOfCrossing(this.start, this.end, fraction, this.probe.leg.blur);
  }

  /** For equality, a cut takes the value of the point that the track equals. */
  private cover(span: Span, layer: Layer, turn: i32 = 0): void {
    if (span.isEmpty) return;
    const edge = this.probe.edge;
    const pins = this.relation == Relation.Equals && this.start < this.end;
    const from = this.timeAt(span.from);
    const to = span.to == span.from ? from : this.timeAt(span.to);
    this.sweep.cover(layer, from, to, turn, pins ? changetype<usize>(edge.from.coordinates(edge.globe)) : 0);
  }

  private addContact(walk: Walk, from: i32, to: i32): void {
    const probe = this.probe;
    const contact = probe.contact;
    if (this.relation == Relation.Equals && probe.leg.globe && walk.first.dims > 2) {
      contact.narrowToHeight(walk.a(from, 2) - probe.edge.from.height, walk.a(to, 2) - probe.edge.from.height);
    }
    if (probe.role == Role.Border) this.cover(contact, Layer.Boundary, contact.turn);
    else this.cover(contact, probe.role == Role.LineEnd ? Layer.Boundary : Layer.Body);
  }

  private addNearEdge(): void {
    const probe = this.probe;
    if (this.curve) {
      const spans = this.spans;
      spans.length = 0;
      this.curve!.findSpans(this.distance, spans);
      for (let i = 0; i < spans.length; i += 2) this.gather(this.span.set(spans[i], spans[i + 1]));
      return;
    }
    findCapsule(probe.leg, probe.edge, this.distance, this.span, this.spare);
    if (this.relation == Relation.Equals) this.cover(this.span, Layer.Body);
    else this.gather(this.span);
  }

  private addNearFaces(faces: FaceClipper): void {
    const probe = this.probe;
    const rounding = probe.leg.rounding;
    const reach = this.distance + rounding;
    for (let face = 0; face < probe.geometry.faceCount && !this.gathered.isWhole; face++) {
      const spans = faces.clip(probe.geometry.face(face), probe.leg, reach);
      const near = this.spare.setToBall(faces.firstHeight, 0, 0, faces.lastHeight, 0, 0, this.distance, rounding);
      for (let i = 0; i < spans.length; i += 2) {
        this.gather(this.span.set(max(spans[i], near.from), min(spans[i + 1], near.to)));
      }
    }
  }

  private gather(span: Span): void {
    const gathered = this.gathered;
    if (span.isEmpty) return;
    if (!gathered.isEmpty && max(span.from, gathered.from) > min(span.to, gathered.to)) this.cover(span, Layer.Body);
    else gathered.includeSpan(span);
  }
}

/** `distance` is for `Relation.Near`. */
export function relateToGeometry(
  track: Block,
  geometry: Prepared,
  relation: Relation,
  distance: f64,
  question: Question,
  negated: bool,
): Block | null {
  const walk = new Walk(track);
  const timeline = new Timeline(question, negated);
  const sweep = new Sweep(timeline, relation);
  sweepLegs(walk, new GeometryTest(track, geometry, relation, distance, sweep), sweep, timeline);
  return timeline.answer(walk);
}
