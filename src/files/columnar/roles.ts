// Finds the roles of the columns as for a CSV, from a sample that costs as few bytes as it can.
import { describe } from '../../../bindings/error.js';
import { isNamed } from '../cells/names.js';
import { RoleFinder } from '../cells/roles.js';
import type { FixTable } from '../collect/table.js';
import type { AnyReadOptions } from '../options.js';
import { cellAt, textOfNumber } from './cells.js';
import type { ColumnSource, Field } from './source.js';

const SAMPLE_ROWS = 500;

/** Stands for the values of a column that is known to hold points. */
const SOME_POINT = `0101000000${'0'.repeat(32)}`;

/** Whether the role of a column may hang on how its values repeat, which its bounds do not show. */
function needsRows({ name, kind }: Field, table: FixTable): boolean {
  if (table.subject === 'readings') return kind !== 'number';
  const mayLabel = isNamed(name, 'id') || isNamed(name, 'time') || /name|track|label|code|key|serial/i.test(name);
  return mayLabel && (kind === 'text' || kind === 'integer');
}

function knownCells(source: ColumnSource, column: number, table: FixTable): string[] | undefined {
  const { kind, geometry } = source.fields[column];
  if (kind === 'binary' && geometry?.types?.length && geometry.types.every((type) => /^Point(?: Z)?$/.test(type)))
    return [SOME_POINT];
  if (needsRows(source.fields[column], table)) return undefined;
  return source.examples(column)?.map((bound) => (typeof bound === 'string' ? bound : textOfNumber(bound, kind)));
}

/** The first rows. Where the bounds in the footer say enough of a column, they stand in for its cells. */
async function sampleOf(source: ColumnSource, table: FixTable, passed: ReadonlySet<number>): Promise<string[][]> {
  const known = source.fields.map(({ kind }, column) =>
    kind === 'unread' || passed.has(column) ? [] : knownCells(source, column, table),
  );
  const fields = [...known.keys()].filter((column) => known[column] === undefined);
  const columns = known.map((cells) => cells ?? []);
  for await (const { count, vectors } of source.scan({ fields, limit: SAMPLE_ROWS })) {
    fields.forEach((field, i) => {
      for (let row = 0; row < count; row++) columns[field].push(cellAt(vectors[i], row, source.fields[field].kind));
    });
  }
  const length = fields.length > 0 ? columns[fields[0]].length : Math.max(0, ...columns.map((cells) => cells.length));
  return Array.from({ length }, (_, row) => columns.map((cells) => cells[row % cells.length] ?? ''));
}

/**
 * @param stated The roles that the file states, which the options override.
 * @param passed The columns that are not to be given a role.
 */
export async function roleFinder(
  source: ColumnSource,
  table: FixTable,
  stated: AnyReadOptions,
  passed: ReadonlySet<number>,
): Promise<RoleFinder> {
  const given = Object.fromEntries(Object.entries(table.options).filter(([, value]) => value !== undefined));
  const context = { options: { ...stated, ...given }, report: table.report };
  const roles = new RoleFinder(
    source.fields.map(({ name }) => name),
    await sampleOf(source, table, passed),
    context,
  );
  for (const column of passed) roles.taken.add(column);
  return roles;
}

export function noteUnread(table: FixTable, names: readonly string[]): void {
  const listed = [...new Set(names)].map(describe);
  if (listed.length === 0) return;
  const all = `${listed.slice(0, 8).join(', ')}${listed.length > 8 ? ', ...' : ''}`;
  table.report.notes.add(
    `${listed.length > 1 ? `Columns ${all} are` : `Column ${all} is`} not read: a track has no place for such values`,
  );
}
