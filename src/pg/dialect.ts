// Where the server's text differs from ours: MobilityDB 1.3 puts text in quotes, but escapes nothing within them.
import { expected, invalid, unsupported } from '../../bindings/error.js';
import { withArcs } from '../geometry/arcs.js';
import { isProjected } from '../geometry/units.js';
import { Geometry, TextSet, Timestamp, TText } from '../index.js';
import { STORED_TYPES } from '../temporal/stored-types.js';
import { isValue } from '../text/printable.js';
import { quoted } from '../text/strings.js';

/** What follows the opening quote of an item, up to the first closing quote that the rest of an item follows. */
const ITEMS: Record<string, RegExp | undefined> = {
  ttext: /"(.*?)"(?=@\d{4}-\d\d-\d\d [\d:.+-]{11,25}(?:$|[\])}]{1,2}$|[\])]?, [[(]?"))/gs,
  textset: /"(.*?)"(?=, "|\}$)/gs,
};

/** The SQL that finds some types of an extension, in whichever schema it lies. */
export const findTypes = (extension: string, names: readonly string[]): string => `
  SELECT t.typname::text AS name, t.oid::text AS oid, t.typarray::text AS array_oid
  FROM pg_catalog.pg_extension e
  JOIN pg_catalog.pg_type t ON t.typnamespace = e.extnamespace
  WHERE e.extname = '${extension}' AND t.typname IN ('${names.join("', '")}')`;

export function checkedTypes(rows: unknown): Record<string, unknown>[] {
  if (!Array.isArray(rows)) throw expected('a query to give rows', rows);
  if (rows.length === 0) throw invalid('The database has no MobilityDB types; run CREATE EXTENSION mobilitydb CASCADE');
  return rows;
}

/** Reads the server's text of a value of this type. */
export function fromServerText(type: string, text: string): unknown {
  const item = ITEMS[type];
  return STORED_TYPES[type].parse(item ? text.replace(item, (_, content: string) => quoted(content)) : text);
}

/** Straight edges go as short arcs, which are right for PostGIS' `geography` and for its `geometry`. */
function textOfGeometry(value: Geometry): string {
  const sent =
    isProjected(value.srid) || value.edges !== 'straight' ? value : new Geometry({ ...value, shape: withArcs(value) });
  return sent.asEWKT({ maxDecimals: Infinity });
}

const hasEscapes = (value: unknown): value is TText | TextSet =>
  (value instanceof TText || value instanceof TextSet) && value.toJSON().includes('\\');

/**
 * A value, a `Timestamp` or a `Geometry` as text that the server reads with every bit and microsecond, for any driver.
 * A string is taken to be such text already.
 *
 * @example
 * ```ts
 * import { TFloat } from 'tempoint';
 * import { toSql } from 'tempoint/pg';
 *
 * toSql(TFloat.instant(1 / 3000, '2024-05-01')); // '0.0003333333333333333@2024-05-01 00:00:00+00'
 * ```
 */
export function toSql(value: { toJSON(): unknown } | string): string {
  if (typeof value === 'string') return value;
  if (value instanceof Geometry) return textOfGeometry(value);
  if (!(isValue(value) || value instanceof Timestamp)) throw expected('a value of tempoint', value);
  if (!hasEscapes(value)) return value.toJSON() as string;
  throw unsupported(
    'MobilityDB cannot read text with a quote or a backslash; pass asHexWKB() to ttextFromHexWKB instead',
  );
}

/** node-postgres calls `replace` on each element of an array, and cannot send bytes there. */
function refuseInArray(): never {
  throw unsupported('In an array, MobilityDB cannot take text with a quote or a backslash; pass asHexWKB() instead');
}

/** node-postgres calls this on a parameter, and passes the function that turns bytes into its Buffer. */
export function toPostgres(this: { toJSON(): unknown }, prepare: (value: unknown) => object): unknown {
  return hasEscapes(this) ? Object.assign(prepare(this.asWKB()), { replace: refuseInArray }) : toSql(this);
}
