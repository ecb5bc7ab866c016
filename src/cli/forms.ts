// Rows as a table, CSV, JSON or GeoJSON. Each form is written piece by piece, so that rows need not fit in memory.
import { csvCell } from '../files/csv/write.js';
import type { Space } from '../geometry/units.js';
import { indentedItems } from '../jobs/records.js';
import { plainText } from './output.js';

export interface TableColumn<Row> {
  title: string;
  cell: (row: Row) => string;
  /** Numbers go to the right. */
  right?: boolean;
}

function* inBlocks<Item>(items: Iterable<Item>, size: number): Generator<Item[]> {
  let block: Item[] = [];
  for (const item of items) {
    if (block.push(item) < size) continue;
    yield block;
    block = [];
  }
  if (block.length > 0) yield block;
}

/** The widths of a longer table may grow on the way. */
const ALIGNED_ROWS = 20_000;
const MAX_WIDTH = 60;
const BLOCK_ROWS = 256;

/** Nothing for no rows. A blank line follows any. */
export function* tableText<Row>(rows: Iterable<Row>, columns: readonly TableColumn<Row>[]): Generator<string> {
  const widths = columns.map(() => 0);
  let heading = [columns.map(({ title }) => plainText(title))];
  for (const block of inBlocks(rows, ALIGNED_ROWS)) {
    const lines = [...heading, ...block.map((row) => columns.map(({ cell }) => plainText(cell(row))))];
    for (const cells of lines)
      cells.forEach(({ length }, k) => (widths[k] = Math.max(widths[k], Math.min(length, MAX_WIDTH))));
    const pad = (text: string, k: number): string =>
      columns[k].right ? text.padStart(widths[k]) : text.padEnd(widths[k]);
    yield lines.map((cells) => `${cells.map(pad).join('  ').trimEnd()}\n`).join('');
    heading = [];
  }
  if (heading.length === 0) yield '\n';
}

export type CsvColumn<Row> = [name: string, value: (row: Row) => unknown];

/** Text never becomes a spreadsheet's formula. */
export function* csvText<Row>(rows: Iterable<Row>, columns: readonly CsvColumn<Row>[]): Generator<string> {
  yield `${columns.map(([name]) => csvCell(name)).join(',')}\n`;
  for (const block of inBlocks(rows, BLOCK_ROWS))
    yield block.map((row) => `${columns.map(([, value]) => csvCell(value(row))).join(',')}\n`).join('');
}

export function* withCommas<Piece>(pieces: Iterable<Piece>): Generator<Piece | string> {
  let count = 0;
  for (const piece of pieces) {
    if (count++ > 0) yield ',';
    yield piece;
  }
}

function* indentedBlocks(items: Iterable<unknown>): Generator<string> {
  for (const block of inBlocks(items, BLOCK_ROWS)) yield indentedItems(block);
}

export const jsonItems = (items: Iterable<unknown>): Iterable<string> => withCommas(indentedBlocks(items));

/** One object, whose first member is the list. `rest` is asked for the others when the list has been written. */
export function* jsonText(
  name: string,
  blocks: Iterable<string | Uint8Array>,
  rest: () => object,
): Generator<string | Uint8Array> {
  yield `{\n  "${name}": [`;
  let isEmpty = true;
  for (const block of blocks) {
    yield block;
    isEmpty = false;
  }
  yield `${isEmpty ? '' : '\n  '}],${JSON.stringify(rest(), null, 2).slice(1)}\n`;
}

/** A feature on each line. Coordinates that are no degrees are named as in track files. */
export function* geoJsonText(features: Iterable<object>, space: Space | undefined): Generator<string> {
  const crs = space?.srid ? { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${space.srid}` } } : null;
  yield `{"type":"FeatureCollection",${!space || space.isGeodetic ? '' : `"crs":${JSON.stringify(crs)},`}"features":[`;
  let separator = '\n';
  for (const feature of features) {
    yield separator + JSON.stringify(feature);
    separator = ',\n';
  }
  yield '\n]}\n';
}
