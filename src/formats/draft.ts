import { sequenceEntry, type Columns } from '../../bindings/columns.js';
import { BaseType, type Interpolation, type Subtype } from '../../bindings/layout.js';
import { dictionaryOf } from '../text/order.js';

type Items<Item> = ArrayLike<Item> & { set(items: ArrayLike<Item>, offset: number): void };

/** A column that grows by single items and by whole arrays. */
class Column<Item, List extends Items<Item>> {
  private readonly pieces: (Item[] | List)[] = [];
  length = 0;

  add(item: Item): void {
    const last = this.pieces.at(-1);
    if (Array.isArray(last)) last.push(item);
    else this.pieces.push([item]);
    this.length++;
  }

  addAll(items: List): void {
    this.pieces.push(items);
    this.length += items.length;
  }

  joined(Joined: new (length: number) => List): List {
    const { pieces } = this;
    if (pieces.length === 1 && !Array.isArray(pieces[0])) return pieces[0];
    const joined = new Joined(this.length);
    let offset = 0;
    for (const piece of pieces) {
      joined.set(piece, offset);
      offset += piece.length;
    }
    return joined;
  }
}

/** The columns of a value while it is being read. */
export class Draft {
  readonly baseType: BaseType;
  private readonly times = new Column<bigint, BigInt64Array>();
  private readonly values: Column<number, Float64Array>[] = [];
  private readonly texts: string[] = [];
  private readonly sequences: number[] = [];

  constructor(baseType: BaseType) {
    this.baseType = baseType;
  }

  /** The number of times so far. */
  get count(): number {
    return this.times.length;
  }

  get valueCount(): number {
    return this.values[0]?.length ?? this.texts.length;
  }

  /** The number of coordinates of each value, or 0 before the first. */
  get dims(): number {
    return this.values.length;
  }

  get sequenceCount(): number {
    return this.sequences.length;
  }

  addTime(time: bigint): void {
    this.times.add(time);
  }

  addTimes(times: BigInt64Array): void {
    this.times.addAll(times);
  }

  addText(text: string): void {
    this.texts.push(text);
  }

  addValue(coordinates: readonly number[]): void {
    for (let dim = 0; dim < coordinates.length; dim++) (this.values[dim] ??= new Column()).add(coordinates[dim]);
  }

  addColumns(columns: readonly Float64Array[]): void {
    for (let dim = 0; dim < columns.length; dim++) (this.values[dim] ??= new Column()).addAll(columns[dim]);
  }

  addSequence(first: number, lowerInc: boolean, upperInc: boolean): void {
    this.sequences.push(sequenceEntry(first, lowerInc, upperInc));
  }

  finish(subtype: Subtype, interpolation: Interpolation, srid: number): Columns {
    const text = this.baseType === BaseType.Text ? dictionaryOf(this.texts) : undefined;
    return {
      baseType: this.baseType,
      subtype,
      interpolation,
      srid,
      times: this.times.joined(BigInt64Array),
      values: text ? [text.indices] : this.values.map((column) => column.joined(Float64Array)),
      sequences: new Int32Array(this.sequences),
      // A string cut from the input would keep all of the input alive.
      dictionary: text && (JSON.parse(JSON.stringify(text.dictionary)) as string[]),
    };
  }
}
