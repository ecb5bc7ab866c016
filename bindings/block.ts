import {
  BaseType,
  BOUND_BITS,
  Field,
  HEADER_BYTES,
  Interpolation,
  LOWER_INC,
  MAXIMA_OFFSET,
  MINIMA_OFFSET,
  type Subtype,
  UPPER_INC,
} from './layout.js';
import { Packed } from './packed.js';

const NO_TEXT: readonly string[] = [];

/** Reads a temporal value in place, as `Block` in assembly/block/block.ts does. */
export class Block extends Packed<'Block'> {
  /** For text: the strings that the values index, in code point order. Some may be unused. */
  dictionary = NO_TEXT;
  /** Lookups answered without the cache since the block last entered it. */
  uncachedLookups = 0;

  private field(field: Field): number {
    return this.slab.ints[(this.offset >>> 2) + field];
  }

  get baseType(): BaseType {
    return this.field(Field.BaseType);
  }

  get subtype(): Subtype {
    return this.field(Field.Subtype);
  }

  get interpolation(): Interpolation {
    return this.field(Field.Interpolation);
  }

  get srid(): number {
    return this.field(Field.Srid);
  }

  get dims(): number {
    return this.field(Field.Dims);
  }

  get count(): number {
    return this.field(Field.Count);
  }

  get isNormal(): boolean {
    return this.field(Field.Normal) === 1;
  }

  get isDiscrete(): boolean {
    return this.interpolation === Interpolation.Discrete;
  }

  get isLinear(): boolean {
    return this.interpolation === Interpolation.Linear;
  }

  get isGeodetic(): boolean {
    return this.baseType === BaseType.GeogPoint;
  }

  minimum(dim = 0): number {
    return this.slab.floats[((this.offset + MINIMA_OFFSET) >>> 3) + dim];
  }

  maximum(dim = 0): number {
    return this.slab.floats[((this.offset + MAXIMA_OFFSET) >>> 3) + dim];
  }

  /** Where a column starts in the slab, in items of 8 bytes. Column -1 is the times. */
  columnStart(dim: number): number {
    return ((this.offset + HEADER_BYTES) >>> 3) + this.count * (dim + 1);
  }

  /** Microseconds since 1970. */
  time(index: number): bigint {
    return this.slab.longs[this.columnStart(-1) + index];
  }

  get startTime(): bigint {
    return this.time(0);
  }

  get endTime(): bigint {
    return this.time(this.count - 1);
  }

  value(index: number, dim = 0): number {
    return this.slab.floats[this.columnStart(dim) + index];
  }

  /** A view, which must not be changed or handed to users. */
  times(): BigInt64Array {
    return this.slab.longs.subarray(this.columnStart(-1), this.columnStart(0));
  }

  /** A view, which must not be changed or handed to users. */
  column(dim = 0): Float64Array {
    return this.slab.floats.subarray(this.columnStart(dim), this.columnStart(dim + 1));
  }

  /** Each discrete instant counts as a sequence. */
  get sequenceCount(): number {
    return this.field(this.isDiscrete ? Field.Count : Field.SequenceCount);
  }

  private entry(sequence: number): number {
    if (this.isDiscrete) return (sequence << BOUND_BITS) | LOWER_INC | UPPER_INC;
    return this.slab.ints[this.columnStart(this.dims) * 2 + sequence];
  }

  first(sequence: number): number {
    return this.entry(sequence) >> BOUND_BITS;
  }

  last(sequence: number): number {
    return this.first(sequence + 1) - 1;
  }

  lowerInc(sequence: number): boolean {
    return (this.entry(sequence) & LOWER_INC) !== 0;
  }

  upperInc(sequence: number): boolean {
    return (this.entry(sequence) & UPPER_INC) !== 0;
  }
}
