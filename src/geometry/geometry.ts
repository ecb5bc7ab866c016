import { describe, expected, invalid, notWithNew, refuseOtherCopy } from '../../bindings/error.js';
import { STBox, stbox, type STBoxParts } from '../boxes/stbox.js';
import { oneOf, optionalFlag, optionsOf } from '../base/arguments.js';
import { bytesOf, fromHex } from '../binary/bytes.js';
import { decimalPlaces, roundTo } from '../text/numbers.js';
import { abbreviated, markAsValue } from '../text/printable.js';
import { Scanner } from '../text/scanner.js';
import { checkedSrid, commonSrid, readSrid } from '../boxes/srid.js';
import { cornersAround, shapeOfBox } from './boxes.js';
import { readGeoJson } from './geojson-reader.js';
import { checkShape, type Described, EDGES, type Edges, type GeoJsonGeometry, type GeometryType } from './shape.js';
import { mapPositions, type Point, type Shape, visitParts } from './shape.js';
import { readWkb } from './wkb-reader.js';
import { readWkt } from './wkt-reader.js';
import { writeWkt } from './wkt-writer.js';

/**
 * A static geometry in any form: GeoJSON (a geometry, a Feature or a FeatureCollection, as an object or as text),
 * (E)WKT, (E)WKB as bytes or hex, a wkx object, `[x, y]`, `[x, y, z]`, or what `geometry` returned.
 */
export type GeometryInput =
  | Geometry
  | string
  | Uint8Array
  | ArrayBuffer
  | readonly number[]
  | { readonly type: string; readonly coordinates: readonly unknown[] }
  | { readonly type: string; readonly geometries: readonly unknown[] }
  | { readonly type: string; readonly geometry: unknown }
  | { readonly type: string; readonly features: readonly unknown[] }
  | { readonly srid?: number; toWkb(): Uint8Array };

/** Settings for `geometry`. */
export interface EdgeOptions {
  /**
   * How its edges run on the globe. `straight` edges are straight in longitude and latitude, as GeoJSON defines them
   * and maps draw them, and are followed to within 10 cm. `great-circle` by default.
   */
  edges?: Edges;
}

/** A checked, immutable geometry. It builds its index on first use and keeps it. */
export class Geometry {
  /** @internal */
  readonly shape: Shape;
  /** The spatial reference system, or 0 when the geometry states none. */
  readonly srid: number;
  /** Whether positions have a height. */
  readonly hasZ: boolean;
  /** Whether positions have a measure. */
  readonly hasM: boolean;
  /** How its edges run on the globe. A polygon that great circles would collapse has straight ones in any case. */
  readonly edges: Edges;

  /** @internal Takes the shape as its own, unchecked. */
  constructor(described: Described) {
    if (!described?.shape) throw notWithNew('Geometry');
    const { shape, srid, hasZ, hasM, edges = 'great-circle' } = described;
    this.shape = shape;
    this.srid = srid;
    this.hasZ = hasZ;
    this.hasM = hasM;
    this.edges = edges;
  }

  /**
   * A box's extent in space: a polygon, or a line or a point if it is that thin. A solid box gives its six faces. A
   * geodetic box gives straight edges, which run along its parallels.
   */
  static fromSTBox(box: STBox): Geometry {
    if (!(box instanceof STBox)) throw expected('an STBox', box);
    const { min, max, srid, hasZ, isGeodetic } = box;
    const edges = isGeodetic ? 'straight' : undefined;
    return new Geometry({ shape: shapeOfBox(min, max, isGeodetic), srid, hasZ, hasM: false, edges });
  }

  /** The kind of geometry, by its GeoJSON name. */
  get type(): GeometryType {
    return this.shape.type;
  }

  /** Whether it holds no position. */
  isEmpty(): boolean {
    let empty = true;
    const found = (): void => void (empty = false);
    visitParts(this.shape, { point: found, line: found, polygon: found });
    return empty;
  }

  /** The box around it, or null if it is empty. A `geodetic` one takes in the bulge of each great-circle edge. */
  stbox(options?: Pick<STBoxParts, 'geodetic' | 'period'>): STBox | null {
    const { geodetic, period } = optionsOf(options, ['geodetic', 'period']);
    const isGeodetic = optionalFlag(geodetic, 'geodetic', false);
    return this.isEmpty() ? null : stbox({ ...cornersAround(this, isGeodetic), srid: this.srid, geodetic, period });
  }

  /** With coordinates rounded to a number of decimals, halves away from zero. */
  round(decimals = 0): Geometry {
    const places = decimalPlaces(decimals);
    const shape = mapPositions(this.shape, (position) => position.map((value) => roundTo(value, places)));
    return new Geometry({ ...this, shape });
  }

  /** A fresh GeoJSON geometry. GeoJSON has no place for measures or an SRID. */
  toGeoJSON(): GeoJsonGeometry {
    return mapPositions(this.shape, (position) => position.slice(0, this.hasZ ? 3 : 2), true);
  }

  /** WKT, with at most 15 decimals unless told otherwise. */
  asText(options?: { maxDecimals?: number }): string {
    return writeWkt(this, false, optionsOf(options, ['maxDecimals']).maxDecimals);
  }

  /** PostGIS' extended WKT, which has the SRID. */
  asEWKT(options?: { maxDecimals?: number }): string {
    return writeWkt(this, true, optionsOf(options, ['maxDecimals']).maxDecimals);
  }

  /** The same as `asEWKT`. */
  toString(): string {
    return this.asEWKT();
  }

  /** The same as `toGeoJSON`. */
  toJSON(): GeoJsonGeometry {
    return this.toGeoJSON();
  }

  /** @internal */
  get className(): string {
    return 'Geometry';
  }

  /** @internal */
  preview(): string {
    return abbreviated(this.asEWKT());
  }
}

markAsValue(Geometry.prototype);

const HEX_WKB = /0[01][0-9a-f]*/iy;

function readText(scanner: Scanner): Described {
  const srid = readSrid(scanner);
  const hex = scanner.match(HEX_WKB);
  const read = hex === null ? readWkt(scanner) : readWkb(fromHex(hex));
  read.srid = commonSrid(srid, read.srid);
  return read;
}

function parseJson(text: string): object {
  try {
    return JSON.parse(text) as object;
  } catch (error) {
    throw invalid(`Invalid GeoJSON: ${(error as Error).message}`);
  }
}

function readWkxObject(input: { toWkb(): unknown; srid?: unknown; x?: unknown }): Described {
  // As WKB, the NaN that wkx reads from POINT(a b) would be an empty point.
  if (Number.isNaN(input.x)) throw expected('a finite coordinate', input.x);
  let bytes: unknown;
  try {
    bytes = input.toWkb();
  } catch (error) {
    throw invalid(`The wkx object is not a valid geometry: ${String(error)}`);
  }
  if (!(bytes instanceof Uint8Array)) throw expected('toWkb to return bytes', bytes);
  return { ...readWkb(bytes), srid: typeof input.srid === 'number' ? checkedSrid(input.srid) : 0 };
}

function read(input: unknown): Described {
  refuseOtherCopy(input);
  if (typeof input === 'string') {
    const scanner = new Scanner(input, 'geometry');
    if (scanner.peek() === '{') return readGeoJson(parseJson(input));
    const described = readText(scanner);
    scanner.expectEnd();
    return described;
  }
  if (ArrayBuffer.isView(input) || input instanceof ArrayBuffer) return readWkb(bytesOf(input as Uint8Array));
  if (Array.isArray(input)) {
    if (input.length !== 2 && input.length !== 3) throw expected('a point as [x, y] or [x, y, z]', input);
    return readGeoJson({ type: 'Point', coordinates: input });
  }
  if (typeof input === 'object' && input !== null) {
    if ('toWkb' in input && typeof input.toWkb === 'function') return readWkxObject(input as { toWkb(): unknown });
    if ('type' in input) return readGeoJson(input);
  }
  throw expected('a geometry as GeoJSON, WKT, WKB or [x, y]', input);
}

/** A geometry from coordinates that have not been checked. It takes them as its own. */
function checkedGeometry(described: Described): Geometry {
  checkShape(described);
  return new Geometry(described);
}

/**
 * Checks a geometry once, for use in many calls.
 *
 * @example
 * ```ts
 * import { geometry, tgeogpoint } from 'tempoint';
 *
 * const box = 'POLYGON((-125 25, -66 25, -66 49, -125 49, -125 25))';
 * const winnipeg = tgeogpoint('Point(-97.1 49.9)@2024-05-01');
 * winnipeg.everIntersects(geometry(box)); // true
 * winnipeg.everIntersects(geometry(box, { edges: 'straight' })); // false
 * ```
 */
export function geometry(input: GeometryInput, options?: EdgeOptions): Geometry;
/** The same without options, as a callback of `map`. */
export function geometry(input: GeometryInput): Geometry;
export function geometry(input: GeometryInput, options?: EdgeOptions): Geometry {
  const checked = input instanceof Geometry ? input : checkedGeometry(read(input));
  // `map` passes an index.
  if (options === undefined || typeof options === 'number') return checked;
  const { edges = checked.edges } = optionsOf(options, ['edges']);
  return edges === checked.edges ? checked : new Geometry({ ...checked, edges: oneOf(edges, EDGES, 'edges') });
}

export const pointGeometry = (point: Point, srid: number): Geometry =>
  new Geometry({ shape: { type: 'Point', coordinates: point }, srid, hasZ: point.length > 2, hasM: false });

export interface LocatedPoint {
  point: Point;
  /** Zero when none is stated. */
  srid: number;
}

function pointOf({ shape, srid, hasM }: Described): LocatedPoint {
  if (shape.type !== 'Point') throw invalid(`Expected a point, got a ${shape.type}`);
  if (shape.coordinates.length === 0) throw invalid('Expected a point, got an empty one');
  if (hasM) throw invalid(`Expected a point without a measure, got ${describe(shape.coordinates.join(' '))}`);
  return { point: shape.coordinates.slice() as Point, srid };
}

/** Reads a point as WKT, EWKT or hex EWKB. */
export function readPoint(scanner: Scanner): LocatedPoint {
  return pointOf(checkedGeometry(readText(scanner)));
}

export function toPoint(input: GeometryInput): LocatedPoint {
  if (Array.isArray(input) && input.length === 2 && Number.isFinite(input[0]) && Number.isFinite(input[1])) {
    return { point: [input[0], input[1]], srid: 0 };
  }
  return pointOf(geometry(input));
}
