import { WGS84 } from '../../bindings/columns.js';
import { invalid, notWithNew, unsupported } from '../../bindings/error.js';
import { parseAll } from '../spans/collection.js';
import type { Kind, TextOptions } from '../spans/domain.js';
import { FloatSpan } from '../spans/numbers.js';
import type { Period } from '../spans/periods.js';
import type { Span } from '../spans/spans.js';
import { readAll } from '../spans/wkb.js';
import { optionsOf, refuseSurplus } from '../base/arguments.js';
import type { BytesInput } from '../binary/bytes.js';
import { formatNumber } from '../text/numbers.js';
import { checkedSrid } from './srid.js';
import { type WkbWriter } from '../binary/wkb.js';
import type { ZoneOptions } from '../time/zones.js';
import { zoneOption } from '../time/zones.js';
import { type Axis, Box, type Sides, SPACE } from './box.js';
import {
  aligned,
  canonical,
  flattened,
  longitudesAround,
  passesAntimeridian,
  type Patch,
  sharedLongitudes,
} from './longitudes.js';
import { areaOnSpheroid, perimeterOnSpheroid } from './spheroid.js';
import { checkedParts, readSTBox, type STBoxParts } from './stbox-input.js';
import { readSTBoxParts, writeSTBox } from './wkb.js';

export type { STBoxParts };

/** A geodetic box always has an SRID. */
const sridFor = (srid: number, isGeodetic: boolean): number => checkedSrid(srid) || (isGeodetic ? WGS84 : 0);

/** A box in space and time, such as bounds a moving point. It may lack one of the two. Its faces belong to it. */
export class STBox extends Box<Axis> {
  /** The spatial reference system, or 0 if it is unknown or the box has no coordinates. */
  readonly srid: number;
  /** Whether x and y are longitude and latitude. */
  readonly isGeodetic: boolean;

  /** @internal Unchecked: both corners or neither, with two or three coordinates, in order. */
  constructor(
    min: ArrayLike<number> | null,
    max: ArrayLike<number> | null,
    period: Period | null,
    srid: number,
    isGeodetic: boolean,
  ) {
    if (typeof isGeodetic !== 'boolean') throw notWithNew('STBox');
    const [x, y, z] = SPACE.map((_, k) =>
      min && max && k < min.length ? new FloatSpan(min[k], max[k], true, true) : null,
    );
    super({ x, y, z, t: period } as Sides);
    this.srid = min ? srid : 0;
    this.isGeodetic = isGeodetic;
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): STBox {
    return boxAround(...readAll(wkb, readSTBoxParts));
  }

  /** @internal */
  writeWkb(writer: WkbWriter): void {
    writeSTBox(writer, this.sides, this.srid, this.isGeodetic);
  }

  /** @internal */
  get className(): string {
    return 'STBox';
  }

  /** @internal */
  get frame(): number[] {
    return [this.srid, Number(this.isGeodetic)];
  }

  /** @internal */
  withSides(sides: Sides): this {
    const [min, max] = [corner(sides, 'lower'), corner(sides, 'upper')];
    return new STBox(min, max, sides.t as Period | null, this.srid, this.isGeodetic) as this;
  }

  /** @internal */
  checkComparable(other: this): void {
    if (this.isGeodetic !== other.isGeodetic) throw invalid('A geodetic box cannot be compared with a planar one');
    if (this.srid !== other.srid) throw invalid(`The boxes have different SRIDs, ${this.srid} and ${other.srid}`);
  }

  /** @internal Its sides on the globe, if it has any. */
  private get patch(): Patch | null {
    return this.isGeodetic && this.hasX ? (this.sides as unknown as Patch) : null;
  }

  /** @internal */
  private withLongitudes(x: FloatSpan): this {
    return this.withSides(patched(this.sides, { x }));
  }

  /** @internal */
  override facing(other: this): [Sides, Sides] {
    if (!this.patch || !other.patch) return super.facing(other);
    const [a, b] = flattened(this.patch, other.patch);
    return [patched(this.sides, a), patched(other.sides, b)];
  }

  /** @internal */
  override get canonicalSides(): Sides {
    return this.patch ? patched(this.sides, { x: canonical(this.patch.x) }) : this.sides;
  }

  /** @internal Longitudes are ordered as numbers, but beside a box that passes the antimeridian. */
  override otherSide(other: this, axis: Axis): Span<Kind> {
    const side = super.otherSide(other, axis);
    const [a, b] = [this.patch?.x, other.patch?.x];
    if (axis !== 'x' || !a || !b || ![a, b].some(passesAntimeridian)) return side;
    const [first, second] = aligned(a, b);
    return (side as unknown as FloatSpan).shift(Math.round(second.lower - b.lower + a.lower - first.lower)) as never;
  }

  /** The box that both cover, on the axes that both have, or null. It is an error if they share two on the globe. */
  override intersection(other: this): this | null {
    const shared = super.intersection(other);
    if (!shared?.patch || !this.patch || !other.patch) return shared;
    return shared.withLongitudes(sharedLongitudes(this.patch.x, other.patch.x, shared.patch));
  }

  /** The least box that holds both, which must have the same axes. It passes the antimeridian only if one of them does. */
  override extent(other: this): this {
    const extent = super.extent(other);
    const [a, b] = [this.patch?.x, other.patch?.x];
    return a && b && [a, b].some(passesAntimeridian) ? extent.withLongitudes(longitudesAround(a, b)) : extent;
  }

  /** Like `extent`, for boxes that overlap, which two may do at the antimeridian. For others it is an error. */
  override union(other: this): this {
    const union = super.union(other);
    const [a, b] = [this.patch?.x, other.patch?.x];
    return a && b && !a.overlaps(b) ? union.withLongitudes(longitudesAround(a, b)) : union;
  }

  /** @internal */
  format(options: TextOptions): string {
    const name = `${this.srid ? `SRID=${this.srid};` : ''}${this.isGeodetic ? 'GEOD' : ''}STBOX`;
    const time = this.period?.format(options);
    if (!this.hasX) return `${name} T(${time})`;
    const corners = [this.min, this.max].map((point) => point?.map((x) => formatNumber(x, options.maxDecimals)).join());
    const space = `((${corners.join('),(')}))`;
    return `${name} ${this.hasZ ? 'Z' : 'X'}${time ? `T(${space},${time})` : space}`;
  }

  /** @internal The axes of space that it has. Without x, a change of them is refused. */
  private get space(): readonly Axis[] {
    return SPACE.slice(0, this.hasZ ? 3 : 2);
  }

  /** @internal */
  private get spans(): FloatSpan[] {
    return this.space.map((axis) => this.side(axis) as unknown as FloatSpan);
  }

  /** The corner with the least coordinates, or null. */
  get min(): number[] | null {
    return corner(this.sides, 'lower');
  }

  /** The corner with the greatest coordinates, or null. */
  get max(): number[] | null {
    return corner(this.sides, 'upper');
  }

  /** The least x, or null. */
  get xMin(): number | null {
    return this.min?.[0] ?? null;
  }

  /** The greatest x, or null. */
  get xMax(): number | null {
    return this.max?.[0] ?? null;
  }

  /** The least y, or null. */
  get yMin(): number | null {
    return this.min?.[1] ?? null;
  }

  /** The greatest y, or null. */
  get yMax(): number | null {
    return this.max?.[1] ?? null;
  }

  /** The least z, or null. */
  get zMin(): number | null {
    return this.min?.[2] ?? null;
  }

  /** The greatest z, or null. */
  get zMax(): number | null {
    return this.max?.[2] ?? null;
  }

  /** Whether it has heights. */
  get hasZ(): boolean {
    return this.sides.z !== null;
  }

  /** The same coordinates, declared to be in another reference system. */
  setSRID(srid: number): STBox {
    this.side('x');
    return new STBox(this.min, this.max, this.period, sridFor(srid, this.isGeodetic), this.isGeodetic);
  }

  /** The box without its times. */
  getSpace(): STBox {
    this.side('x');
    return this.withSides({ ...this.sides, t: null });
  }

  /** The box widened on every side in space, or narrowed by a negative amount. Null if nothing is left. */
  expandSpace(by: number): STBox | null {
    return this.changed(this.space, (span) => span.expand(by));
  }

  /** The box with its coordinates rounded to a number of decimals. */
  round(decimals = 0): STBox {
    return this.changed(this.space, (span: FloatSpan) => span.round(decimals)) as STBox;
  }

  /** Its area in x and y. For a geodetic box, square metres of the spheroid between its meridians and parallels. */
  area(): number {
    const [x, y] = this.spans;
    return this.isGeodetic ? areaOnSpheroid(x, y) : x.width() * y.width();
  }

  /** The length of its outline in x and y. For a geodetic box, metres along its meridians and parallels. */
  perimeter(): number {
    const [x, y] = this.spans;
    return this.isGeodetic ? perimeterOnSpheroid(x, y) : 2 * (x.width() + y.width());
  }

  /** The volume of a planar box with heights. */
  volume(): number {
    this.side('z');
    if (this.isGeodetic) throw invalid('A geodetic box has no volume');
    return this.area() * this.spans[2].width();
  }

  /** The least distance between two planar boxes. Null if both have times and share none. */
  override nearestApproachDistance(other: this): number | null {
    if (this.isGeodetic) throw unsupported('The distance between geodetic boxes is not supported');
    return super.nearestApproachDistance(other);
  }

  /** Its four quadrants, or with heights its eight octants. x varies fastest. */
  quadSplit(): STBox[] {
    const marks = this.spans.map(({ lower, upper }) => [lower, lower / 2 + upper / 2, upper]);
    return Array.from({ length: 2 ** marks.length }, (_, part) => {
      const [min, max] = [0, 1].map((end) => marks.map((mark, axis) => mark[((part >> axis) & 1) + end]));
      return new STBox(min, max, this.period, this.srid, this.isGeodetic);
    });
  }
}

refuseSurplus(STBox.prototype, ['area', 'perimeter', 'volume', 'expandSpace', 'nearestApproachDistance']);

const patched = (sides: Sides, patch: Partial<Patch>): Sides => Object.assign({}, sides, patch as object);

function corner(sides: Sides, bound: 'lower' | 'upper'): number[] | null {
  return sides.x && SPACE.flatMap((axis) => (sides[axis] as FloatSpan | null)?.[bound] ?? []);
}

/** As in MobilityDB, any two opposite corners will do. */
function boxAround(
  corners: number[][] | null,
  period: Period | null,
  srid: number | undefined,
  isGeodetic: boolean,
): STBox {
  const [min, max] = [Math.min, Math.max].map((pick) => corners?.[0].map((x, k) => pick(x, corners[1][k]) + 0) ?? null);
  return new STBox(min, max, period, sridFor(srid ?? 0, isGeodetic), isGeodetic);
}

/**
 * Reads a box such as `STBOX XT(((1,2),(3,4)),[2024-05-01, 2024-05-02])`, or makes one of its parts or
 * of a GeoJSON bbox.
 *
 * @example
 * ```ts
 * import { stbox } from 'tempoint';
 *
 * const fiji = stbox({ bbox: [177, -20, -178, -16] });
 * fiji.xMax; // 182
 * fiji.contains(stbox({ bbox: [-179, -18, -178.5, -17] })); // true
 * ```
 */
export function stbox(input: string | STBoxParts | readonly number[], options?: ZoneOptions): STBox {
  optionsOf(options, ['zone']);
  const zone = zoneOption(options);
  if (typeof input === 'string') return parseAll(input, 'STBox', (scanner) => boxAround(...readSTBox(scanner, zone)));
  return boxAround(...checkedParts(Array.isArray(input) ? { bbox: input } : (input as STBoxParts), zone));
}
