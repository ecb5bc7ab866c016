import { expected, unsupported } from '../../bindings/error.js';
import { Geometry, Timestamp } from '../index.js';
import { STORED_TYPES } from '../temporal/stored-types.js';
import { checkedTypes, findTypes, fromServerText, toPostgres } from './dialect.js';
import { mendQueries } from './queries.js';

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

const TEXT_ARRAY_OID = 1009;

/** node-postgres decodes every column as UTF-8 before a parser sees it, which destroys bytes. */
function refuseBinary(): never {
  throw unsupported(
    'node-postgres corrupts the values that it gets with binary: true. Leave that out, or select asEWKB() or asBinary() without it',
  );
}

function install(client: PgClient, types: readonly Record<string, unknown>[]): void {
  mendQueries(client);
  const splitArray = client.getTypeParser(TEXT_ARRAY_OID);
  for (const { name, oid, array_oid: arrayOid } of types) {
    const parse = (text: string): unknown => fromServerText(name as string, text);
    const parseAll = (item: unknown): unknown =>
      Array.isArray(item) ? item.map(parseAll) : item === null ? null : parse(item as string);
    for (const each of [oid, arrayOid])
      Reflect.apply(client.setTypeParser, client, [Number(each), 'binary', refuseBinary]);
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
  const rows = checkedTypes((await database.query(findTypes('mobilitydb', Object.keys(STORED_TYPES))))?.rows);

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
