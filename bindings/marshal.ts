// Copies arguments into scratch space and results out of it.
import { Block } from './block.js';
import { core, heap } from './instance.js';
import { Packed } from './packed.js';
import { cutShared, MAX_SHARED_BYTES, sharedSlab, type Slab, slabOf } from './slab.js';

type NumberList = Float64Array | BigInt64Array | Int32Array | Uint8Array;

interface ListConstructor<T> {
  new (buffer: ArrayBufferLike, offset: number, length: number): T;
  new (items: T): T;
}

/** The words of the core's `List`. */
const enum ListField {
  Data,
  Length,
  Capacity,
}
const LIST_BYTES = 16;

const listField = (list: number, field: ListField): number => heap.ints[(list >>> 2) + field] >>> 0;

function newList(length: number, itemBytes: number): number {
  const list = core.allocate(LIST_BYTES + length * itemBytes) >>> 0;
  heap.ints[(list >>> 2) + ListField.Data] = list + LIST_BYTES;
  heap.ints[(list >>> 2) + ListField.Length] = length;
  heap.ints[(list >>> 2) + ListField.Capacity] = length;
  return list;
}

export function passList(items: NumberList): number {
  const list = newList(items.length, items.BYTES_PER_ELEMENT);
  const data = list + LIST_BYTES;
  if (items.length === 0) return list;
  if (items instanceof Float64Array) heap.floats.set(items, data / 8);
  else if (items instanceof BigInt64Array) heap.longs.set(items, data / 8);
  else if (items instanceof Int32Array) heap.ints.set(items, data / 4);
  else heap.bytes.set(items, data);
  return list;
}

export function takeList<T extends NumberList>(Items: ListConstructor<T>, list: number): T {
  return new Items(new Items(heap.bytes.buffer, listField(list, ListField.Data), listField(list, ListField.Length)));
}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function passText(text: string): number {
  // Most text is ASCII, so try a byte for each character first.
  for (let room = text.length; ; room *= 3) {
    const list = newList(room, 1);
    const data = list + LIST_BYTES;
    const { read, written } = encoder.encodeInto(text, heap.bytes.subarray(data, data + room));
    heap.ints[(list >>> 2) + ListField.Length] = written;
    if (read === text.length) return list;
  }
}

/** From this length on, Node keeps a string that was read as Latin-1 outside the engine's heap. */
const EXTERNAL_BYTES = 2 ** 20;

/** The core prints only ASCII. */
export function takeText(list: number): string {
  const { bytes } = heap;
  const start = listField(list, ListField.Data);
  const length = listField(list, ListField.Length);
  // In the engine's heap each long string gets fresh pages, which take longer to map than the text took to print.
  // Outside it, memory is used again. So long text is cut from an external string, at most four times its size.
  const read = Math.max(length, EXTERNAL_BYTES);
  if (globalThis.Buffer && 4 * length >= read && read <= bytes.length) {
    const from = Math.min(start, bytes.length - read);
    return globalThis.Buffer.from(bytes.buffer, from, read)
      .toString('latin1')
      .slice(start - from, start - from + length);
  }
  return decoder.decode(bytes.subarray(start, start + length));
}

/** The blocks must have been given to `beginCallWithAll`. */
export function passBlocks(blocks: readonly Block[]): number {
  const list = newList(blocks.length, 4);
  const first = (list + LIST_BYTES) / 4;
  for (let i = 0; i < blocks.length; i++) heap.ints[first + i] = blocks[i].address;
  return list;
}

function take<T>(Owner: new (slab: Slab, offset: number, byteLength: number) => T, signedAddress: number): T {
  const address = signedAddress >>> 0;
  const byteLength = Math.ceil((heap.ints[address >>> 2] >>> 0) / 8) * 8;
  const source = new Uint8Array(heap.bytes.buffer, address, byteLength);
  if (byteLength > MAX_SHARED_BYTES) return new Owner(slabOf(source), 0, byteLength);
  const offset = cutShared(byteLength);
  sharedSlab.bytes.set(source, offset);
  return new Owner(sharedSlab, offset, byteLength);
}

export const takeBlock = (address: number): Block => take(Block, address);

export const takePacked = <Name extends string>(address: number): Packed<Name> => take(Packed<Name>, address);

export function takeBlocks(list: number): Block[] {
  const first = listField(list, ListField.Data) / 4;
  return Array.from({ length: listField(list, ListField.Length) }, (_, i) => takeBlock(heap.ints[first + i]));
}

/** A value of any base type; all but points use `x` alone. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

const position = { x: NaN, y: NaN, z: NaN };

/** Valid until the next call: a new object for each lookup would cost a third of its time. */
export function takePosition(address: number): Position {
  const { floats } = heap;
  const index = address >>> 3;
  position.x = floats[index];
  position.y = floats[index + 1];
  position.z = floats[index + 2];
  return position;
}

export interface Results {
  blocks: Block[];
  floats: Float64Array;
  times: BigInt64Array;
  ints: Int32Array;
}

export function takeResults(address: number): Results {
  const [blocks, floats, times, ints] = heap.ints.subarray(address >>> 2, (address >>> 2) + 4);
  return {
    blocks: takeBlocks(blocks),
    floats: takeList<Float64Array>(Float64Array, floats),
    times: takeList<BigInt64Array>(BigInt64Array, times),
    ints: takeList<Int32Array>(Int32Array, ints),
  };
}
