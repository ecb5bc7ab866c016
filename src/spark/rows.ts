// Plain rows to and from Arrow IPC streams.
import { describe, expected, invalid } from '../../bindings/error.js';
import { partsOf, streamOf } from '../arrow/build.js';
import { openArrow } from '../arrow/source.js';
import { placeOf, textAt } from '../files/columnar/cells.js';
import type { OutColumn } from '../files/columnar/out-table.js';
import { isWords, wordAt } from '../files/columnar/source.js';
import { toJson } from '../files/fixes.js';
import type { FieldType } from '../jobs/definitions/index.js';
import { toMicros, type TimeInput } from '../time/timestamp.js';

/** A row gives `binary` in base64, since rows are JSON. */
export type Fields = Record<string, FieldType | 'binary'>;

export type Row = Record<string, unknown>;

const [BATCH_ROWS, BATCH_BYTES] = [10_000, 2 ** 24];

const FITS: Record<Fields[string], (value: unknown) => boolean> = {
  string: (value) => typeof value === 'string',
  integer: Number.isSafeInteger,
  number: (value) => typeof value === 'number',
  boolean: (value) => typeof value === 'boolean',
  time: (value) => typeof value === 'string',
  json: () => true,
  binary: (value) => typeof value === 'string',
};

export function checkFields(fields: Fields): void {
  for (const [name, type] of Object.entries(fields))
    if (!Object.hasOwn(FITS, type))
      throw expected(`the type of ${describe(name)} to be one of ${Object.keys(FITS).join(', ')}`, type);
}

function stored(value: unknown, name: string, type: Fields[string]): unknown {
  if (value == null) return null;
  if (!FITS[type](value)) throw expected(`${describe(name)} to be of the type ${type}`, value);
  if (type === 'binary') return Buffer.from(value as string, 'base64');
  return type === 'time' ? toMicros(value as TimeInput) : type === 'json' ? toJson(value) : value;
}

export async function* encodeRows(
  fields: Fields,
  rows: Iterable<Row> | AsyncIterable<Row>,
): AsyncGenerator<Uint8Array> {
  const types = Object.entries(fields);
  const columns = types.map(([name, type]): OutColumn => ({
    name,
    type: type === 'string' || type === 'json' ? 'text' : type,
  }));
  const streamWith = (...batches: unknown[][][]): Uint8Array[] => [
    ...streamOf(partsOf({ columns, metadata: {}, batches })),
  ];
  const [schema, end] = streamWith();
  yield schema;
  let [batch, bytes] = [types.map((): unknown[] => []), 0];
  for await (const row of rows) {
    for (const name in row) {
      if (!Object.hasOwn(fields, name))
        throw invalid(`A row has ${describe(name)}, which the module's export \`fields\` must list`);
    }
    types.forEach(([name, type], i) => {
      const value = stored(row[name], name, type);
      bytes += (value as string | null)?.length ?? 8;
      batch[i].push(value);
    });
    if (batch[0].length < BATCH_ROWS && bytes < BATCH_BYTES) continue;
    yield streamWith(batch)[1];
    [batch, bytes] = [types.map(() => []), 0];
  }
  if (batch[0].length > 0) yield streamWith(batch)[1];
  yield end;
}

export type Cell = string | number | Uint8Array;

/** The runs of rows that have the same first cell. */
export async function* decodeGroups(
  input: AsyncIterable<Uint8Array>,
  check?: (row: Cell[], isFirst: boolean) => void,
): AsyncGenerator<Cell[][]> {
  const source = await openArrow(input);
  let group: Cell[][] = [];
  for await (const { count, vectors } of source.scan({ fields: [...source.fields.keys()] })) {
    for (let i = 0; i < count; i++) {
      const row = vectors.map((vector, field): Cell => {
        const [{ values }, place, { kind }] = [vector, placeOf(vector, i), source.fields[field]];
        if (!isWords(values)) return values[place];
        return kind === 'binary' ? new Uint8Array(wordAt(values, place)) : textAt(values, place, kind);
      });
      if (group.length > 0 && group[0][0] !== row[0]) {
        yield group;
        group = [];
      }
      check?.(row, group.length === 0);
      group.push(row);
    }
  }
  if (group.length > 0) yield group;
}
