import { expected, invalid, TempointError } from '../../bindings/error.js';
import { oneOf, optionalFlag, optionsOf } from '../base/arguments.js';
import type { BytesInput } from '../binary/bytes.js';
import { Geometry } from '../geometry/geometry.js';
import { partsOf } from '../geometry/parts.js';
import type { Shape } from '../geometry/shape.js';
import { metresPer } from '../geometry/units.js';
import { STORED_TYPES } from '../temporal/stored-types.js';
import { gnomonic, GNOMONIC_REACH, onChart, spreadOf, stereographic } from './charts.js';
import { type Operands, operandsOf, type SpaceOptions } from './operand.js';
import { placeOutside } from './outside.js';
import { faultOf, type Line, type Polygon, turnOf } from './plane.js';

/** In metres: how closely a chart follows the edges of a polygon that no gnomonic one holds. */
const TOLERANCE = 1;
/** In metres: more than a chart's rounding moves a vertex. */
const ROUNDING = 1e-5;

const worded = ({ what, at }: { what: string; at: number[] }): string =>
  `${what} at (${at.map((value) => Number(value.toPrecision(12))).join(' ')})`;

const apart = (a: number[], b: number[]): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The ring with a vertex put into each edge that passes it by rounding alone. */
function through(ring: Line, vertex: number[]): Line {
  return ring.flatMap((to, i) => {
    const from = ring[i - 1] ?? to;
    const [length, ends] = [apart(from, to), [apart(from, vertex), apart(to, vertex)]];
    const isBeside = Math.min(...ends) > 0 && Math.max(...ends) < length;
    return isBeside && Math.abs(turnOf([from, to, vertex])) < ROUNDING * length ? [vertex, to] : [to];
  });
}

/** A ring may touch another with a vertex, which the chart's rounding can push across. */
function faultOnChart(polygons: Polygon[]): ReturnType<typeof faultOf> {
  for (;;) {
    const [fault, vertices] = [faultOf(polygons), polygons.flat(2)];
    const vertex = fault && vertices.find((each) => apart(each, fault.at) < ROUNDING);
    if (!vertex) return fault;
    polygons = polygons.map((rings) => rings.map((ring) => through(ring, vertex)));
    if (polygons.flat(2).length === vertices.length) return fault;
  }
}

function faultOnGlobe(member: Geometry, polygons: Polygon[]): string | null {
  const { centre, angle } = spreadOf(polygons.flat(2));
  const pole = angle < GNOMONIC_REACH ? null : (placeOutside(member, centre, 0) ?? [0, 90]);
  const chart = pole ? stereographic(pole) : gnomonic(centre);
  const fault = faultOnChart(polygons.map((rings) => rings.map((ring) => onChart(chart, ring, TOLERANCE))));
  if (fault === null) return null;
  const at = chart.toGlobe(fault.at);
  const found = worded({ ...fault, at });
  if (faultOf(polygons) !== null) return found;
  // It is valid as a map draws it. Its rings may then meet where the map cuts the globe open.
  const isCut = Math.abs(Math.abs(at[0]) - 180) < 1e-9 || Math.abs(at[1]) > 90 - 1e-9;
  return isCut ? null : `${found}, with edges along great circles. With edges: 'straight' it is valid`;
}

/** The members of a collection may overlap, and those of a MultiPolygon may not. */
function faultOfShape(whole: Geometry, shape: Shape, geodetic: boolean): string | null {
  if (shape.type === 'GeometryCollection') {
    for (const [index, member] of shape.geometries.entries()) {
      const fault = faultOfShape(whole, member, geodetic);
      if (fault !== null) return `${fault}, in member ${index + 1}`;
    }
    return null;
  }
  if (!shape.type.endsWith('Polygon')) return null;
  const member = new Geometry({ ...whole, shape });
  const { polygons, straightPolygons } = partsOf(member, geodetic);
  if (geodetic && polygons.length > 0 && straightPolygons.length === 0) return faultOnGlobe(member, polygons);
  const fault = faultOf([...polygons, ...straightPolygons]);
  return fault && worded(fault);
}

/** Planar, and then geodetic. */
const knownValid = [new WeakSet<Geometry>(), new WeakSet<Geometry>()];

/** As `operandsOf`, and refuses an invalid polygon. */
export function validOperands(inputs: readonly unknown[], options: SpaceOptions | undefined): Operands {
  const operands = operandsOf(inputs, optionsOf(options, ['geodetic', 'unit']));
  const known = knownValid[Number(operands.geodetic)];
  for (const [index, geometry] of operands.geometries.entries()) {
    const fault = known.has(geometry) ? null : faultOfShape(geometry, geometry.shape, operands.geodetic);
    const name = inputs.length > 1 ? `${['first', 'second'][index]} polygon` : 'polygon';
    if (fault !== null) throw invalid(`The ${name} is invalid: ${fault}`);
    known.add(geometry);
  }
  return operands;
}

/** Settings for `isValid` and `whyInvalid`. */
export interface ValidityOptions extends SpaceOptions {
  /**
   * What the input should be, by MobilityDB's name, such as `tfloat`, `tgeogpoint` or `tstzspan`. A value may be text,
   * WKB or MF-JSON. `geometry` by default.
   */
  type?: string;
}

function readValue(input: unknown, type: string): unknown {
  const { Class, className, parse } = STORED_TYPES[type];
  if (Object.prototype.isPrototypeOf.call(Class.prototype, input as object)) return input;
  const isText = typeof input === 'string';
  if (isText ? /^\s*0[01][\da-f]+\s*$/i.test(input) : ArrayBuffer.isView(input) || input instanceof ArrayBuffer)
    return Class.fromWKB(input as BytesInput);
  if (Class.fromMFJSON && (!isText || /^\s*\{\s*"\w+"\s*:/.test(input))) return Class.fromMFJSON(input as string);
  if (!isText) throw expected(`a ${className} as text or WKB`, input);
  return parse(input);
}

/**
 * What is wrong with a geometry or a value, or null if nothing is. A polygon must follow the OGC's rules: no ring
 * crosses itself or another, holes lie inside their shell, and the polygons of a MultiPolygon do not overlap.
 *
 * @example
 * ```ts
 * import { whyInvalid } from 'tempoint/geometry';
 *
 * const bowTie = 'POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))';
 * whyInvalid(bowTie, { geodetic: false }); // 'The polygon is invalid: self-intersection at (1 1)'
 * whyInvalid('[1@2024-05-01, 2@2024-05-02]', { type: 'tfloat' }); // null
 * ```
 */
export function whyInvalid(input: unknown, options?: ValidityOptions): string | null {
  const { type = 'geometry', geodetic, unit } = optionsOf(options, ['type', 'geodetic', 'unit']);
  oneOf(type, ['geometry', ...Object.keys(STORED_TYPES)], 'type');
  optionalFlag(geodetic, 'geodetic', true);
  metresPer(unit, null);
  if (type !== 'geometry' && (geodetic ?? unit) !== undefined)
    throw invalid(`The options geodetic and unit are for geometries, and the type is ${type}`);
  try {
    if (type === 'geometry') validOperands([input], { geodetic, unit });
    else readValue(input, type);
    return null;
  } catch (error) {
    if (error instanceof TempointError && error.code !== 'INTERNAL') return error.message;
    throw error;
  }
}

/** Whether `whyInvalid` finds nothing wrong with a geometry or a value. */
export function isValid(input: unknown, options?: ValidityOptions): boolean {
  return whyInvalid(input, options) === null;
}
