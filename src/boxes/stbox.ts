import { WGS84 } from '../../bindings/columns.js';
import { expected, invalid, notWithNew, unsupported } from '../../bindings/error.js';
import { parseAll } from '../spans/collection.js';
import type { TextOptions } from '../spans/domain.js';
import { FloatSpan } from '../spans/numbers.js';
import { type Period, TIMES, type TimesInput } from '../spans/periods.js';
import { readSpan } from '../spans/span-cuts.js';
import { boundingSpan } from '../spans/spans.js';
import { readAll } from '../spans/wkb.js';
import { finiteNumber, itemsOf, optionalFlag, optionsOf } from '../base/arguments.js';
import type { BytesInput } from '../binary/bytes.js';
import { formatNumber } from '../text/numbers.js';
import type { Scanner } from '../text/scanner.js';
import { checkedSrid, readSrid } from './srid.js';
import { type WkbWriter } from '../binary/wkb.js';
import type { ZoneOptions } from '../time/zones.js';
import { zoneOption } from '../time/zones.js';
import { type Axis, Box, type Sides, SPACE } from './box.js';
import { areaOnSpheroid, perimeterOnSpheroid } from './spheroid.js';
import { readSTBoxParts, writeSTBox } from './wkb.js';

/** A geodetic box always has an SRID. */
const sridFor = (srid: number, isGeodetic: boolean): number => checkedSrid(srid) || (isGeodetic ? WGS84 : 0);

/** What an `STBox` is to hold: two corners, times, or both. */
export interface STBoxParts {
  /** `[x, y]` or `[x, y, z]`. */
  min?: readonly number[];
  /** The opposite corner. */
  max?: readonly number[];
  /** The box lasts from the first of these times to the last. */
  period?: TimesInput;
  /** The default is 4326 for a geodetic box, and else 0, which means unknown. */
  srid?: number;
  /** Whether x and y are longitude and latitude. */
  geodetic?: boolean;
}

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

function readCorner(scanner: Scanner, dimensions: number): number[] {
  const point = SPACE.slice(0, dimensions).map((_, k) => {
    scanner.expect(k === 0 ? '(' : ',');
    return scanner.number();
  });
  scanner.expect(')');
  return point;
}

function readCorners(scanner: Scanner, dimensions: number): number[][] {
  scanner.expect('(');
  const first = readCorner(scanner, dimensions);
  scanner.accept(',');
  const second = readCorner(scanner, dimensions);
  scanner.expect(')');
  return [first, second];
}

function readSTBox(scanner: Scanner, zone?: string): STBox {
  const srid = readSrid(scanner);
  const isGeodetic = scanner.acceptWord('geod');
  if (!scanner.acceptWord('stbox')) throw scanner.unexpected('"STBOX" or "GEODSTBOX"');
  const dimensions = scanner.acceptWord('x') ? 2 : scanner.acceptWord('z') ? 3 : 0;
  const hasT = scanner.acceptWord('t');
  if (!dimensions && !hasT) throw scanner.unexpected('"X", "Z", "T", "XT" or "ZT"');
  if (hasT) scanner.expect('(');
  const corners = dimensions ? readCorners(scanner, dimensions) : null;
  if (corners && hasT) scanner.accept(',');
  const period = hasT ? TIMES.span(readSpan(TIMES, scanner, zone)) : null;
  if (hasT) scanner.expect(')');
  return boxAround(corners, period, srid, isGeodetic);
}

function checkedCorners(min: Iterable<number>, max: Iterable<number>): number[][] {
  const corners = [min, max].map((point) => itemsOf(point, 'a corner as [x, y]').map((x) => finiteNumber(x)));
  const [first, second] = corners.map(({ length }) => length);
  if (first === second && (first === 2 || first === 3)) return corners;
  throw invalid(`Both corners need two coordinates or both three, but they have ${first} and ${second}`);
}

/** Reads a box such as `STBOX XT(((1,2),(3,4)),[2024-05-01, 2024-05-02])`, or makes one of its parts. */
export function stbox(input: string | STBoxParts, options?: ZoneOptions): STBox {
  optionsOf(options, ['zone']);
  const zone = zoneOption(options);
  if (typeof input === 'string') return parseAll(input, 'STBox', (scanner) => readSTBox(scanner, zone));
  const { min, max, period: time, srid, geodetic } = optionsOf(input, ['min', 'max', 'period', 'srid', 'geodetic']);
  const hasSpace = min !== undefined || max !== undefined;
  if (!hasSpace && time === undefined) throw expected('the text of an STBox, or { min, max, period }', input);
  const corners = hasSpace ? checkedCorners(min as number[], max as number[]) : null;
  const period = time === undefined ? null : boundingSpan(TIMES, time, zone);
  return boxAround(corners, period, srid, optionalFlag(geodetic, 'geodetic', false));
}
