// Rows as JSON, a few hundred to a record.
//
//   a list with some fields of each row, or nothing | a line break | the rows, with commas between

const ROWS_A_RECORD = 256;

/** Rows that the threads have written as they are to be printed, so that the first thread need only copy them. */
export interface PrintedRows {
  text: Uint8Array;
  /** The fields of each row that were asked for. */
  fields: object[];
}

/** Items as they stand in a list that is a member of an object, when JSON is indented by two spaces. */
export const indentedItems = (items: readonly unknown[]): string =>
  JSON.stringify([items], null, 2).slice('[\n  ['.length, -'\n  ]\n]'.length);

function picked(row: unknown, names: readonly string[]): object {
  const fields: Record<string, unknown> = {};
  for (const name of names) fields[name] = (row as typeof fields)[name];
  return fields;
}

/** With `printedFields`, the records can be read by `printedIn` too. */
export function* inRecords(rows: readonly unknown[], printedFields?: readonly string[]): Generator<string> {
  for (let first = 0; first < rows.length; first += ROWS_A_RECORD) {
    const some = rows.slice(first, first + ROWS_A_RECORD);
    if (printedFields === undefined) yield `\n${JSON.stringify(some).slice(1, -1)}`;
    else
      yield `${JSON.stringify(printedFields.length > 0 ? some.map((row) => picked(row, printedFields)) : [])}\n${indentedItems(some)}`;
  }
}

export function* rowsIn<Row>(records: Iterable<Buffer>): Generator<Row> {
  for (const record of records) yield* JSON.parse(`[${record.toString('utf8', record.indexOf('\n'))}]`);
}

export function* printedIn(records: Iterable<Buffer>): Generator<PrintedRows> {
  for (const record of records) {
    const end = record.indexOf('\n');
    yield { fields: JSON.parse(record.toString('utf8', 0, end)), text: Buffer.from(record.subarray(end + 1)) };
  }
}
