import { expected, invalid } from '../../bindings/error.js';
import { Geometry, Timestamp } from '../index.js';
import { STORED_TYPES } from '../temporal/stored-types.js';
import { fromServerText, toPostgres } from './dialect.js';

/** What is used of a node-postgres `Client`. */
export interface PgClient {
  /** Runs the query that finds MobilityDB's types. */
  query(text: string): Promise<{ rows: Record<string, unknown>[] }>;
  /** The parser that a type has now. */
  getTypeParser(oid: number): (text: string) => unknown;
  /** Replaces it. */
  setTypeParser(oid: number, parse: (text: string) => unknown): void;
}

/** What is used of a node-postgres `Pool`. */
export interface PgPool {
  /** Runs the query that finds MobilityDB's types. */
  query(text: string): Promise<{ rows: Record<string, unknown>[] }>;
  /** Tells of each client that is handed out. */
  on(event: 'acquire', listener: (client: PgClient) => void): unknown;
}

/** The types of the extension, in whichever schema it lies. */
const FIND_TYPES = `
  SELECT t.typname::text AS name, t.oid::text AS oid, t.typarray::text AS array_oid
  FROM pg_catalog.pg_extension e
  JOIN pg_catalog.pg_type t ON t.typnamespace = e.extnamespace
  WHERE e.extname = 'mobilitydb' AND t.typname IN ('${Object.keys(STORED_TYPES).join("', '")}')`;

const TEXT_ARRAY_OID = 1009;

function install(client: PgClient, types: readonly Record<string, unknown>[]): void {
  const splitArray = client.getTypeParser(TEXT_ARRAY_OID);
  for (const { name, oid, array_oid: arrayOid } of types) {
    const parse = (text: string): unknown => STORED_TYPES[name as string].parse(fromServerText(name as string, text));
    const parseAll = (item: unknown): unknown =>
      Array.isArray(item) ? item.map(parseAll) : item === null ? null : parse(item as string);
    client.setTypeParser(Number(oid), parse);
    client.setTypeParser(Number(arrayOid), (text) => parseAll(splitArray(text)));
  }
}

/**
 * Makes a connected node-postgres client, or every client that a pool hands out from now on, give MobilityDB's columns
 * as tempoint values, in arrays too. From then on tempoint's values can be query parameters, and lose nothing.
 */
export async function registerTypes(database: PgClient | PgPool): Promise<void> {
  const given = Object(database) as Partial<PgClient & PgPool>;
  const needed = 'setTypeParser' in given ? [given.setTypeParser, given.getTypeParser] : [given.on];
  if ([given.query, ...needed].some((method) => typeof method !== 'function')) {
    throw expected('a node-postgres Client or Pool', database);
  }
  const rows = (await database.query(FIND_TYPES))?.rows;
  if (!Array.isArray(rows)) throw expected('a query to give rows', rows);
  if (rows.length === 0) throw invalid('The database has no MobilityDB types; run CREATE EXTENSION mobilitydb CASCADE');

  for (const { prototype } of [...Object.values(STORED_TYPES).map(({ Class }) => Class), Timestamp, Geometry]) {
    Object.defineProperty(prototype, 'toPostgres', { value: toPostgres, configurable: true });
  }
  if ('setTypeParser' in database) return install(database, rows);
  const installed = new WeakSet<PgClient>();
  database.on('acquire', (client) => {
    if (!installed.has(client)) install(client, rows);
    installed.add(client);
  });
}
