// A path as a set of points: cut wherever it meets itself, with each stretch and each lone point given once.
import { List } from '../base/list';
import { Results } from '../base/results';
import { sortedOrderOfValues } from '../base/sort';
import { Block } from '../block/block';
import { Position } from '../block/position';
import { alongArc } from '../geodesy/sphere';
import { Part, Space } from '../spatial/codes';
import { prepareGeometry } from '../spatial/geometry/prepare';
import { Prepared, Role } from '../spatial/geometry/prepared';
import { EdgeSearch } from '../spatial/geometry/search';
import { Contact } from '../spatial/segments/contact';
import { GLOBE_SLACK, Segment } from '../spatial/segments/segment';
import { staysBetween } from './heading';
import { addVertex } from './vertices';

@unmanaged
class Dissolver {
  out: Results = new Results();
  private search: EdgeSearch;
  private leg: Segment;
  private edge: Segment;
  private slack: f64;
  private contact: Contact = new Contact();
  private place: Position = new Position();
  /** The fractions at which the leg meets other edges, and how many earlier edges start (or stop) covering it there. */
  private fractions: List<f64> = new List<f64>();
  private covers: List<i32> = new List<i32>();
  private isOpen: bool = false;

  constructor(
    private lines: Prepared,
    private coordinates: List<f64>,
  ) {
    this.search = new EdgeSearch(lines);
    this.leg = new Segment(lines.isGlobe);
    this.edge = new Segment(lines.isGlobe);
    this.slack = lines.isGlobe ? GLOBE_SLACK : 0;
  }

  private findContacts(index: i32): void {
    const lines = this.lines;
    const contact = this.contact;
    const isLine = lines.role(index) == Role.Line;
    this.fractions.length = this.covers.length = 0;
    this.search.start(lines.edge(index, this.leg), this.slack, false);
    for (let other = this.search.next(); other >= 0; other = this.search.next()) {
      // A line takes no notice of points, and a point only of lines and earlier points.
      if (other == index || (lines.role(other) != Role.Line && (isLine || other > index))) continue;
      if (!contact.find(this.leg, lines.edge(other, this.edge), this.slack)) continue;
      if (isLine && ((other == index - 1 && contact.to == 0) || (other == index + 1 && contact.from == 1))) continue;
      this.fractions.push(contact.from);
      this.fractions.push(contact.to);
      this.covers.push(<i32>(other < index));
      this.covers.push(-(<i32>(other < index)));
    }
  }

  private addPlace(index: i32, fraction: f64): void {
    const from = changetype<Position>(this.coordinates.data + <usize>(fraction == 1 ? index + 1 : index) * 24);
    const place = this.place.set(from.x, from.y, from.z);
    if (fraction > 0 && fraction < 1) {
      const to = changetype<Position>(changetype<usize>(from) + 24);
      place.set(
        from.x + (to.x - from.x) * fraction,
        from.y + (to.y - from.y) * fraction,
        from.z + (to.z - from.z) * fraction,
      );
      if (this.lines.isGlobe) alongArc(from.x, from.y, to.x, to.y, fraction, place);
    }
    addVertex(this.out, place.x, place.y, place.z, 0, true);
  }

  private addStretch(index: i32, from: f64, to: f64): void {
    if (!this.isOpen) {
      this.out.ints.push(0);
      this.addPlace(index, from);
    }
    if (to > from) this.addPlace(index, to);
    this.isOpen = to > from;
  }

  /** Adds what starts at a vertex. */
  add(index: i32): void {
    const role = this.lines.role(index);
    if (role == Role.None) {
      this.isOpen = false;
      return;
    }
    this.findContacts(index);
    if (role != Role.Line) {
      if (this.fractions.length == 0) this.addStretch(index, 0, 0);
      return;
    }
    const order = sortedOrderOfValues(this.fractions.data, this.fractions.length);
    const tolerance = this.leg.rounding / this.leg.chord;
    let from = 0.0;
    let cover = 0;
    for (let k = 0; k < order.length; k++) {
      const to = this.fractions[order[k]];
      if (to - from > tolerance) {
        if (cover == 0) this.addStretch(index, from, to);
        from = to;
      }
      this.isOpen = false;
      cover += this.covers[order[k]];
    }
    if (order.length == 0 || 1 - from > tolerance) this.addStretch(index, from, 1);
  }
}

/** Of a linear block, as `verticesOf` gives parts. */
export function dissolvedVertices(block: Block): Results {
  const coordinates = new List<f64>(3 * block.count);
  const parts = new List<i32>();
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    let size = 0;
    for (let i = first; i <= block.last(sequence); i++) {
      if (i > first && staysBetween(block, i - 1, i)) continue;
      for (let dim = 0; dim < 3; dim++) coordinates.push(dim < block.dims ? block.value(i, dim) : 0);
      size++;
    }
    parts.push(size > 1 ? Part.Line : Part.Point);
    parts.push(size);
  }
  const lines = prepareGeometry(block.isGeodetic ? Space.Globe : Space.Plane, coordinates, parts, i32.MAX_VALUE);
  const dissolver = new Dissolver(lines, coordinates);
  for (let i = 0; 3 * i < coordinates.length; i++) dissolver.add(i);
  return dissolver.out;
}
