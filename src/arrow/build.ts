// Makes flechette's tables from columns, with no object for a row where the column is a typed array or text.
import * as arrow from '@uwdata/flechette';
import type { OutColumn, OutTable, OutType, OutValues } from '../files/columnar/out-table.js';
import { utf8 } from '../files/input/chunks.js';

/** Batches that flechette can put in a table or encode. */
export interface ArrowParts {
  fields: arrow.Field[];
  metadata: Record<string, string>;
  batches: Iterable<arrow.Batch<unknown>[]>;
}

/** Times are read as microseconds, which milliseconds in a double would round. */
const EXTRACTION = { useBigIntTimestamp: true };

export const TIMESTAMP = /* @__PURE__ */ arrow.timestamp(arrow.TimeUnit.MICROSECOND, 'UTC');

const TYPES: Record<OutType, () => arrow.DataType> = {
  text: arrow.utf8,
  json: arrow.utf8,
  number: arrow.float64,
  integer: arrow.int64,
  boolean: arrow.bool,
  time: () => TIMESTAMP,
  binary: arrow.binary,
};

export const extension = (name: string, settings = ''): Map<string, string> =>
  new Map([
    ['ARROW:extension:name', name],
    ['ARROW:extension:metadata', settings],
  ]);

export function fieldOf({ name, type, members }: OutColumn): arrow.Field {
  if (members) return arrow.field(name, arrow.struct(members.map((name) => fieldOf({ name, type }))));
  return arrow.field(name, TYPES[type](), true, type === 'json' ? extension('arrow.json') : null);
}

export function batchOfBuffers(type: arrow.DataType, length: number, buffers: object): arrow.Batch<unknown> {
  const Batch = arrow.batchType(type, EXTRACTION) as new (parts: object) => arrow.Batch<unknown>;
  return new Batch({ type, length, nullCount: 0, validity: new Uint8Array(), ...buffers });
}

function bitsOf(values: unknown[], isSet: (value: unknown) => boolean): Uint8Array {
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  for (let i = 0; i < values.length; i++) if (isSet(values[i])) bits[i >> 3] |= 1 << (i & 7);
  return bits;
}

/** A text that comes again and again is encoded once. */
function wordBuffers(values: unknown[]): object {
  const words: Uint8Array[] = [];
  const offsets = new Int32Array(values.length + 1);
  values.forEach((value, i) => {
    words[i] =
      i > 0 && value === values[i - 1]
        ? words[i - 1]
        : value instanceof Uint8Array
          ? value
          : utf8((value as string) ?? '');
    offsets[i + 1] = offsets[i] + words[i].length;
  });
  const bytes = new Uint8Array(offsets[values.length]);
  words.forEach((word, i) => bytes.set(word, offsets[i]));
  return { offsets, values: bytes };
}

function buffersOf({ type, members }: OutColumn, values: unknown[]): object {
  const member = (name: string): unknown[] =>
    values.map((value) => (value as Record<string, unknown> | null)?.[name] ?? null);
  if (members) return { children: members.map((name) => batchOf({ name, type }, member(name))) };
  if (type === 'boolean') return { values: bitsOf(values, Boolean) };
  if (type === 'number') return { values: new Float64Array(values as number[]) };
  if (type === 'integer' || type === 'time')
    return { values: BigInt64Array.from(values, (value) => BigInt((value as number) ?? 0)) };
  return wordBuffers(values);
}

export function batchOf(column: OutColumn, values: OutValues): arrow.Batch<unknown> {
  const { type } = fieldOf(column);
  if (!Array.isArray(values)) return batchOfBuffers(type, values.length, { values });
  const nullCount = values.reduce((count: number, value) => count + +(value === null), 0);
  const nulls = nullCount > 0 && { nullCount, validity: bitsOf(values, (value) => value !== null) };
  return batchOfBuffers(type, values.length, { ...nulls, ...buffersOf(column, values) });
}

export function partsOf({ columns, metadata, batches }: OutTable): ArrowParts {
  function* encoded(): Generator<arrow.Batch<unknown>[]> {
    for (const batch of batches) yield columns.map((column, i) => batchOf(column, batch[i]));
  }
  return { fields: columns.map(fieldOf), metadata, batches: encoded() };
}

export function tableOf({ fields, metadata, batches }: ArrowParts): arrow.Table {
  const all = [...batches];
  const columns = fields.map(
    ({ type }, i) =>
      new arrow.Column(
        all.map((batch) => batch[i]),
        type,
      ),
  );
  return new arrow.Table({ version: arrow.Version.V5, fields, metadata: new Map(Object.entries(metadata)) }, columns);
}

const END_BYTES = 8;

/** flechette encodes whole streams, so each batch's is cut down to its one message. */
export function* streamOf(parts: ArrowParts): Generator<Uint8Array> {
  const encode = (...batches: arrow.Batch<unknown>[][]): Uint8Array =>
    arrow.tableToIPC(tableOf({ ...parts, batches }), {}) as Uint8Array;
  const empty = encode();
  yield empty.slice(0, -END_BYTES);
  for (const batch of parts.batches) yield encode(batch).subarray(empty.length - END_BYTES, -END_BYTES);
  yield empty.slice(-END_BYTES);
}
