// How two shapes stand to each other, seen from above. A geometry's outline is followed as if it were a moving point,
// so the tests of a moving point against a geometry answer every question.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { Question, Relation } from '../../../bindings/layout.js';
import { pointAtTime } from '../../formats/map-lines.js';
import { Geometry } from '../../geometry/geometry.js';
import { type Shape as Coordinates, visitParts } from '../../geometry/shape.js';
import { trajectoryOf } from '../../temporal/operations/outlines.js';
import { verdict } from '../../temporal/operations/compare.js';
import { along, EDGE_MICROS } from '../lines.js';
import { flattened } from '../search/bounds.js';

/** A path or a geometry. */
export type Shape = Block | Geometry;

const plain = (shape: Coordinates): Geometry => new Geometry({ shape, srid: 0, hasZ: false, hasM: false });

function cached<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}

/** The relations of one join, which keeps what it has derived from each shape. */
export class Shapes {
  private readonly geodetic: boolean;

  constructor(geodetic: boolean) {
    this.geodetic = geodetic;
  }

  private readonly polygonsOf = cached((shape: Shape) => {
    const polygons: number[][][][] = [];
    if (shape instanceof Geometry)
      visitParts(shape.shape, { point() {}, line() {}, polygon: (rings) => polygons.push(rings) });
    return polygons;
  });

  private readonly outlineOf = cached((shape: Shape): Block => {
    if (!(shape instanceof Geometry)) return shape;
    const lines: number[][][] = [];
    const line = (positions: number[][]): void => void lines.push(positions);
    visitParts(shape.shape, { point: (position) => line([position]), line, polygon: (rings) => rings.forEach(line) });
    return along(lines, this.geodetic);
  });

  private readonly geometryOf = cached((shape: Shape) =>
    shape instanceof Geometry ? shape : plain(trajectoryOf(shape, false)),
  );

  private ask(path: Block, shape: Shape, relation: Relation, question: Question, distance = 0): Block | null {
    const prepared = flattened(this.geometryOf(shape), this.geodetic);
    return kernels.relateToGeometry(path, prepared, relation, distance, question, false);
  }

  private holds(path: Block, shape: Shape, relation: Relation, question: Question, distance = 0): boolean {
    return verdict(this.ask(path, shape, relation, question, distance)) === true;
  }

  /** How much a shape gains from being the one with an index of its edges. */
  private weightOf(shape: Shape): number {
    return this.polygonsOf(shape).length > 0 ? 2 : Number(shape instanceof Geometry);
  }

  areNear(first: Shape, second: Shape, distance: number): boolean {
    const [a, b] = this.weightOf(first) > this.weightOf(second) ? [second, first] : [first, second];
    if (this.holds(this.outlineOf(a), b, Relation.Near, Question.Ever, distance)) return true;
    return this.polygonsOf(a).length > 0 && this.holds(this.outlineOf(b), a, Relation.Near, Question.Ever);
  }

  /** Whether no part of `inner` is outside `outer`. */
  covers(outer: Shape, inner: Shape): boolean {
    if (!this.holds(this.outlineOf(inner), outer, Relation.Near, Question.Always)) return false;
    // A polygon whose rings are covered may still lie around a hole, or be one.
    return this.polygonsOf(inner).every((rings) => {
      const polygon = plain({ type: 'Polygon', coordinates: rings });
      const borders = this.polygonsOf(outer).flat();
      if (borders.length === 0 || this.holds(along(borders, this.geodetic), polygon, Relation.Contains, Question.Ever))
        return false;
      const inside = this.pointInside(polygon, rings[0]);
      return inside === null || this.holds(along([[inside]], this.geodetic), outer, Relation.Near, Question.Ever);
    });
  }

  /** One arm of a small cross on an edge goes in. Null for a polygon without area. */
  private pointInside(polygon: Geometry, shell: number[][]): number[] | null {
    const next = shell.find(([x, y]) => x !== shell[0][0] || y !== shell[0][1]);
    if (next === undefined) return null;
    const middleOf = (path: Block, from: bigint, to: bigint): number[] =>
      pointAtTime(path, (from + to) / 2n) as number[];
    const [x, y] = middleOf(along([[shell[0], next]], this.geodetic), 0n, EDGE_MICROS);
    const size = Math.hypot(x - shell[0][0], y - shell[0][1]) / 2;
    const arm = this.geodetic ? Math.min(size, 1, (90 - Math.abs(y)) / 2) : size;
    const armOf = (dx: number, dy: number): number[][] => [-1, 1].map((sign) => [x + sign * dx, y + sign * dy]);
    const cross = along([armOf(arm, 0), armOf(0, arm)], this.geodetic);
    const parts = this.ask(cross, polygon, Relation.Contains, Question.At);
    if (parts === null) return null;
    const spans = Array.from({ length: parts.sequenceCount }, (_, s) => [
      parts.time(parts.first(s)),
      parts.time(parts.last(s)),
    ]);
    const [from, to] = spans.reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a));
    return middleOf(cross, from, to);
  }
}
