// What node-postgres has no hook for, and must be mended in each query.
import { Geometry, TempointError } from '../index.js';
import { toSql } from './dialect.js';

const leavesOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? value.flat(Infinity).filter((item) => item != null) : [];

/** PostGIS has a colon between the items of an array, where node-postgres writes a comma. */
const literalOf = (value: unknown): string =>
  Array.isArray(value)
    ? `{${value.map(literalOf).join(':')}}`
    : value == null
      ? 'NULL'
      : `"${toSql(value as Geometry)}"`;

function withGeometryArrays(text: unknown, values: unknown): unknown {
  if (!Array.isArray(values)) return values;
  return values.map((value, index) => {
    const leaves = leavesOf(value);
    if (leaves.length < 2 && !(leaves.length === 1 && value.length > 1)) return value;
    const isCastToText = new RegExp(String.raw`\$${index + 1}\s*(?:::|as\s)\s*(?:text|varchar|character)`, 'i').test(
      String(text),
    );
    return !isCastToText && leaves.every((leaf) => leaf instanceof Geometry) ? literalOf(value) : value;
  });
}

type Handler = (...args: unknown[]) => void;

/** A query that speaks to the connection itself, as those of pg-cursor and pg-query-stream do. */
type Cursor = Record<
  'handleDataRow' | 'handleError' | 'handlePortalSuspended' | 'handleCommandComplete' | 'handleReadyForQuery',
  Handler
>;

/** A cursor lets a parser's error escape into the socket's listener. It is handed over as if the server had sent it. */
function guard(cursor: Cursor): void {
  const { handleDataRow, handleReadyForQuery } = cursor;
  let failure: unknown;
  cursor.handleDataRow = (...args) => {
    try {
      if (failure === undefined) handleDataRow.apply(cursor, args);
    } catch (error) {
      if (!(error instanceof TempointError)) throw error;
      failure = error;
    }
  };
  // Either of these ends a batch, and the server then waits.
  for (const name of ['handlePortalSuspended', 'handleCommandComplete'] as const) {
    const handle = cursor[name];
    cursor[name] = (...args) =>
      failure === undefined ? handle.apply(cursor, args) : cursor.handleError(failure, args.at(-1));
  }
  cursor.handleReadyForQuery = (...args) => void (failure === undefined && handleReadyForQuery.apply(cursor, args));
}

const mended = new WeakSet<object>();

export function mendQueries(client: { query(...args: unknown[]): unknown }): void {
  if (mended.has(client)) return;
  mended.add(client);
  const { query } = client;
  client.query = function (config, ...rest) {
    const given = Object(config) as Partial<Cursor> & { submit?: unknown; text?: unknown; values?: unknown };
    if (typeof given.submit === 'function') {
      if (given.handleDataRow && given.handleError) guard(given as Cursor);
      return query.call(this, config, ...rest);
    }
    const text = typeof config === 'string' ? config : given.text;
    if (Array.isArray(rest[0])) return query.call(this, config, withGeometryArrays(text, rest[0]), ...rest.slice(1));
    const values = withGeometryArrays(text, given.values);
    const isChanged =
      Array.isArray(values) && values.some((value, k) => !Object.is(value, (given.values as unknown[])[k]));
    return query.call(this, isChanged ? { ...given, text, values } : config, ...rest);
  };
}
