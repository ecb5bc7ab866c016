// Reads what follows the header of a temporal value's WKB. JavaScript has checked the header.
import { setTime, setValue, slot } from '../base/columns';
import { invalid } from '../base/errors';
import { Bytes, Floats, Ints, List, Micros } from '../base/list';
import { Block } from '../block/block';
import { BaseType, BOUND_BITS, Interpolation, LOWER_INC, Subtype, UPPER_INC } from '../layout';
import { fromColumns } from '../temporal/construct';
import { MICROS_BEFORE_2000, ordered32, ordered64 } from './wkb-bytes';
import { PointType } from './wkb-layout';

@unmanaged
class WkbReader {
  at: usize;
  end: usize;
  big: bool;
  /** The fewest bytes that an instant takes. */
  instantBytes: i32;
  count: i32 = 0;
  times: Micros;
  /** For text, where each value's length stands. */
  x: Floats;
  y: Floats | null = null;
  z: Floats | null = null;
  table: Ints = new List<i32>(4);

  constructor(
    readonly bytes: Bytes,
    start: i32,
    readonly baseType: BaseType,
    readonly srid: i32,
  ) {
    const valueBytes =
      baseType == BaseType.Bool ? 1 : baseType == BaseType.Int ? 4 : baseType <= BaseType.Text ? 8 : 21;
    const most = bytes.length / (valueBytes + 8);
    this.times = new List<i64>(most);
    this.x = new List<f64>(most);
    this.at = bytes.data + start;
    this.end = bytes.data + bytes.length;
    this.big = load<u8>(bytes.data) == 0;
    this.instantBytes = valueBytes + 8;
    if (baseType >= BaseType.GeomPoint) this.y = new List<f64>(most);
  }

  fail(message: string, at: usize, found: f64 = 0): void {
    invalid(message, <f64>(at - this.bytes.data), found);
  }

  @inline need(at: usize, size: u64): void {
    if (size > <u64>(this.end - at)) this.fail('Invalid WKB at byte %n: the bytes end too early', at);
  }

  /** A count of items that take at least an instant's bytes each. */
  readCount(): i32 {
    const at = this.at;
    this.need(at, 4);
    const count = ordered32(load<i32>(at), this.big);
    this.at = at + 4;
    if (count < 1 || count > <i32>(this.end - at) / this.instantBytes) {
      this.fail('Invalid WKB at byte %n: a count of %n does not fit the bytes that follow', at, count);
    }
    return count;
  }

  /** Checks the head of a point, and returns its length. The first point says whether all have a z. */
  pointHead(at: usize, index: i32): usize {
    this.need(at, 9);
    const type = ordered32(load<i32>(at, 1), this.big);
    const isPoint = type == PointType.IsoZ || (type & ~(PointType.WithZ | PointType.WithSrid)) == PointType.Plain;
    if (load<u8>(at) != u8(!this.big) || !isPoint) {
      this.fail('Invalid WKB at byte %n: expected a point as MobilityDB 1.3 writes it', at);
    }
    const hasZ = type == PointType.IsoZ || (type & PointType.WithZ) != 0;
    if (index == 0 && hasZ) this.z = new List<f64>(this.x.capacity);
    if (hasZ != (this.z != null)) this.fail('Invalid WKB at byte %n: the points differ in their dimensions', at);
    if (!(type & PointType.WithSrid)) return 5;
    const srid = ordered32(load<i32>(at, 5), this.big);
    if (srid != this.srid) this.fail("Invalid WKB at byte %n: the point's SRID, %n, is not the value's", at, srid);
    return 9;
  }

  readPoints(first: i32, stop: i32): void {
    const big = this.big;
    const times = this.times.data;
    const xs = this.x.data;
    const ys = this.y!.data;
    let at = this.at;
    for (let i = first; i < stop;) {
      const headBytes = this.pointHead(at, i);
      const zs = this.z ? this.z!.data : 0;
      const size = headBytes + (zs ? 32 : 24);
      this.need(at, size);
      // Points that begin as this one does need no other check.
      const type = load<u64>(at) << 24;
      const sridAt = headBytes - 4;
      const srid = load<i32>(at + sridAt);
      const fitting = min(stop, i + <i32>((this.end - at) / size));
      do {
        const point = at + headBytes;
        store<i64>(slot(xs, i), ordered64(load<i64>(point), big));
        store<i64>(slot(ys, i), ordered64(load<i64>(point, 8), big));
        if (zs) store<i64>(slot(zs, i), ordered64(load<i64>(point, 16), big));
        at += size;
        setTime(times, i, ordered64(load<i64>(at - 8), big) + MICROS_BEFORE_2000);
      } while (++i < fitting && load<u64>(at) << 24 == type && load<i32>(at + sridAt) == srid);
    }
    this.at = at;
  }

  readScalars(first: i32, stop: i32): void {
    const big = this.big;
    const baseType = this.baseType;
    let at = this.at;
    for (let i = first; i < stop; i++) {
      this.need(at, this.instantBytes);
      const word = ordered64(load<i64>(at), big);
      let value = reinterpret<f64>(word);
      if (baseType == BaseType.Int) value = ordered32(load<i32>(at), big);
      else if (baseType == BaseType.Bool) {
        value = load<u8>(at);
        if (value > 1) this.fail('Invalid WKB at byte %n: %n is no boolean', at, value);
      } else if (baseType == BaseType.Text) {
        value = <f64>(at - this.bytes.data);
        this.need(at + this.instantBytes, word);
        at += <usize>word;
      }
      at += this.instantBytes;
      setValue(this.x.data, i, value);
      setTime(this.times.data, i, ordered64(load<i64>(at - 8), big) + MICROS_BEFORE_2000);
    }
    this.at = at;
  }

  read(subtype: Subtype, interpolation: Interpolation): void {
    for (let left = subtype == Subtype.SequenceSet ? this.readCount() : 1; left > 0; left--) {
      const first = this.count;
      this.count += subtype == Subtype.Instant ? 1 : this.readCount();
      if (subtype != Subtype.Instant) {
        const bounds = <i32>load<u8>(this.at);
        const both = LOWER_INC | UPPER_INC;
        if (bounds > both || (interpolation == Interpolation.Discrete && bounds != both)) {
          this.fail('Invalid WKB at byte %n: %n is no pair of bounds', this.at, bounds);
        }
        this.at++;
        this.table.push((first << BOUND_BITS) | bounds);
      }
      if (this.y) this.readPoints(first, this.count);
      else this.readScalars(first, this.count);
    }
    if (this.at < this.end) this.fail('Invalid WKB at byte %n: more bytes follow the value', this.at);
    this.x.length = this.count;
  }
}

/** For a temporal text: where each instant's value starts, with its length. */
export function findWkbWords(bytes: Bytes, start: i32, subtype: Subtype, interpolation: Interpolation): Floats {
  const reader = new WkbReader(bytes, start, BaseType.Text, 0);
  reader.read(subtype, interpolation);
  return reader.x;
}

/** For a temporal text, `words` has each instant's index in the dictionary. */
export function unpackWkb(
  bytes: Bytes,
  start: i32,
  baseType: BaseType,
  subtype: Subtype,
  interpolation: Interpolation,
  srid: i32,
  words: Floats | null,
  normalize: bool,
): Block {
  const reader = new WkbReader(bytes, start, baseType, srid);
  reader.read(subtype, interpolation);
  const x = words ? words : reader.x;
  return fromColumns(
    baseType,
    subtype,
    interpolation,
    srid,
    reader.times,
    null,
    x,
    reader.y,
    reader.z,
    reader.table,
    normalize,
  );
}
