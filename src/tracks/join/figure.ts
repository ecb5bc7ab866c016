// A path or a geometry, seen from above. Its outline is followed as if it were a moving point, so the core's tests of a
// moving point against a geometry answer every question about two figures, on the plane and on the globe.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { Question, Relation } from '../../../bindings/layout.js';
import { pointAtTime } from '../../formats/map-lines.js';
import { Geometry } from '../../geometry/geometry.js';
import { type Parts, partsOf } from '../../geometry/parts.js';
import { type Prepared, preparedFor, spaceOf } from '../../geometry/prepared.js';
import type { Edges, Shape } from '../../geometry/shape.js';
import { verdict } from '../../temporal/operations/compare.js';
import { trajectoryOf } from '../../temporal/operations/outlines.js';
import { along, EDGE_MICROS } from '../lines.js';

type Line = number[][];

const plain = (shape: Shape, edges?: Edges): Geometry =>
  new Geometry({ shape, srid: 0, hasZ: false, hasM: false, edges });

/** The first and the last time of each sequence. */
export const spansOf = (block: Block): [from: bigint, to: bigint][] =>
  Array.from({ length: block.sequenceCount }, (_, s) => [block.time(block.first(s)), block.time(block.last(s))]);

/** A repeated vertex would be a stay, which takes time though it has no length. */
export const withoutRepeats = (line: Line): Line =>
  line.filter(([x, y], i) => i === 0 || x !== line[i - 1][0] || y !== line[i - 1][1]);

/** @internal It derives each of its forms on first use, and keeps it. */
export class Figure {
  readonly geodetic: boolean;
  private readonly source: Block | Geometry;
  private readonly known: {
    geometry?: Geometry;
    parts?: Parts;
    outline?: Block;
    areas?: Figure[];
    borders?: Block | null;
  } = {};

  /** It must not be empty. */
  constructor(source: Block | Geometry, geodetic: boolean) {
    this.source = source;
    this.geodetic = geodetic;
  }

  get isPath(): boolean {
    return !(this.source instanceof Geometry);
  }

  get geometry(): Geometry {
    const { source } = this;
    return source instanceof Geometry ? source : (this.known.geometry ??= plain(trajectoryOf(source, false)));
  }

  get parts(): Parts {
    return (this.known.parts ??= partsOf(this.geometry, this.geodetic));
  }

  get prepared(): Prepared {
    return preparedFor(this.geometry, spaceOf(this.geodetic, false));
  }

  /** 2 with a polygon, else 1 with a line, else 0. */
  get dimension(): number {
    return this.areas.length > 0 ? 2 : Math.sign(this.parts.lines.length);
  }

  /** Each of its polygons. */
  get areas(): Figure[] {
    if (this.isPath) return [];
    const areaOf = (edges: Edges) => (coordinates: Line[]) =>
      new Figure(plain({ type: 'Polygon', coordinates }, edges), this.geodetic);
    const { polygons, straightPolygons } = this.parts;
    return (this.known.areas ??=
      this.geometry.type === 'Polygon'
        ? [this]
        : [...polygons.map(areaOf('great-circle')), ...straightPolygons.map(areaOf('straight'))]);
  }

  private get borderLines(): Line[] {
    return [...this.parts.polygons.flat(), ...this.parts.straightBorders];
  }

  /** A walk along the borders of its polygons, or null if it has none. */
  get borders(): Block | null {
    const walk = (lines: Line[]): Block | null => (lines.length > 0 ? along(lines, this.geodetic) : null);
    return (this.known.borders ??= walk(this.borderLines));
  }

  /** A walk along its points, lines and borders. */
  get outline(): Block {
    if (!(this.source instanceof Geometry)) return this.source;
    if (this.known.outline) return this.known.outline;
    const { points, lines, straightPolygons } = this.parts;
    const all = [...points.map((point) => [point]), ...lines, ...this.borderLines];
    // The whole globe has no border, so any of its points stands for it.
    return (this.known.outline = along(all.length > 0 ? all : [straightPolygons[0][0].slice(0, 1)], this.geodetic));
  }

  /** When a walk stands in a relation to this figure. */
  ask(walk: Block, relation: Relation, question: Question, distance = 0): Block | null {
    return kernels.relateToGeometry(walk, this.prepared, relation, distance, question, false);
  }

  holds(walk: Block | null, relation: Relation, question: Question, distance = 0): boolean {
    return walk !== null && verdict(this.ask(walk, relation, question, distance)) === true;
  }

  /** A stay inside this polygon: one arm of a small cross on an edge goes in. Null for a polygon without area. */
  pointInside(): Block | null {
    const { geodetic, borderLines } = this;
    if (borderLines.length === 0) return this.outline;
    const [start, next] = withoutRepeats(borderLines[0]);
    if (next === undefined) return null;
    const middleOf = (path: Block, from: bigint, to: bigint): number[] =>
      pointAtTime(path, (from + to) / 2n) as number[];
    const [x, y] = middleOf(along([[start, next]], geodetic), 0n, EDGE_MICROS);
    const size = Math.hypot(x - start[0], y - start[1]) / 2;
    const arm = geodetic ? Math.min(size, 1, (90 - Math.abs(y)) / 2) : size;
    const armOf = (dx: number, dy: number): Line => [-1, 1].map((sign) => [x + sign * dx, y + sign * dy]);
    const cross = along([armOf(arm, 0), armOf(0, arm)], geodetic);
    const inside = this.ask(cross, Relation.Contains, Question.At);
    if (inside === null) return null;
    const [from, to] = spansOf(inside).reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a));
    return along([[middleOf(cross, from, to)]], geodetic);
  }
}
