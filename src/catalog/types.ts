// SQL types: their other names, their implicit casts, and arrays and rows of them.
import { describe, expected, unsupported } from '../../bindings/error.js';
import type { Codec, JsonValue } from './codec.js';
import { CODECS } from './table.js';

const ALIASES = new Map(
  Object.entries({
    boolean: ['bool'],
    integer: ['int', 'int2', 'int4', 'int8', 'smallint', 'bigint'],
    float: ['float4', 'float8', 'double precision', 'real', 'numeric', 'decimal'],
    text: ['unknown', 'varchar', 'character varying', 'cstring'],
    json: ['jsonb'],
    timestamptz: ['timestamp with time zone', 'timestamp', 'timestamp without time zone'],
    tstzset: ['timestampset'],
    tstzspan: ['period'],
    tstzspanset: ['periodset'],
  }).flatMap(([type, names]) => names.map((name) => [name, type])),
);

/** Each is read by the codec of the type that it is cast to. */
const IMPLICIT_CASTS = new Map([
  ['integer', 'float'],
  ['date', 'timestamptz'],
  ['geometry', 'geography'],
]);

const isArray = (type: string): boolean => type.endsWith('[]');
const itemType = (type: string): string => type.slice(0, -2);

/** The name that signatures use for a type. */
export function canonicalType(name: string): string {
  const lowered = name.trim().toLowerCase();
  const item = isArray(lowered) ? itemType(lowered) : lowered;
  const type = ALIASES.get(item) ?? item;
  if (!Object.hasOwn(CODECS, type) && !IMPLICIT_CASTS.has(type))
    throw unsupported(`There is no type ${describe(name)}`);
  return isArray(lowered) ? `${type}[]` : type;
}

/** How far an argument is from a parameter. As in SQL, text prefers to become a type that another argument has. */
export function castCost(from: string, to: string, given: readonly string[]): number {
  if (from === to) return 0;
  if (isArray(from) || isArray(to)) {
    return isArray(from) && isArray(to) ? castCost(itemType(from), itemType(to), given) : Infinity;
  }
  if (IMPLICIT_CASTS.get(from) === to) return 1;
  return from !== 'text' ? Infinity : given.includes(to) ? 10 : 11;
}

function codecOf(type: string): Codec {
  if (!Object.hasOwn(CODECS, type)) throw unsupported(`There is no type ${describe(type)}`);
  return CODECS[type];
}

/** Nulls in an array are skipped, as SQL's aggregates skip them. */
export function decode(type: string, value: unknown): unknown {
  if (!isArray(type)) return codecOf(type).decode(value);
  if (!Array.isArray(value)) throw expected(`an array for ${type}`, value);
  return value.filter((item) => item !== null).map((item) => decode(itemType(type), item));
}

/** An array is any iterable, and a row is an array of its columns. */
export function encode(type: string, value: unknown): JsonValue {
  if (value === null || value === undefined) return null;
  if (isArray(type)) return Array.from(value as Iterable<unknown>, (item) => encode(itemType(type), item));
  if (!type.startsWith('(')) return codecOf(type).encode(value as never);
  const columns = type.slice(1, -1).split(',');
  return columns.map((column, k) => encode(column, (value as unknown[])[k]));
}
