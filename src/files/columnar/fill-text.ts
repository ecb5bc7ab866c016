// Positions that are neither numbers nor points, such as lines or degrees with minutes, are left to the reader of CSV.
import type { FixTable, FormatReader } from '../collect/table.js';
import { csvReader } from '../csv/read.js';
import { utf8 } from '../input/chunks.js';
import { cellAt } from './cells.js';
import type { ColumnSource, Scan } from './source.js';

const lineOf = (cells: string[]): string => `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(',')}\n`;

/** A column that is not scanned keeps its place, and is empty. */
export async function fillAsText(table: FixTable, source: ColumnSource, scan: Scan): Promise<void> {
  const places = source.fields.map((_, field) => scan.fields.indexOf(field));
  let reader: FormatReader | undefined;
  let text = lineOf(source.fields.map(({ name }) => name));
  const write = async (): Promise<void> => {
    const bytes = utf8(text);
    (reader ??= csvReader(table, bytes, true)).write(bytes);
    text = '';
    await table.flush();
  };
  for await (const { count, vectors } of source.scan(scan)) {
    for (let row = 0; row < count; row++) {
      text += lineOf(
        places.map((place, field) => (place < 0 ? '' : cellAt(vectors[place], row, source.fields[field].kind))),
      );
      if (text.length > 2 ** 20) await write();
    }
  }
  await write();
  reader?.end();
  table.format = source.format;
}
