// The descriptions of MobilityDB's types that postgres.js and Drizzle take. Neither is imported.
import { expected } from '../../bindings/error.js';
import { oneOf, string } from '../base/arguments.js';
import type * as tempoint from '../index.js';
import { STORED_TYPES } from '../temporal/stored-types.js';
import { checkedTypes, findTypes, fromServerText, toSql } from './dialect.js';

/** What is used of a postgres.js `sql`. */
export interface PostgresSql {
  /** Runs the queries that find the types. */
  unsafe(text: string): PromiseLike<readonly unknown[]>;
}

/** A custom type of postgres.js. */
export interface PostgresType {
  /** The OID that it is sent as. */
  to: number;
  /** The OIDs that it is read from. */
  from: number[];
  /** Gives the text to send. */
  serialize(value: unknown): string;
  /** Reads the server's text. */
  parse(text: string): unknown;
}

/**
 * The option `types` of postgres.js, with which MobilityDB's columns arrive as tempoint values, and these and a
 * `Geometry` are sent with every bit. It asks the database behind `sql` for the OIDs.
 */
export async function postgresTypes(sql: PostgresSql): Promise<Record<string, PostgresType>> {
  if (typeof sql?.unsafe !== 'function') throw expected('the sql of postgres.js', sql);
  const stored = checkedTypes(await sql.unsafe(findTypes('mobilitydb', Object.keys(STORED_TYPES))));
  const spatial = checkedTypes(await sql.unsafe(findTypes('postgis', ['geometry', 'geography'])));
  const types = [...stored, ...spatial].map((row): [string, PostgresType] => {
    const [name, oid] = [String(row.name), Number(row.oid)];
    const parse = (text: string): unknown => (name in STORED_TYPES ? fromServerText(name, text) : text);
    return [name, { to: oid, from: [oid], serialize: (value) => toSql(value as string), parse }];
  });
  return Object.fromEntries(types);
}

/** The class of each of MobilityDB's types, by its name in SQL. */
export type SqlTypes = {
  tbool: tempoint.TBool;
  tint: tempoint.TInt;
  tfloat: tempoint.TFloat;
  ttext: tempoint.TText;
  tgeompoint: tempoint.TGeomPoint;
  tgeogpoint: tempoint.TGeogPoint;
  intset: tempoint.IntSet;
  intspan: tempoint.IntSpan;
  intspanset: tempoint.IntSpanSet;
  floatset: tempoint.FloatSet;
  floatspan: tempoint.FloatSpan;
  floatspanset: tempoint.FloatSpanSet;
  textset: tempoint.TextSet;
  tstzset: tempoint.TimestampSet;
  tstzspan: tempoint.Period;
  tstzspanset: tempoint.PeriodSet;
  tbox: tempoint.TBox;
  stbox: tempoint.STBox;
};

/** What Drizzle's `customType` takes. */
export interface DrizzleType<Value> {
  /** The type's name in SQL. */
  dataType(): string;
  /** Gives the text to send. */
  toDriver(value: Value): string;
  /** Reads what the driver gives. */
  fromDriver(value: unknown): Value;
}

/** A column type for Drizzle, on any of its PostgreSQL drivers: `customType<{ data: TFloat }>(drizzleType('tfloat'))`. */
export function drizzleType<Name extends keyof SqlTypes>(type: Name): DrizzleType<SqlTypes[Name]> {
  const { Class } = STORED_TYPES[oneOf(type, Object.keys(STORED_TYPES), 'the type')];
  const isRead = (value: unknown): boolean => Object.prototype.isPrototypeOf.call(Class.prototype, value as object);
  return {
    dataType: () => type,
    toDriver: toSql,
    fromDriver: (value) =>
      (isRead(value) ? value : fromServerText(type, string(value, `a ${type} as text`))) as SqlTypes[Name],
  };
}
