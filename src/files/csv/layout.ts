// Finds the separator and the header from the start of a file.
import { invalid } from '../../../bindings/error.js';
import { bestNamed, plainName, rankOf, type Role } from '../cells/names.js';
import { parseNumber } from '../cells/numbers.js';
import { indexOfColumn } from '../cells/roles.js';
import { dateKind, isTimeOfDay } from '../cells/spelling.js';
import { LenientDecoder } from '../input/text.js';
import { TIME_PARTS } from '../layouts/find-time.js';
import { ownHeaderOf } from '../layouts/own-columns.js';
import { PRODUCTS } from '../layouts/products.js';
import { option, type ReadTracksOptions } from '../options.js';
import { Rows } from './rows.js';

export interface Layout {
  separator: string;
  /** Distinct and not empty. A column without a name has its position for one. */
  names: string[];
  hasHeader: boolean;
  /** Rows that start on this line or before it are not data. */
  headerLine: number;
  sample: string[][];
}

interface SampledRow {
  line: number;
  cells: string[];
}

/** A comma comes after the others, since it may be a decimal mark. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const MAX_ROWS_ABOVE_HEADER = 200;
const SAMPLE_ROWS = 1000;

function sampleRows(head: Uint8Array, isWhole: boolean, separator: string, limit: number, firstLine = 1): SampledRow[] {
  const sampled: SampledRow[] = [];
  const rows = new Rows(separator, new LenientDecoder(), (row) => {
    const cells = sampled.length < limit && row.line >= firstLine ? row.texts() : [];
    if (cells.some((cell) => cell !== '')) sampled.push({ line: row.line, cells });
    row.isStopped = sampled.length >= limit;
  });
  rows.write(head);
  if (isWhole || sampled.length < 3) rows.end();
  return sampled;
}

const isData = (cell: string): boolean =>
  !Number.isNaN(parseNumber(cell)) || dateKind(cell) !== null || isTimeOfDay(cell);

const filled = ({ cells }: SampledRow): number => cells.filter((cell) => cell !== '').length;

/** Whether a row names the columns of a position. */
function namesPosition(cells: string[], { x, y, geometry }: ReadTracksOptions): boolean {
  if (cells.length < 2 || cells.filter(isData).length * 2 >= cells.length) return false;
  const columns = (given: unknown, ...roles: Role[]): number[] =>
    typeof given === 'string' && !/^\d+$/.test(given)
      ? [indexOfColumn(cells, given)].filter((index) => index >= 0)
      : roles.flatMap((role) => bestNamed(cells, role));
  const ys = columns(y, 'latitude', 'y');
  const hasPair = columns(x, 'longitude', 'x').some((column) => ys.some((other) => other !== column));
  return hasPair || columns(geometry, 'geometry').length > 0;
}

/** A title may mention latitude and longitude too, so the header is the last such row before the data. */
function namedHeader(rows: SampledRow[], firstData: number, options: ReadTracksOptions): SampledRow | undefined {
  const isNamed = ({ cells }: SampledRow): boolean => namesPosition(cells, options);
  if (firstData < 0) return rows.findLast(isNamed);
  const [above, first] = [rows.slice(0, firstData).findLast(isNamed), rows[firstData]];
  // A header may have numbers for names, and data may have text such as "Pier X". A title fills fewer cells than either.
  return isNamed(first) && (above === undefined || filled(above) < filled(first)) ? first : above;
}

/** How well a row names a column under which the next rows have times: 0 is best, and Infinity not at all. */
function timeRank(rows: SampledRow[], index: number, { time }: ReadTracksOptions): number {
  const { cells } = rows[index];
  if (filled(rows[index]) < 2 || cells.filter(isData).length * 2 >= filled(rows[index])) return Infinity;
  const given = [time].flat().find((name) => typeof name === 'string' && !/^\d+$/.test(name));
  const rankAt = (name: string, column: number): number => {
    const rank = given
      ? indexOfColumn([name], given) === 0
        ? 0
        : Infinity
      : TIME_PARTS[0].test(plainName(name))
        ? 0
        : rankOf(name, 'time');
    // Rows of units may stand between the names and the data.
    return rank < Infinity && rows.slice(index + 1, index + 5).some((row) => isData(row.cells[column] ?? ''))
      ? rank
      : Infinity;
  };
  return cells.reduce((best, name, column) => Math.min(best, rankAt(name, column)), Infinity);
}

/** A preamble may be padded to the width of the data, and hold numbers and even positions. The header names a time too. */
function headerOf(rows: SampledRow[], firstData: number, options: ReadTracksOptions): SampledRow | undefined {
  const usual = namedHeader(rows, firstData, options);
  if (usual && timeRank(rows, rows.indexOf(usual), options) < Infinity) {
    // A preamble may give a start with its time and place. The header soon follows, and names more.
    const isFuller = (row: SampledRow, index: number): boolean =>
      row.line > usual.line &&
      index <= rows.indexOf(usual) + 10 &&
      filled(row) > filled(usual) &&
      namesPosition(row.cells, options) &&
      timeRank(rows, index, options) < Infinity;
    return rows.find(isFuller) ?? usual;
  }
  const timed = rows
    .map((row, index) => ({ row, rank: timeRank(rows, index, options) }))
    .filter(({ row, rank }) => rank < Infinity && !row.cells.some((cell) => dateKind(cell) !== null));
  const placed = timed.find(({ row }) => namesPosition(row.cells, options));
  if (placed || usual) return placed?.row ?? usual;
  // A table of readings. Its names fill as many cells as its data, which a title does not.
  const full = timed.filter(({ row }) => filled(row) * 2 > filled(rows[rows.length - 1]));
  return full.sort((a, b) => filled(b.row) - filled(a.row) || a.rank - b.rank)[0]?.row;
}

/** The commonest number of cells, above one, and the share of rows that have it. */
function usualWidth(rows: SampledRow[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { width, share: count / Math.max(rows.length, 1) };
}

function distinctNames(cells: string[]): string[] {
  const names = new Set<string>();
  const comment = ownHeaderOf(cells) ? '' : /^#\s*/;
  cells.forEach((cell, index) => {
    let name = cell.replace(comment, '') || String(index + 1);
    while (names.has(name)) name += ` (${index + 1})`;
    names.add(name);
  });
  return [...names];
}

const separatorsIn = (head: Uint8Array): string[] =>
  SEPARATORS.filter((separator) => separator === ',' || head.includes(separator.charCodeAt(0)));

export function findLayout(head: Uint8Array, isWhole: boolean, options: ReadTracksOptions): Layout {
  const { headerRow } = options;
  const trials = (options.separator === undefined ? separatorsIn(head) : [options.separator]).map((separator) => {
    const rows = sampleRows(head, isWhole, separator, MAX_ROWS_ABOVE_HEADER, headerRow);
    const { width, share } = usualWidth(rows);
    const firstData = rows.findIndex(({ cells }) => cells.length >= width && cells.filter(isData).length >= 2);
    const isFirst = headerRow !== undefined || ownHeaderOf(rows[0]?.cells ?? []) !== undefined;
    const named = options.header === false ? undefined : isFirst ? rows[0] : headerOf(rows, firstData, options);
    const score =
      (named && named.cells.length > 1 ? 2 : 0) +
      (firstData < 0 ? 0 : 1) +
      Math.round(share * 4) / 5 -
      (separator === ' ' ? 1.9 : 0);
    return { separator, rows, width, named, firstData, score: share === 0 ? -9 : score };
  });
  const { separator, rows, width, named, firstData } = trials.reduce((best, trial) =>
    trial.score > best.score ? trial : best,
  );
  if (headerRow !== undefined && rows[0]?.line !== headerRow)
    throw invalid(`Line ${headerRow}, which ${option('headerRow')} names, is empty or is not among the first lines`);
  if (rows.length === 0) throw invalid('The input is empty');

  let header = named;
  if (header === undefined && options.header !== false) {
    const above = firstData < 0 || (firstData === 0 && options.header) ? rows.slice(0, 1) : rows.slice(0, firstData);
    header = above.findLast(({ cells }) => options.header ?? (cells.length === width && !cells.some(isData)));
  }
  let names = distinctNames(header?.cells ?? Array<string>(width).fill(''));
  let headerLine = header?.line ?? 0;
  const known = PRODUCTS.find(({ title }) => title === rows[0].cells[0])?.layout;
  if (known) ({ names, headerLine } = known);
  const sample = sampleRows(head, isWhole, separator, SAMPLE_ROWS, headerLine + 1);
  return {
    separator,
    names,
    hasHeader: header !== undefined || known !== undefined,
    headerLine,
    sample: sample.map(({ cells }) => cells),
  };
}
