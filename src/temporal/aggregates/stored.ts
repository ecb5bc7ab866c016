// A partial aggregate as bytes, all little-endian.
//
//   header: i32 × 8 | window: i64 | for each fold: its length as i32, and its block as `toBuffer` writes it
import type { Block } from '../../../bindings/block.js';
import { sridForType, isPointType } from '../../../bindings/columns.js';
import { invalid, type TempointError, unsupported } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType, Fold } from '../../../bindings/layout.js';
import { readTemporalBuffer, writeTemporalBuffer } from '../../formats/buffer.js';
import { type BytesInput, bytesOf } from '../../binary/bytes.js';
import { MAX_MICROS, MIN_MICROS } from '../../time/calendar.js';
import { AGGREGATE_NAMES, type AggregateName, foldsOf, INPUT_TYPES, type InputKind, isExtreme } from './folds.js';

/** With no input yet, there is no kind and nothing folded. */
export interface AggregateState {
  readonly name: AggregateName;
  /** In microseconds; 0 for none. */
  readonly window: bigint;
  readonly kind: InputKind | null;
  readonly folded: readonly Block[];
}

/** "TMPA". */
const MAGIC = 0x41504d54;
const VERSION = 1;
const CHECKSUM_OFFSET = 8;
const WINDOW_OFFSET = 32;
const HEADER_BYTES = 40;

export const MAX_WINDOW = MAX_MICROS - MIN_MICROS;

/** FNV-1a of all that follows the checksum. A damaged sum is still a valid number, so nothing else would tell. */
function checksumOf(bytes: Uint8Array): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = CHECKSUM_OFFSET + 4; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash;
}

export function writeState({ name, window, kind, folded }: AggregateState): ArrayBuffer {
  const parts = folded.map((block) => new Uint8Array(writeTemporalBuffer(block)));
  const bytes = new Uint8Array(parts.reduce((length, part) => length + 4 + part.length, HEADER_BYTES));
  const view = new DataView(bytes.buffer);
  const header = [
    MAGIC,
    VERSION,
    0,
    AGGREGATE_NAMES.indexOf(name),
    parts.length,
    kind?.baseType,
    kind?.srid,
    kind?.dims,
  ];
  header.forEach((field, k) => view.setInt32(4 * k, field ?? 0, true));
  view.setBigInt64(WINDOW_OFFSET, window, true);
  let offset = HEADER_BYTES;
  for (const part of parts) {
    view.setInt32(offset, part.length, true);
    bytes.set(part, offset + 4);
    offset += 4 + part.length;
  }
  view.setInt32(CHECKSUM_OFFSET, checksumOf(bytes), true);
  return bytes.buffer;
}

const fault = (cause: string): TempointError => invalid(`Invalid partial aggregate: ${cause}`);

function suitsFold(block: Block, fold: Fold, kind: InputKind): boolean {
  if (isExtreme(fold)) return block.baseType === kind.baseType;
  const dims = fold === Fold.Directions ? 3 : fold === Fold.Sum ? kind.dims : 1;
  if (block.dims !== dims || block.baseType !== (dims > 1 ? BaseType.GeomPoint : BaseType.Float)) return false;
  const isWhole = fold === Fold.Count || kind.baseType === BaseType.Int;
  if (isWhole && (block.isLinear || !block.column().every(Number.isInteger))) return false;
  return fold !== Fold.Count || block.minimum() >= 1;
}

function sameTimes(a: Block, b: Block): boolean {
  const [first, second] = [kernels.periodsOf(a), kernels.periodsOf(b)];
  const same = (time: bigint, k: number): boolean => time === second.times[k] && first.ints[k] === second.ints[k];
  return a.isDiscrete === b.isDiscrete && first.times.length === second.times.length && first.times.every(same);
}

function readBlocks(bytes: Uint8Array, view: DataView): Block[] {
  const blocks: Block[] = [];
  for (let offset = HEADER_BYTES; offset < bytes.length;) {
    const end = offset + 4 + (offset + 4 < bytes.length ? view.getUint32(offset, true) : Infinity);
    if (end > bytes.length) throw fault('the bytes end too early');
    blocks.push(readTemporalBuffer(bytes.subarray(offset + 4, end)));
    offset = end;
  }
  return blocks;
}

export function readState(input: BytesInput): AggregateState {
  const bytes = bytesOf(input);
  if (bytes.length < HEADER_BYTES) throw fault('the bytes end too early');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [magic, version, checksum, code, count, baseType, srid, dims] = Array.from({ length: 8 }, (_, k) =>
    view.getInt32(4 * k, true),
  );
  if (magic !== MAGIC) throw fault("it was not made by a PartialAggregate's toBuffer");
  if (version !== VERSION)
    throw unsupported(`The partial aggregate has version ${version}, and this tempoint reads ${VERSION}`);
  if (checksum !== checksumOf(bytes)) throw fault('the checksum is wrong, so the bytes are damaged or cut short');

  const name = AGGREGATE_NAMES[code];
  const window = view.getBigInt64(WINDOW_OFFSET, true);
  const folded = readBlocks(bytes, view);
  const windowFits = window === 0n || (window > 0n && window <= MAX_WINDOW && name !== 'tCentroid');
  if (!name || !windowFits || folded.length !== count) throw fault('the header does not describe an aggregate');
  if (count === 0) return { name, window, kind: null, folded };

  const kind = { baseType, srid, dims };
  const dimsFit = isPointType(baseType) ? dims === 2 || dims === 3 : dims === 1;
  if (!INPUT_TYPES[name].includes(baseType) || !dimsFit || sridForType(baseType, srid) !== srid) {
    throw fault(`the header does not describe values that ${name} takes`);
  }
  const folds = foldsOf(name, kind);
  const fits = (block: Block, k: number): boolean =>
    suitsFold(block, folds[k], kind) && (k === 0 || sameTimes(block, folded[0]));
  if (folds.length !== count || !folded.every(fits)) throw fault(`its contents are not those of ${name}`);
  return { name, window, kind, folded };
}
