// What GeoParquet, TemporalParquet and tempoint's own writers say of a file's columns, each in JSON under a key.
import { WGS84 } from '../../../bindings/columns.js';
import { describe, unsupported } from '../../../bindings/error.js';
import { damaged } from '../../../bindings/parquet.js';
import type { ColumnSource } from './source.js';

type Described = Pick<ColumnSource, 'fields' | 'metadata'>;

/** For each kind of bounds, the path of the column that holds each bound: `{ bbox: { xmin: ['box', 'xmin'] } }`. */
export type Covering = Record<string, Record<string, string[]>>;

export interface TemporalColumn {
  encoding: string;
  encoding_version?: string;
  base_type: string;
  subtype?: string;
  interpolation?: string;
  srid?: number;
  edges?: string;
  geodetic?: boolean;
  has_z?: boolean;
  covering?: Covering;
}

export interface TemporalMetadata {
  version: string;
  primary_temporal_column?: string;
  columns: Record<string, TemporalColumn>;
}

interface GeoMetadata {
  primary_column?: string;
  columns: Record<string, { encoding?: string; crs?: unknown; geometry_types?: string[]; covering?: Covering }>;
}

/** Under the key `tempoint`: what the names and the values of the columns do not show. */
export interface OwnMetadata {
  version: 1;
  holds: 'tracks' | 'series';
  srid?: number;
  /** The columns that have these parts, as the options of these names would give them. */
  roles: Partial<Record<'id' | 'time' | 'x' | 'y' | 'z' | 'segment', string>>;
  /** By column. `name` is there if another column had taken it. */
  columns: Record<string, { name?: string; isMeasure?: boolean; isStep?: boolean }>;
  /** Whether the series differ in their interpolation, which their readings do not show. */
  isMixed?: boolean;
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

export function parsedJson(text: string | undefined): unknown {
  try {
    return JSON.parse(text as string);
  } catch {
    return undefined;
  }
}

function jsonUnder<T>({ metadata }: Described, key: string): T | undefined {
  if (!metadata.has(key)) return undefined;
  const value = parsedJson(metadata.get(key));
  if (isObject(value) && isObject(value.columns) && Object.values(value.columns).every(isObject)) return value as T;
  throw damaged(`its metadata under ${describe(key)} describes no columns`);
}

export const temporalMetadata = (source: Described): TemporalMetadata | undefined => jsonUnder(source, 'temporal');
export const geoMetadata = (source: Described): GeoMetadata | undefined => jsonUnder(source, 'geo');

export function ownMetadata(source: Described): OwnMetadata | undefined {
  const own = jsonUnder<OwnMetadata>(source, 'tempoint');
  if (own && own.version !== 1) throw unsupported('The input was written by a later version of tempoint');
  // Other tools keep the metadata of a table whose columns they change.
  const has = (name: unknown): boolean => source.fields.some((field) => field.name === name);
  const hasSrid = own?.srid === undefined || Number.isInteger(own.srid);
  return own && hasSrid && isObject(own.roles) && Object.values(own.roles).every(has) ? own : undefined;
}

/** The number of a system that is given as PROJJSON, as WKT or by its name. None at all means longitude and latitude. */
export function sridOfCrs(crs: unknown): number | undefined {
  if (crs === undefined) return WGS84;
  const system = typeof crs === 'string' ? (parsedJson(crs) ?? crs) : crs;
  if (isObject(system)) {
    const id = system.id ?? (Array.isArray(system.ids) ? system.ids[0] : undefined);
    const srid = isObject(id) ? sridOfCrs(`${id.authority}:${id.code}`) : undefined;
    return srid ?? (system.type === 'ProjectedCRS' ? 0 : undefined);
  }
  if (/^(?:OGC:CRS84h?|)$|"CRS84"\]+$/.test(String(system))) return WGS84;
  const code = /^(?:EPSG|ESRI|srid):(\d{1,6})$|\["EPSG","?(\d{1,6})"?\]\]$/i.exec(String(system));
  return code ? Number(code[1] ?? code[2]) : undefined;
}

export function markGeoParquet(source: Described): void {
  for (const [name, { encoding, crs, geometry_types: types }] of Object.entries(geoMetadata(source)?.columns ?? {})) {
    const field = source.fields.find((field) => field.name === (encoding === 'point' ? `${name}.x` : name));
    if (field === undefined || field.kind === 'unread') continue;
    field.geometry = { srid: sridOfCrs(crs) ?? field.geometry?.srid, types: Array.isArray(types) ? types : undefined };
  }
}

/** The column of each bound that a covering names, by the bound's name. */
export function coveringFields({ fields }: Described, covering: Covering | undefined): Map<string, number> {
  const paths = Object.values(covering ?? {}).flatMap((bounds) => Object.entries(bounds ?? {}));
  const found = paths.map(
    ([bound, path]) => [bound, fields.findIndex(({ name }) => name === [path].flat().join('.'))] as const,
  );
  return new Map(found.filter(([, field]) => field >= 0));
}
