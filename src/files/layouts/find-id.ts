// Finds the column that tells tracks apart, and those that might do it better.
import { plainName, rankOf } from '../cells/names.js';
import { preferring, type SampledColumns } from './sample.js';

const isFraction = (cell: string): boolean => /^-?\d+[.,]\d+$/.test(cell);

/** Whether the values come again and again, as those of an id do. */
const repeats = (columns: SampledColumns, column: number): boolean =>
  columns.distinct(column) * 2 <= columns.cells(column).length && !columns.mostly(column, isFraction);

/** Whether each row has a number of its own, in rising or falling order. */
function numbersRows(columns: SampledColumns, column: number): boolean {
  const cells = columns.cells(column);
  const step = (i: number): number => Math.sign(+cells[i] - +cells[i - 1]);
  return (
    cells.length > 1 &&
    step(1) !== 0 &&
    cells.every((cell, i) => /^\d+$/.test(cell) && (i === 0 || step(i) === step(1)))
  );
}

/** Such as an `Id` for each satellite in view. */
function isOneOfMany(columns: SampledColumns, column: number): boolean {
  const name = plainName(columns.names[column]);
  return columns.names.some(
    (other, at) =>
      other.endsWith(` (${at + 1})`) &&
      plainName(other) === name &&
      !columns.areAlike(
        at,
        columns.names.findIndex((first) => plainName(first) === name),
      ),
  );
}

function mayBeId(columns: SampledColumns, column: number): boolean {
  const { sample, names, product } = columns;
  const cells = columns.cells(column);
  if (names[column] === product?.notAnId && cells.every((cell) => /^[A-Z]$/.test(cell))) return false;
  if ((sample.length > 0 && cells.length === 0) || isOneOfMany(columns, column)) return false;
  if (!columns.is(column, 'possibleId') || columns.is(column, 'someId')) return true;
  return cells.length >= 0.9 * sample.length && !numbersRows(columns, column) && !columns.mostly(column, isFraction);
}

/** Empty if the file is one track. */
export function findId(columns: SampledColumns): number[] {
  if (columns.ownHeader && !columns.taken.has(0)) return columns.take([0]);
  let found = columns.named('id', (column) => mayBeId(columns, column));
  if (found.length === 1 && columns.matches(found[0], /^id$/) && numbersRows(columns, found[0])) {
    const isPlain = (column: number): boolean => columns.is(column, 'possibleId') || !columns.is(column, 'someId');
    const better = columns.named(
      'id',
      (column) => isPlain(column) && mayBeId(columns, column) && repeats(columns, column),
    );
    if (better.length === 1) found = better;
  }
  found = preferring(found, (column) => !numbersRows(columns, column));
  // An animal outlasts its collar, and a bus its driver.
  const fullest = Math.max(...found.map((column) => columns.cells(column).length));
  found = preferring(found, (column) => columns.is(column, 'mover') && columns.cells(column).length === fullest);
  if (found.length > 0) return columns.only(found, 'id');
  // A name labels either the track or each of its points.
  return columns.only(
    columns.free(
      (column) =>
        columns.matches(column, /^(?:name|track)$/) && columns.cells(column).length > 0 && repeats(columns, column),
    ),
    'id',
  );
}

/** At most three, the likeliest first. */
export function findOtherIds(columns: SampledColumns): number[] {
  const rank = (column: number): number => Math.min(rankOf(columns.names[column], 'id'), 99);
  const isLabel = (column: number): boolean =>
    columns.is(column, 'id') || columns.matches(column, /name$|^(?:label|code|key|serial)$/);
  return columns
    .free((column) => isLabel(column) && mayBeId(columns, column) && repeats(columns, column))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, 3);
}
