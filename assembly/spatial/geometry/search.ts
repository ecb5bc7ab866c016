import { pairIn, valueIn } from '../../base/columns';
import { allocate } from '../../base/scratch';
import { Position } from '../../block/position';
import { norm } from '../../geodesy/vectors';
import { Segment } from '../segments/segment';
import { FAN_OUT, FAN_OUT_BITS, MAX_LEVELS, Prepared, ROW_BYTES } from './prepared';
import { sagBound } from './tree';

/** Covers the rounding of f32, in the tree's units. */
const MARGIN: f64 = 2e-6;
const FAR: f64 = 1e15;

/** An entry of the stack is an index and a height in one u32, and a squared gap. An edge has a height of 0. */
const ENTRY_BYTES = 8;
const HEIGHT_BITS = 4;

@inline
function rowOf(half: usize, row: i32): v128 {
  return v128.load(half + row * ROW_BYTES);
}

/** Puts the nearest entry on top. */
function sortByGap(bottom: usize, top: usize): void {
  for (let next = bottom + ENTRY_BYTES; next < top; next += ENTRY_BYTES) {
    const entry = load<u64>(next);
    const gap = load<f32>(next, 4);
    let place = next;
    for (; place > bottom && load<f32>(place - 4) < gap; place -= ENTRY_BYTES)
      store<u64>(place, load<u64>(place - ENTRY_BYTES));
    store<u64>(place, entry);
  }
}

/** Finds the edges that may lie within reach of a segment. */
@unmanaged
export class EdgeSearch {
  /** The segment's least and greatest corner, as four f32 each, of which the last is not used. */
  private box: usize = allocate(8 * 4);
  /** A plane that holds the segment. It spares a long slanting segment most of the edges in its box. */
  private normal: Position = new Position();
  private offset: f64 = 0;
  private usesPlane: bool = false;
  private margin: f64 = 0;
  private squaredReach: f32 = 0;
  private nearestFirst: bool = false;
  private stack: usize = allocate(<f64>(MAX_LEVELS * FAN_OUT * ENTRY_BYTES));
  private top: usize = 0;

  constructor(private geometry: Prepared) {}

  /** `reach` is in the units of the vertices: radians on the globe. */
  start(segment: Segment, reach: f64, nearestFirst: bool): void {
    const geometry = this.geometry;
    this.setBox(segment);
    this.margin = MARGIN;
    this.usesPlane = false;
    if (geometry.levels > 2 || segment.globe) this.setPlane(segment);
    this.nearestFirst = nearestFirst;
    this.narrow(reach);
    store<u64>(this.stack, geometry.levels);
    this.top = this.stack + ENTRY_BYTES;
  }

  @inline private setBox(segment: Segment): void {
    const geometry = this.geometry;
    const centre = changetype<usize>(geometry) + offsetof<Prepared>('centreX');
    const from = changetype<usize>(segment.from);
    const to = changetype<usize>(segment.to);
    if (ASC_FEATURE_SIMD) {
      const sag = f64x2.splat(sagBound(segment));
      const scale = f64x2.splat(geometry.scale);
      for (let dim = 0; dim < 4; dim += 2) {
        const first = f64x2.sub(pairIn(from, dim), pairIn(centre, dim));
        const last = f64x2.sub(pairIn(to, dim), pairIn(centre, dim));
        const low = f64x2.pmin(f64x2.mul(f64x2.sub(f64x2.pmin(first, last), sag), scale), f64x2.splat(FAR));
        const high = f64x2.pmax(f64x2.mul(f64x2.add(f64x2.pmax(first, last), sag), scale), f64x2.splat(-FAR));
        v128.store64_lane(this.box + (dim << 2), f32x4.demote_f64x2_zero(low), 0);
        v128.store64_lane(this.box + (dim << 2), f32x4.demote_f64x2_zero(high), 0, 16);
      }
    } else {
      for (let dim = 0; dim < 3; dim++) {
        const first = valueIn(from, dim) - valueIn(centre, dim);
        const last = valueIn(to, dim) - valueIn(centre, dim);
        store<f32>(this.box + (dim << 2), <f32>min((min(first, last) - sagBound(segment)) * geometry.scale, FAR));
        store<f32>(this.box + (dim << 2), <f32>max((max(first, last) + sagBound(segment)) * geometry.scale, -FAR), 16);
      }
    }
  }

  private setPlane(segment: Segment): void {
    const geometry = this.geometry;
    const from = segment.from;
    const to = segment.to;
    const normal = segment.globe ? segment.normal(this.normal) : this.normal.set(to.y - from.y, from.x - to.x, 0);
    const length = norm(normal.x, normal.y, normal.z);
    // The plane of an arc between near antipodes is all rounding.
    if (length == 0 || (segment.globe && length < 1e-3 * segment.chord)) return;
    normal.set(normal.x / length, normal.y / length, normal.z / length);
    const x = from.x - geometry.centreX;
    const y = from.y - geometry.centreY;
    const z = from.z - geometry.centreZ;
    this.offset = (normal.x * x + normal.y * y + normal.z * z) * geometry.scale;
    this.margin += 1e-12 * norm(x, y, z) * geometry.scale;
    this.usesPlane = abs(this.offset) < FAR;
  }

  /** Lowers the reach for the rest of the search. */
  @inline narrow(reach: f64): void {
    const scaled = reach * this.geometry.scale * (1 + MARGIN) + this.margin;
    this.squaredReach = <f32>(scaled * scaled);
  }

  /** The next edge, or -1. */
  next(): i32 {
    while (this.top > this.stack) {
      this.top -= ENTRY_BYTES;
      if (load<f32>(this.top, 4) > this.squaredReach) continue;
      const entry = load<u32>(this.top);
      const height = (<i32>entry) & ((1 << HEIGHT_BITS) - 1);
      const index = <i32>(entry >> HEIGHT_BITS);
      if (height == 0) return load<i32>(this.geometry.edges + (index << 2));
      this.open(height - 1, index);
    }
    return -1;
  }

  @inline private open(level: i32, index: i32): void {
    const gaps = memory.data(FAN_OUT * 4, 16);
    const node = this.geometry.node(level, index);
    let near = 0;
    if (ASC_FEATURE_SIMD) {
      const reach = f32x4.splat(this.squaredReach);
      const first = this.squaredGaps(node);
      const second = this.squaredGaps(node + 16);
      near = i32x4.bitmask(f32x4.le(first, reach)) | (i32x4.bitmask(f32x4.le(second, reach)) << 4);
      v128.store(gaps, first);
      v128.store(gaps, second, 16);
    } else {
      for (let child = 0; child < FAN_OUT; child++) {
        const gap = this.squaredGapOfOne(node + (child << 2));
        store<f32>(gaps + (child << 2), gap);
        near |= (<i32>(gap <= this.squaredReach)) << child;
      }
    }
    const bottom = this.top;
    const firstEntry = (index << (FAN_OUT_BITS + HEIGHT_BITS)) | level;
    let top = bottom;
    for (; near; near &= near - 1, top += ENTRY_BYTES) {
      const child = ctz(near);
      store<u32>(top, firstEntry | (child << HEIGHT_BITS));
      store<f32>(top, load<f32>(gaps + (child << 2)), 4);
    }
    this.top = top;
    if (this.nearestFirst) sortByGap(bottom, top);
  }

  /** `squaredGaps` for the build without SIMD. */
  private squaredGapOfOne(child: usize): f32 {
    let squares: f32 = 0;
    let least = <f32>-this.offset;
    let greatest = least;
    for (let dim = 0; dim < 3; dim++) {
      const low = load<f32>(child + dim * ROW_BYTES);
      const high = load<f32>(child + (dim + 3) * ROW_BYTES);
      const gap = max(max(low - load<f32>(this.box + (dim << 2), 16), load<f32>(this.box + (dim << 2)) - high), 0);
      const factor = <f32>this.normal.coordinate(dim);
      squares += gap * gap;
      least += factor * (factor > 0 ? low : high);
      greatest += factor * (factor > 0 ? high : low);
    }
    const toPlane = this.usesPlane ? max(max(least, -greatest), 0) : 0;
    return max(squares, toPlane * toPlane);
  }

  /** Lower bounds for four children. The order of operands lets the NaN of an absent child through. */
  @inline private squaredGaps(half: usize): v128 {
    const squares = f32x4.add(f32x4.add(this.squaredGap(half, 0), this.squaredGap(half, 1)), this.squaredGap(half, 2));
    return this.usesPlane ? f32x4.pmax(squares, this.squaredGapsToPlane(half)) : squares;
  }

  @inline private squaredGap(half: usize, dim: i32): v128 {
    const before = f32x4.sub(rowOf(half, dim), v128.load32_splat(this.box + (dim << 2), 16));
    const after = f32x4.sub(v128.load32_splat(this.box + (dim << 2)), rowOf(half, dim + 3));
    const gap = f32x4.pmax(f32x4.pmax(before, after), f32x4.splat(0));
    return f32x4.mul(gap, gap);
  }

  private squaredGapsToPlane(half: usize): v128 {
    let least = f32x4.splat(<f32>-this.offset);
    let greatest = least;
    for (let dim = 0; dim < 3; dim++) {
      const factor = f32x4.splat(<f32>this.normal.coordinate(dim));
      const low = f32x4.mul(factor, rowOf(half, dim));
      const high = f32x4.mul(factor, rowOf(half, dim + 3));
      least = f32x4.add(least, f32x4.pmin(low, high));
      greatest = f32x4.add(greatest, f32x4.pmax(low, high));
    }
    const gap = f32x4.pmax(f32x4.pmax(least, f32x4.neg(greatest)), f32x4.splat(0));
    return f32x4.mul(gap, gap);
  }
}
