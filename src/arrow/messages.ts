// Reads an IPC stream a message at a time.
import { overLimit, unsupported } from '../../bindings/error.js';
import { damaged } from '../../bindings/parquet.js';
import { Decompressor } from '../files/columnar/codecs.js';
import { checkedLater, passOn } from '../files/columnar/faults.js';
import { joinBytes } from '../files/columnar/ranges.js';
import { MAX_ROWS, Room } from '../files/columnar/source.js';
import { FlatTable } from './flatbuffer.js';
import { type ArrowBatch, type ArrowData, type ArrowField, type ArrowSchema, type ArrowType, TypeId } from './types.js';

const enum Message {
  Schema = 1,
  Dictionary,
  Batch,
}

const MESSAGE_MARK = -1;
const MAX_MESSAGE_BYTES = 2 ** 31 - 1;
/** Version 4, which Arrow has written since 2017. */
const OLDEST_VERSION = 3;

const intOf = (word: Uint8Array): number => new DataView(word.buffer, word.byteOffset, word.length).getInt32(0, true);

/** A table without fields, since a writer may leave out the settings of a type that has only defaults. */
const noSettings = (): FlatTable => new FlatTable(new DataView(Uint32Array.of(8, 4, 4).buffer));

const metadataOf = (pairs: FlatTable[]): Map<string, string> =>
  new Map(pairs.map((pair) => [pair.text(0), pair.text(1)]));

function typeOf(typeId: TypeId, settings = noSettings(), children: ArrowField[] = []): ArrowType {
  switch (typeId) {
    case TypeId.Int:
      return { typeId, bitWidth: settings.number(0, 4), signed: settings.number(1, 1) !== 0 };
    case TypeId.Float:
      return { typeId, precision: settings.number(0, 2) };
    case TypeId.Decimal:
      return { typeId, scale: settings.number(1, 4), bitWidth: settings.number(2, 4, 128) };
    case TypeId.Date:
    case TypeId.Duration:
      return { typeId, unit: settings.number(0, 2, 1) };
    case TypeId.Time:
      return { typeId, unit: settings.number(0, 2, 1), bitWidth: settings.number(1, 4, 32) };
    case TypeId.Timestamp:
      return { typeId, unit: settings.number(0, 2), timezone: settings.text(1) };
    case TypeId.FixedSizeBinary:
    case TypeId.FixedSizeList:
      return { typeId, stride: settings.number(0, 4), children };
    case TypeId.Union:
      return { typeId, mode: settings.number(0, 2), children };
    default:
      if (typeId < TypeId.Null || typeId > TypeId.LargeListView)
        throw unsupported(`A column has the unknown type ${typeId}`);
      return { typeId, children };
  }
}

function fieldOf(field: FlatTable): ArrowField {
  const [type, coding] = [typeOf(field.number(2, 1), field.table(3), field.tables(5).map(fieldOf)), field.table(4)];
  const indices = coding?.table(1)
    ? typeOf(TypeId.Int, coding.table(1))
    : { typeId: TypeId.Int, bitWidth: 32, signed: true };
  return {
    name: field.text(0),
    type: coding ? { typeId: TypeId.Dictionary, id: coding.number(0, 8), indices, dictionary: type } : type,
    metadata: metadataOf(field.tables(6)),
  };
}

/** What the buffers of a type hold, in their order. */
function buffersOf({ typeId, mode }: ArrowType): string[] {
  const is = (...ids: TypeId[]): boolean => ids.includes(typeId);
  if (is(TypeId.Null, TypeId.RunEndEncoded)) return [];
  if (is(TypeId.Union)) return mode ? ['', ''] : [''];
  if (is(TypeId.Struct, TypeId.FixedSizeList)) return ['validity'];
  if (is(TypeId.List, TypeId.LargeList, TypeId.Map)) return ['validity', 'offsets'];
  const hasOffsets = is(
    TypeId.Binary,
    TypeId.Utf8,
    TypeId.LargeBinary,
    TypeId.LargeUtf8,
    TypeId.ListView,
    TypeId.LargeListView,
  );
  return hasOffsets ? ['validity', 'offsets', 'values'] : ['validity', 'values'];
}

export class MessageReader {
  schema: ArrowSchema = { fields: [] };
  /** Whether the stream said that it ends. The format lets it stop without that. */
  hasEnd = false;
  private readonly chunks: AsyncIterator<Uint8Array>;
  private chunk: Uint8Array = new Uint8Array();
  private readonly decompressor = new Decompressor();
  private readonly dictionaries = new Map<number, { data: ArrowData[] }>();
  private readonly dictionaryTypes = new Map<number, ArrowType>();

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** Fewer only at the end. Memory is taken as the bytes come, since a damaged size may be huge. */
  private async take(count: number): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    for (let left = count; left > 0;) {
      if (this.chunk.length === 0) {
        const { done, value } = await this.chunks.next().catch(passOn);
        if (done) break;
        this.chunk = value;
      }
      pieces.push(new Uint8Array(this.chunk.subarray(0, left)));
      this.chunk = this.chunk.subarray(left);
      left -= pieces[pieces.length - 1].length;
    }
    return pieces.length === 1 ? pieces[0] : joinBytes(pieces);
  }

  private async whole(count: number): Promise<Uint8Array> {
    if (count > MAX_MESSAGE_BYTES) throw overLimit('A batch may have at most 2 GB');
    const bytes = await this.take(count);
    if (bytes.length !== count) throw damaged('it stops within a message');
    return bytes;
  }

  /** Undefined at the end. */
  private async message(): Promise<{ kind: Message; header: FlatTable; body: Uint8Array } | undefined> {
    const word = await this.take(4);
    if (word.length === 0) return undefined;
    const length = intOf(intOf(word) === MESSAGE_MARK ? await this.whole(4) : word);
    this.hasEnd = length === 0;
    if (this.hasEnd) return undefined;
    const message = new FlatTable(new DataView((await this.whole(length)).buffer));
    if (message.number(0, 2) < OLDEST_VERSION) throw unsupported('It is of a version from before 2017');
    return {
      kind: message.number(1, 1),
      header: message.table(2) ?? noSettings(),
      body: await this.whole(message.number(3, 8)),
    };
  }

  /** @param given The schema of a file. A stream has its own as its first message. */
  readSchema(given?: FlatTable): Promise<void> {
    return checkedLater('The Arrow schema', async () => {
      const message = given ? undefined : await this.message();
      const schema = message?.kind === Message.Schema ? message.header : given;
      if (schema === undefined) throw damaged('it is missing');
      if (schema.number(0, 2) !== 0) throw unsupported('Its numbers are big-endian');
      this.schema = { fields: schema.tables(1).map(fieldOf), metadata: metadataOf(schema.tables(2)) };
      const visit = ({ type }: ArrowField): void => {
        if (type.dictionary) this.dictionaryTypes.set(type.id as number, type.dictionary);
        (type.dictionary ?? type).children?.forEach(visit);
      };
      this.schema.fields.forEach(visit);
    });
  }

  private async batchOf(header: FlatTable, body: Uint8Array, types: ArrowType[]): Promise<ArrowBatch> {
    const [nodes, regions, variadics] = [header.longs(1, 2), header.longs(2, 2), header.longs(4, 1)];
    const compression = header.table(3);
    const codec = compression && (['LZ4_FRAME', 'ZSTD'][compression.number(0, 1)] ?? 'an unknown codec');
    if (codec) await this.decompressor.load(codec);
    let [node, region, variadic] = [0, 0, 0];
    const nextBuffer = (): (() => Uint8Array) => {
      const [offset, length] = [regions[region++], regions[region++]];
      if (!(offset >= 0 && length >= 0 && offset + length <= body.length))
        throw damaged('a buffer lies outside its batch');
      const stored = body.subarray(offset, offset + length);
      return () => {
        if (!codec || length === 0) return stored;
        const size = Number(new DataView(body.buffer, offset, length).getBigInt64(0, true));
        return size === -1 ? stored.subarray(8) : this.decompressor.expand(codec, stored.subarray(8), size, new Room());
      };
    };
    const nextData = (type: ArrowType): (() => ArrowData) => {
      const [length, nullCount] = [nodes[node++], nodes[node++]];
      if (!(length >= 0)) throw damaged('a column has no length');
      const buffers = buffersOf(type).map((name) => [name, nextBuffer()] as const);
      const texts: (() => Uint8Array)[] = [];
      const isView = type.typeId === TypeId.BinaryView || type.typeId === TypeId.Utf8View;
      for (let left = isView ? variadics[variadic++] : 0; left > 0; left--) texts.push(nextBuffer());
      const children = type.children?.map((child) => nextData(child.type)) ?? [];
      const dictionary = type.dictionary && this.dictionaries.get(type.id as number);
      const [data, parts] = [() => texts.map((read) => read()), () => children.map((read) => read())];
      return () => ({
        length,
        nullCount,
        dictionary,
        data: data(),
        children: parts(),
        ...Object.fromEntries(buffers.map(([name, read]) => [name, read()])),
      });
    };
    const [length, columns] = [header.number(0, 8), types.map(nextData)];
    if (!(length >= 0 && length <= MAX_ROWS)) throw overLimit(`A batch may have at most ${MAX_ROWS} rows`);
    return { length, column: (index) => columns[index]() };
  }

  /** Undefined after the last. */
  readBatch(): Promise<ArrowBatch | undefined> {
    return checkedLater('An Arrow batch', async () => {
      for (let message; (message = await this.message());) {
        const { kind, header, body } = message;
        if (kind === Message.Batch)
          return this.batchOf(
            header,
            body,
            this.schema.fields.map(({ type }) => type),
          );
        const id = header.number(0, 8);
        const type = kind === Message.Dictionary ? this.dictionaryTypes.get(id) : undefined;
        if (type === undefined) throw damaged('a message is out of place');
        const earlier = header.number(2, 1) ? (this.dictionaries.get(id)?.data ?? []) : [];
        this.dictionaries.set(id, {
          data: [...earlier, (await this.batchOf(header.table(1) ?? noSettings(), body, [type])).column(0)],
        });
      }
      if ((await this.take(1)).length > 0) throw damaged('more follows the end of its stream');
      return undefined;
    });
  }
}
