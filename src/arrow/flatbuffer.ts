// Reads the tables of Arrow's message headers. flechette trusts their counts, so that one wrong byte can stall it.
import { damaged } from '../../bindings/parquet.js';
import { textOfWord } from '../files/columnar/cells.js';

export class FlatTable {
  private readonly view: DataView;
  private readonly start: number;
  /** Tables may point at one another without end, but a sound buffer has only so many. */
  private readonly budget: { bytes: number };

  /** @param pointer Where the distance to the table is stored. */
  constructor(view: DataView, pointer = 0, budget = { bytes: 4 * view.byteLength }) {
    this.view = view;
    this.start = pointer + view.getUint32(pointer, true);
    this.budget = budget;
    this.spend(4);
  }

  private spend(bytes: number): void {
    if ((this.budget.bytes -= bytes) < 0) throw damaged('a header holds more than it can');
  }

  /** Where a field is, or 0. */
  private place(field: number): number {
    const { view, start } = this;
    const layout = start - view.getInt32(start, true);
    const entry = 4 + 2 * field;
    const distance = entry < view.getUint16(layout, true) ? view.getUint16(layout + entry, true) : 0;
    return distance && start + distance;
  }

  private long(at: number): number {
    return Number(this.view.getBigInt64(at, true));
  }

  number(field: number, bytes: 1 | 2 | 4 | 8, fallback = 0): number {
    const [at, { view }] = [this.place(field), this];
    if (at === 0) return fallback;
    return bytes === 8
      ? this.long(at)
      : bytes === 4
        ? view.getInt32(at, true)
        : bytes === 2
          ? view.getInt16(at, true)
          : view.getUint8(at);
  }

  table(field: number): FlatTable | undefined {
    const at = this.place(field);
    return at === 0 ? undefined : new FlatTable(this.view, at, this.budget);
  }

  /** The start of a vector's items, and their number. */
  private vector(field: number, itemBytes: number): [start: number, count: number] {
    const at = this.place(field);
    const start = at && at + this.view.getUint32(at, true) + 4;
    const count = at && this.view.getUint32(start - 4, true);
    if (start + count * itemBytes > this.view.byteLength) throw damaged('a header is shorter than its parts');
    this.spend(count);
    return [start, count];
  }

  tables(field: number): FlatTable[] {
    const [start, length] = this.vector(field, 4);
    return Array.from({ length }, (_, i) => new FlatTable(this.view, start + 4 * i, this.budget));
  }

  /** A vector whose items are each some 64-bit integers, as one list. */
  longs(field: number, perItem: number): number[] {
    const [start, count] = this.vector(field, 8 * perItem);
    return Array.from({ length: count * perItem }, (_, i) => this.long(start + 8 * i));
  }

  text(field: number): string {
    const [start, length] = this.vector(field, 1);
    return textOfWord(new Uint8Array(this.view.buffer, this.view.byteOffset + start, length));
  }
}
