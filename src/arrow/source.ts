// The columns of Arrow batches, from a stream or from a table in memory.
import { describe } from '../../bindings/error.js';
import { damaged } from '../../bindings/parquet.js';
import { checked } from '../files/columnar/faults.js';
import { markGeoParquet, parsedJson, sridOfCrs } from '../files/columnar/metadata.js';
import {
  type Batch,
  BATCH_ROWS,
  type ColumnSource,
  type Field,
  type Scan,
  sliceOf,
  type Vector,
} from '../files/columnar/source.js';
import { heldWhole } from '../files/columnar/ranges.js';
import { type Chunks, chunksOfRange, type RangeSource, readRange } from '../files/input/chunks.js';
import { Lookahead } from '../files/input/queue.js';
import { latin1 } from '../files/input/text.js';
import { openFile } from './file.js';
import type { FlatTable } from './flatbuffer.js';
import { MessageReader } from './messages.js';
import { type ArrowBatch, type ArrowData, type ArrowField, type ArrowSchema, TypeId } from './types.js';
import { isValid, offsetsOf, picked, readingOf, vectorOf } from './vectors.js';

interface Leaf extends Field {
  /** Its vector within the data of the field that it belongs to. */
  read(data: ArrowData): Vector;
}

const extensionOf = ({ metadata }: ArrowField): string => metadata?.get('ARROW:extension:name') ?? '';
const itemOf = ({ type }: ArrowField): ArrowField | undefined =>
  type.typeId === TypeId.List || type.typeId === TypeId.LargeList ? type.children?.[0] : undefined;

/** A member of a struct, or a coordinate of a point that is a short list, is a column of its own. */
function leavesOf(field: ArrowField, name = field.name, isPoint = extensionOf(field) === 'geoarrow.point'): Leaf[] {
  const { type } = field;
  const within = (leaf: Leaf, child: number, placeOf: (row: number) => number): Leaf => ({
    ...leaf,
    read: (data) =>
      picked(leaf.read((data.children as ArrowData[])[child]), data.length, (row) =>
        isValid(data, row) ? placeOf(row) : -1,
      ),
  });
  if (type.typeId === TypeId.Struct)
    return (type.children ?? []).flatMap((member, i) =>
      leavesOf(member, `${name}.${member.name}`).map((leaf) => within(leaf, i, (row) => row)),
    );
  const [size, item] = [type.stride ?? type.listSize ?? 0, type.children?.[0]];
  if (isPoint && item && size >= 2 && size <= 4) {
    const axes = [...(item.name === 'xym' ? 'xym' : 'xyzm').slice(0, size)];
    return axes.map((axis, i) => within(leavesOf(item, `${name}.${axis}`)[0], 0, (row) => row * size + i));
  }
  const [kind] = readingOf(type);
  return [
    {
      name,
      kind: kind === 'text' && extensionOf(field) === 'arrow.json' ? 'json' : kind,
      read: (data) => vectorOf(data, type),
    },
  ];
}

/** GeoArrow, unlike GeoParquet, takes no system for granted. */
function markGeometry(field: ArrowField, [leaf]: Leaf[]): void {
  if (
    !/^(?:geoarrow\.(?:point|linestring|wk[bt])|ogc\.wkb)$/.test(extensionOf(field)) ||
    !leaf ||
    leaf.kind === 'unread'
  )
    return;
  const { crs } = Object(parsedJson(field.metadata?.get('ARROW:extension:metadata')));
  leaf.geometry = { srid: sridOfCrs(crs ?? null) };
}

export class ArrowSource implements ColumnSource {
  readonly format = 'arrow';
  readonly fields: (Leaf & { column: number })[];
  readonly metadata: ReadonlyMap<string, string>;
  readonly notes: string[] = [];
  private readonly schema: ArrowSchema;
  private readonly nextBatch: () => Promise<ArrowBatch | undefined>;
  /** The batches that a scan of the first rows has seen. */
  private readonly held: ArrowBatch[] = [];
  /** In a table of trips, the columns of their lines and of their times. Each point is then a row. */
  private readonly lists: number[];
  private tripCount = 0;

  constructor(schema: ArrowSchema, nextBatch: () => Promise<ArrowBatch | undefined>) {
    const { fields } = (this.schema = schema);
    this.nextBatch = nextBatch;
    this.metadata = schema.metadata ?? new Map();
    const lines = fields.findIndex((field) => extensionOf(field) === 'geoarrow.linestring' && itemOf(field));
    const times = fields.findIndex((field) => itemOf(field)?.type.typeId === TypeId.Timestamp);
    this.lists = lines >= 0 && times >= 0 ? [lines, times] : [];
    this.fields = fields.flatMap((field, column) => {
      const isList = this.lists.includes(column);
      const leaves = isList ? leavesOf(itemOf(field) as ArrowField, field.name, column === lines) : leavesOf(field);
      markGeometry(field, leaves);
      // These are the same times once more, as deck.gl wants them.
      return this.lists.length > 0 && !isList && field.name === 'timestamps'
        ? []
        : leaves.map((leaf) => ({ ...leaf, column }));
    });
    if (this.lists.length > 0)
      this.fields.push({
        name: 'track_segment',
        kind: 'integer',
        column: -1,
        read: ({ length }) => ({ values: new Float64Array(length).map((_, i) => this.tripCount + i), codes: null }),
      });
    markGeoParquet(this);
  }

  examples(): null {
    return null;
  }

  /** For each point, the row of its trip, and its place among the items of each list. */
  private pointsOf(batch: ArrowBatch, dataOf: (column: number) => ArrowData): Int32Array[] {
    const lists = this.lists.map(dataOf);
    const [lines, times] = lists.map((data, i) =>
      offsetsOf(data, this.schema.fields[this.lists[i]].type, data.children?.[0].length ?? 0),
    );
    const found: number[][] = [[], [], []];
    for (let row = 0; row < batch.length; row++) {
      const count = lists.every((data) => isValid(data, row)) ? lines[row + 1] - lines[row] : 0;
      if (count !== 0 && count !== times[row + 1] - times[row])
        throw damaged('a trip does not have a time for each point');
      for (let i = 0; i < count; i++) [row, lines[row] + i, times[row] + i].forEach((place, k) => found[k].push(place));
    }
    return found.map((places) => Int32Array.from(places));
  }

  private vectorsOf(batch: ArrowBatch, fields: readonly number[]): { count: number; vectors: Vector[] } {
    const decoded: ArrowData[] = [];
    const dataOf = (column: number): ArrowData =>
      column < 0 ? { length: batch.length, nullCount: 0 } : (decoded[column] ??= batch.column(column));
    const points = this.lists.length > 0 ? checked('The trips', () => this.pointsOf(batch, dataOf)) : undefined;
    const vectors = fields.map((field) => {
      const { name, column, read } = this.fields[field];
      return checked(`Column ${describe(name)}`, () => {
        const [data, list] = [dataOf(column), this.lists.indexOf(column)];
        if (data.length !== batch.length) throw damaged('it is not as long as its batch');
        const vector = read(list < 0 ? data : (data.children as ArrowData[])[0]);
        return points ? picked(vector, points[0].length, (point) => points[list + 1][point]) : vector;
      });
    });
    return { count: points?.[0].length ?? batch.length, vectors };
  }

  /** A stream is read once, so it is all in the first share. */
  async *scan({ fields, limit = Infinity, failing, part }: Scan): AsyncGenerator<Batch, void> {
    if (failing || part?.[0]) return;
    const isLast = limit === Infinity;
    for (let index = 0, firstRow = 0; firstRow < limit; index++) {
      const batch = (isLast ? this.held.shift() : this.held[index]) ?? (await this.nextBatch());
      if (batch === undefined) return;
      if (!isLast) this.held[index] = batch;
      const { count, vectors } = this.vectorsOf(batch, fields);
      for (let start = 0, stop = Math.min(count, limit - firstRow); start < stop; start += BATCH_ROWS) {
        const end = Math.min(start + BATCH_ROWS, stop);
        yield {
          firstRow: firstRow + start,
          count: end - start,
          vectors: vectors.map((vector) => sliceOf(vector, start, end)),
        };
      }
      firstRow += count;
      this.tripCount += batch.length;
    }
  }
}

async function messagesOf(
  input: RangeSource | AsyncIterable<Uint8Array>,
): Promise<{ schema?: FlatTable; chunks: AsyncIterable<Uint8Array> }> {
  const isFile = (start: Uint8Array): boolean => latin1(start) === 'ARROW1';
  if ('slice' in input)
    return isFile(await readRange(input, 0, 6))
      ? openFile(input)
      : { chunks: chunksOfRange(input, 0, input.byteLength) };
  const content = new Lookahead(input[Symbol.asyncIterator]() as Chunks);
  return isFile(await content.peek(6)) ? openFile(await heldWhole(content.rest())) : { chunks: content.rest() };
}

export async function openArrow(input: RangeSource | AsyncIterable<Uint8Array>): Promise<ColumnSource> {
  const { schema, chunks } = await messagesOf(input);
  const reader = new MessageReader(chunks);
  await reader.readSchema(schema);
  let hasEnded = false;
  const nextBatch = async (): Promise<ArrowBatch | undefined> => {
    const batch = hasEnded ? undefined : await reader.readBatch();
    hasEnded = batch === undefined;
    if (!hasEnded || reader.hasEnd) return batch;
    if (source.metadata.has('tempoint')) throw damaged('the Arrow stream has no mark of its end');
    source.notes[0] = 'The Arrow stream has no mark of its end, so it may have been cut short';
    return undefined;
  };
  const source: ArrowSource = checked('The Arrow schema', () => new ArrowSource(reader.schema, nextBatch));
  return source;
}
