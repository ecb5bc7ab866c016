// Text, WKB and MF-JSON, in and out.
import { expected } from '../../../bindings/error.js';
import { writeTemporalMfJson } from '../../formats/mfjson-write.js';
import {
  type BytesInput,
  type TextOptions,
  type TGeomPoint,
  tgeogpoint,
  tgeompoint,
  type WkbOptions,
} from '../../index.js';
import { STORED_TYPES, type StoredType } from '../../temporal/stored-types.js';
import { type Entry, entry } from '../entry.js';

const STORED = 'Temporal | Set | Span | Span.spanset | Box';

/** The bits of `asMFJSON`'s options. The short CRS, 2, is also what none gives. */
const enum MfJsonBit {
  Bbox = 1,
  ShortCrs = 2,
  LongCrs = 4,
}

function endianOption(endian = ''): WkbOptions {
  if (!/^(?:[nx]dr)?$/i.test(endian)) throw expected('NDR or XDR', endian);
  return { endian: endian.toUpperCase() === 'XDR' ? 'XDR' : 'NDR' };
}

function binary(
  name: string,
  types: string,
  result: string,
  method: 'asWKB' | 'asHexWKB' | 'asEWKB' | 'asHexEWKB',
  doc: string,
): Entry {
  const run = (value: TGeomPoint, endian?: string): unknown => value[method](endianOption(endian));
  return entry(name, `${types}, endian: text? -> ${result}`, method, doc, run);
}

function text(method: 'asText' | 'asEWKT', family: string, doc: string): Entry {
  const signatures = [`${family}, maxDecimals: integer? -> text`, `${family}[], maxDecimals: integer? -> text[]`];
  return entry(method, signatures, method, doc, (value: TGeomPoint | (TGeomPoint | null)[], maxDecimals?: number) => {
    const options: TextOptions = { maxDecimals };
    return Array.isArray(value) ? value.map((item) => item?.[method](options) ?? null) : value[method](options);
  });
}

function asMfJson(value: TGeomPoint, options = 0, _flags?: number, maxDecimals = 15): string {
  const crs = (options & (MfJsonBit.ShortCrs | MfJsonBit.LongCrs)) === MfJsonBit.LongCrs ? 'long' : 'short';
  const bbox = (options & MfJsonBit.Bbox) !== 0;
  // MobilityDB's bbox has the least and the greatest longitude, even across the antimeridian.
  return writeTemporalMfJson(value.block, { bbox, crs, maxDecimals: Math.min(Math.max(maxDecimals, 0), 15) }, false);
}

function readers([type, { className, Class }]: [string, StoredType]): Entry[] {
  const named = (plain: string, extended: string): string =>
    `${type}${plain}${type.endsWith('point') ? ` ${type}${extended}` : ''}`;
  const fromWkb = (wkb: BytesInput): unknown => Class.fromWKB(wkb);
  const method = `${className}.fromWKB`;
  const entries = [
    entry(named('FromBinary', 'FromEWKB'), `bytea -> ${type}`, method, 'Reads the bytes of WKB.', fromWkb),
    entry(named('FromHexWKB', 'FromHexEWKB'), `text -> ${type}`, method, 'Reads WKB as hex text.', fromWkb),
  ];
  const { fromMFJSON } = Class;
  if (!fromMFJSON) return entries;
  const doc = 'Reads Moving Features JSON.';
  return [...entries, entry(`${type}FromMFJSON`, `text -> ${type}`, `${className}.fromMFJSON`, doc, fromMFJSON)];
}

export const entries: Entry[] = [
  text('asText', 'Temporal', 'The value as text, without an SRID.'),
  text('asEWKT', 'TPoint', 'The value as text, with its SRID.'),
  binary('asBinary', STORED, 'bytea', 'asWKB', 'The bytes of WKB, little-endian (NDR) unless XDR is asked for.'),
  binary('asHexWKB', STORED, 'text', 'asHexWKB', 'WKB as hex text.'),
  binary('asEWKB', 'TPoint', 'bytea', 'asEWKB', 'The bytes of EWKB, which has the SRID.'),
  binary('asHexEWKB', 'TPoint', 'text', 'asHexEWKB', 'EWKB as hex text.'),
  entry(
    'asMFJSON',
    'Temporal, options: integer?, flags: integer?, maxDecimals: integer? -> json',
    'asMFJSON',
    'Moving Features JSON. Options add up: 1 for the box, 4 for the long name of the CRS. Flags, for layout, are ignored.',
    asMfJson,
  ),
  ...Object.entries({ tgeompoint, tgeogpoint }).map(([type, parse]) =>
    entry(`${type}FromText ${type}FromEWKT`, `text -> ${type}`, `${type}()`, 'Reads WKT or EWKT with times.', parse),
  ),
  ...Object.entries(STORED_TYPES).flatMap(readers),
];
