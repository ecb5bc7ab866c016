import Flatbush from 'flatbush';
import { Bound } from '../../../bindings/layout.js';
import { lastWhere } from '../../../bindings/search.js';
import { type Bounds, margins } from './bounds.js';

/** A slice takes at least this many boxes that start in it. */
const LEAST_SLICE = 256;
/** A search of more slices than this, and of more than this share of them, uses one tree for all time instead. */
const FEW_SLICES = 3;
const FEW_SLICES_SHARE = 1 / 16;

/** The boxes that meet a stretch of time, which lasts until the next slice starts. */
export interface Slice {
  readonly start: number;
  /** In ascending order. */
  readonly boxes: Int32Array;
  tree?: Flatbush;
}

const sliceNumber = (slices: Slice[], time: number): number => lastWhere(slices.length, (k) => slices[k].start <= time);

/** Boxes in space and time. Time is cut into slices, and each gets an R-tree when it is first searched. */
export class BoxIndex {
  readonly size: number;
  private readonly bounds: Float64Array;
  private readonly geodetic: boolean;
  private slices: Slice[] | undefined;
  private allTime: Slice | undefined;
  private longerSide: number | undefined;

  /** `bounds` holds each box's `Bound`s in turn. */
  constructor(bounds: Float64Array, geodetic: boolean) {
    this.bounds = bounds;
    this.geodetic = geodetic;
    this.size = bounds.length / Bound.Count;
  }

  boundsOf(box: number): Bounds {
    return this.bounds.subarray(box * Bound.Count, (box + 1) * Bound.Count);
  }

  /** The longer side of the box around all boxes. */
  get width(): number {
    return (this.longerSide ??= Math.max(this.sideOf(Bound.MinX, Bound.MaxX), this.sideOf(Bound.MinY, Bound.MaxY)));
  }

  private sideOf(lower: Bound, upper: Bound): number {
    let [least, greatest] = [Infinity, -Infinity];
    for (let box = 0; box < this.size; box++) {
      least = Math.min(least, this.bound(box, lower));
      greatest = Math.max(greatest, this.bound(box, upper));
    }
    return greatest - least;
  }

  private bound(box: number, which: Bound): number {
    return this.bounds[box * Bound.Count + which];
  }

  private allBoxes(): Int32Array {
    return new Int32Array(this.size).map((_, box) => box);
  }

  /** A slice takes twice as many new boxes as it inherits, so all slices together hold each box 1.5 times at most. */
  private cutSlices(): Slice[] {
    const startOf = (box: number): number => this.bound(box, Bound.Start);
    const order = this.allBoxes().sort((a, b) => startOf(a) - startOf(b) || 0);
    const slices: Slice[] = [];
    let members: number[] = [];
    let next = 0;
    do {
      const start = next === 0 ? -Infinity : startOf(order[next]);
      members = members.filter((box) => this.bound(box, Bound.End) >= start);
      const quota = next + Math.max(LEAST_SLICE, 2 * members.length);
      while (next < this.size && (next < quota || startOf(order[next]) === startOf(order[next - 1]))) {
        members.push(order[next++]);
      }
      slices.push({ start, boxes: Int32Array.from(members).sort() });
    } while (next < this.size);
    return slices;
  }

  /** It holds every box that meets the time. */
  sliceAt(time: number): Slice {
    const slices = (this.slices ??= this.cutSlices());
    return slices[sliceNumber(slices, time)];
  }

  private slicesBetween(start: number, end: number): Slice[] {
    if (start > -Infinity || end < Infinity) {
      const slices = (this.slices ??= this.cutSlices());
      const [first, last] = [sliceNumber(slices, start), sliceNumber(slices, end)];
      if (last - first < Math.max(FEW_SLICES, FEW_SLICES_SHARE * slices.length)) return slices.slice(first, last + 1);
    }
    return [(this.allTime ??= { start: -Infinity, boxes: this.allBoxes() })];
  }

  private treeOf({ boxes }: Slice): Flatbush {
    const tree = new Flatbush(boxes.length);
    for (const box of boxes) {
      const minX = this.bound(box, Bound.MinX);
      // Each box then starts from -180 to 180.
      const turn = this.geodetic ? 360 * Math.round(minX / 360) : 0;
      tree.add(
        minX - turn,
        this.bound(box, Bound.MinY),
        this.bound(box, Bound.MaxX) - turn,
        this.bound(box, Bound.MaxY),
      );
    }
    tree.finish();
    return tree;
  }

  /** Visits, once or more, each box that shares time with the bounds and may be within a distance of them. */
  visitNear(bounds: Bounds, distance: number, visit: (box: number) => void): void {
    if (this.size === 0) return;
    const start = bounds[Bound.Start];
    const end = bounds[Bound.End];
    const { x, y } = margins(bounds, distance, this.geodetic);
    const isRound = this.geodetic && bounds[Bound.MaxX] - bounds[Bound.MinX] + 2 * x >= 360;
    const minX = isRound ? -Infinity : bounds[Bound.MinX] - x;
    const maxX = isRound ? Infinity : bounds[Bound.MaxX] + x;
    // On the globe, a range of longitudes comes again with each turn.
    const turns = this.geodetic && !isRound ? 1 : 0;
    const home = turns && Math.round(minX / 360);
    for (const slice of this.slicesBetween(start, end)) {
      const tree = (slice.tree ??= this.treeOf(slice));
      const consider = (place: number): boolean => {
        const box = slice.boxes[place];
        if (this.bound(box, Bound.Start) <= end && this.bound(box, Bound.End) >= start) visit(box);
        return false;
      };
      for (let turn = home - turns; turn <= home + turns; turn++) {
        if (minX - 360 * turn > tree.maxX || maxX - 360 * turn < tree.minX) continue;
        tree.search(minX - 360 * turn, bounds[Bound.MinY] - y, maxX - 360 * turn, bounds[Bound.MaxY] + y, consider);
      }
    }
  }
}
