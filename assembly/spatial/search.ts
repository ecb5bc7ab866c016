import { allocate } from '../base/scratch';
import { Position } from '../block/position';
import { FAN_OUT, FAN_OUT_BITS, MAX_LEVELS, Prepared, ROW_BYTES } from './prepared';
import { norm, Segment } from './segment';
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

/** Finds the edges that may lie within reach of a segment. */
@unmanaged
export class EdgeSearch {
  /** The segment's box, as a node's rows. */
  private box: usize = allocate(6 * 4);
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
    const from = segment.from;
    const to = segment.to;
    const sag = sagBound(segment);
    this.setRange(0, from.x - geometry.centreX, to.x - geometry.centreX, sag);
    this.setRange(1, from.y - geometry.centreY, to.y - geometry.centreY, sag);
    this.setRange(2, from.z - geometry.centreZ, to.z - geometry.centreZ, sag);
    this.margin = MARGIN;
    this.usesPlane = false;
    if (geometry.levels > 2 || segment.globe) this.setPlane(segment);
    this.nearestFirst = nearestFirst;
    this.narrow(reach);
    store<u64>(this.stack, geometry.levels);
    this.top = this.stack + ENTRY_BYTES;
  }

  @inline private setRange(dim: i32, from: f64, to: f64, sag: f64): void {
    const ends = f64x2(from, -from);
    const others = f64x2(to, -to);
    const scaled = f64x2.mul(f64x2.sub(f64x2.pmin(ends, others), f64x2.splat(sag)), f64x2.splat(this.geometry.scale));
    const bounds = f32x4.demote_f64x2_zero(f64x2.pmin(scaled, f64x2.splat(FAR)));
    store<f32>(this.box + (dim << 2), f32x4.extract_lane(bounds, 0));
    store<f32>(this.box + (dim << 2), -f32x4.extract_lane(bounds, 1), 12);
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
    const reach = f32x4.splat(this.squaredReach);
    const first = this.squaredGaps(node);
    const second = this.squaredGaps(node + 16);
    let near = i32x4.bitmask(f32x4.le(first, reach)) | (i32x4.bitmask(f32x4.le(second, reach)) << 4);
    v128.store(gaps, first);
    v128.store(gaps, second, 16);
    const bottom = this.top;
    for (; near; near &= near - 1) {
      const child = ctz(near);
      const gap = load<f32>(gaps + (child << 2));
      let place = this.top;
      this.top += ENTRY_BYTES;
      for (; this.nearestFirst && place > bottom && load<f32>(place - 4) < gap; place -= ENTRY_BYTES) {
        store<u64>(place, load<u64>(place - ENTRY_BYTES));
      }
      store<u32>(place, (((index << FAN_OUT_BITS) + child) << HEIGHT_BITS) | level);
      store<f32>(place, gap, 4);
    }
  }

  /** Lower bounds for four children. The order of operands lets the NaN of an absent child through. */
  @inline private squaredGaps(half: usize): v128 {
    const squares = f32x4.add(f32x4.add(this.squaredGap(half, 0), this.squaredGap(half, 1)), this.squaredGap(half, 2));
    return this.usesPlane ? f32x4.pmax(squares, this.squaredGapsToPlane(half)) : squares;
  }

  @inline private squaredGap(half: usize, dim: i32): v128 {
    const before = f32x4.sub(rowOf(half, dim), v128.load32_splat(this.box + (dim << 2), 12));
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
