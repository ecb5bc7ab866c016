// Where a leg of a track meets an edge, on the plane or on the globe.
import { Position } from '../../block/position';
import { dotOfSteps } from '../../geodesy/vectors';
import { orientation } from './orientation';
import { clampFraction, Segment } from './segment';
import { Span } from './span';

/** The sign of `side` for a point on the line from u to v, once it has moved by (ε, ε², ε³). Zero if u is v. */
function leaning(globe: bool, u: Position, v: Position): f64 {
  if (!globe) return u.y != v.y ? u.y - v.y : v.x - u.x;
  let lean = orientation(u.y, u.z, v.y, v.z, 0, 0);
  if (lean == 0) lean = orientation(u.z, u.x, v.z, v.x, 0, 0);
  return lean == 0 ? orientation(u.x, u.y, v.x, v.y, 0, 0) : lean;
}

function isLeftOfEdge(edge: Segment, side: f64): bool {
  return (side == 0 ? leaning(edge.globe, edge.from, edge.to) : side) > 0;
}

/** Each fix of a track moves far less than the one before, so the leg's start decides unless it cannot. */
function isLeftOfLeg(leg: Segment, vertex: Position, side: f64): bool {
  if (side == 0) side = leaning(leg.globe, leg.to, vertex);
  return (side == 0 ? leaning(leg.globe, vertex, leg.from) : side) > 0;
}

@inline
function isOn(segment: Segment, point: Position, side: f64, width: f64, slack: f64): bool {
  return abs(side) <= width && dotOfSteps(segment.from, point, segment.to, point) <= width + slack * slack;
}

/**
 * The part of a leg that lies on an edge, and how the edge changes the winding number. For the latter, the track is
 * thought of as moved by an infinitesimal (simulation of simplicity), so that it never runs along an edge or through a
 * vertex, and the count cannot go wrong.
 */
@unmanaged
export class Contact extends Span {
  /** 1 when the leg crosses to the edge's left, -1 to its right, and otherwise 0. */
  turn: i32 = 0;

  /** Whether they meet. `slack` is the distance that counts as none. */
  find(leg: Segment, edge: Segment, slack: f64): bool {
    const start = edge.side(leg.from);
    const end = edge.side(leg.to);
    const edgeWidth = slack == 0 ? 0 : slack * edge.chord;
    if ((start > edgeWidth && end > edgeWidth) || (start < -edgeWidth && end < -edgeWidth)) return false;
    const first = leg.side(edge.from);
    const last = leg.side(edge.to);
    const legWidth = slack == 0 ? 0 : slack * leg.chord;
    if ((first > legWidth && last > legWidth) || (first < -legWidth && last < -legWidth)) return false;

    this.clear();
    if (isOn(edge, leg.from, start, edgeWidth, slack)) this.include(0);
    if (isOn(edge, leg.to, end, edgeWidth, slack)) this.include(1);
    if (isOn(leg, edge.from, first, legWidth, slack)) this.includeVertex(leg, edge.from, slack);
    if (isOn(leg, edge.to, last, legWidth, slack)) this.includeVertex(leg, edge.to, slack);

    // Two arcs whose ends lie on both sides of each other may still be on opposite sides of the globe.
    const startsLeft = isLeftOfEdge(edge, start);
    const crosses =
      isLeftOfEdge(edge, end) != startsLeft &&
      isLeftOfLeg(leg, edge.to, last) == startsLeft &&
      isLeftOfLeg(leg, edge.from, first) != startsLeft;
    this.turn = crosses ? (startsLeft ? -1 : 1) : 0;
    if (crosses && this.isEmpty) this.include(leg.crossingOf(start, end));
    return !this.isEmpty;
  }

  /** A vertex that is as good as at an end of the leg was counted as that end. */
  private includeVertex(leg: Segment, vertex: Position, slack: f64): void {
    const fraction = clampFraction(leg.foot(vertex));
    const isAtEnd =
      (fraction < 0.5 ? this.from == 0 : this.to == 1) && min(fraction, 1 - fraction) * leg.chord <= slack;
    if (!isAtEnd) this.include(fraction);
  }
}
