// Builds the index of a prepared geometry: a full tree of boxes, packed by cutting the edges in halves along the
// longest axis.
import { Floats, Ints, List } from '../../base/list';
import { selectRank } from '../../base/select';
import { dotOfSteps } from '../../geodesy/vectors';
import { Extent } from '../segments/extent';
import { Segment } from '../segments/segment';
import { FAN_OUT, FAN_OUT_BITS, Prepared, ROW_BYTES } from './prepared';

@inline
export function nodesAbove(children: i32): i32 {
  return (children + FAN_OUT - 1) >> FAN_OUT_BITS;
}

/** An arc stays within this distance of its chord. */
@inline
export function sagBound(segment: Segment): f64 {
  return segment.globe ? 0.25 * dotOfSteps(segment.from, segment.to, segment.from, segment.to) : 0;
}

@unmanaged
class Packer {
  /** Indices into the edges as they were given. */
  order: Ints;
  /** Six floats an edge, as in `Extent`. */
  boxes: Floats;

  constructor(count: i32) {
    this.order = List.sized<i32>(count);
    this.boxes = List.sized<f64>(6 * count);
  }

  /** Twice the middle of an edge. */
  @inline
  keyAt(position: i32, dim: i32): f64 {
    const box = 6 * this.order[position];
    return this.boxes[box + dim] + this.boxes[box + dim + 3];
  }

  /** Orders a range so that each run of `unit` edges lies close together, and so on within the runs. */
  pack(from: i32, to: i32, unit: i32): void {
    while (to - from <= unit) unit >>= FAN_OUT_BITS;
    if (unit <= 1) return;
    const cut = from + (((to - from + unit - 1) / unit) >> 1) * unit;
    selectRank<Packer>(this, from, to - 1, cut, this.longestAxis(from, to));
    this.pack(from, cut, unit);
    this.pack(cut, to, unit);
  }

  private longestAxis(from: i32, to: i32): i32 {
    let axis = 0;
    let longest: f64 = 0;
    for (let dim = 0; dim < 3; dim++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = from, step = 1 + ((to - from) >> 6); i < to; i += step) {
        low = min(low, this.keyAt(i, dim));
        high = max(high, this.keyAt(i, dim));
      }
      if (high - low <= longest) continue;
      longest = high - low;
      axis = dim;
    }
    return axis;
  }

  @inline
  swap(a: i32, b: i32): void {
    const edge = this.order[a];
    this.order[a] = this.order[b];
    this.order[b] = edge;
  }
}

@inline
function cellOf(geometry: Prepared, level: i32, child: i32, row: i32): usize {
  return geometry.node(level, child >> FAN_OUT_BITS) + row * ROW_BYTES + ((child & (FAN_OUT - 1)) << 2);
}

/** Fills the nodes and the list of edges. The places of absent children must hold NaN. */
export function buildTree(geometry: Prepared, edges: Ints): void {
  const count = edges.length;
  const packer = new Packer(count);
  const boxes = packer.boxes;
  const all = new Extent();
  const edge = new Segment(geometry.isGlobe);
  for (let i = 0; i < count; i++) {
    packer.order[i] = i;
    const sag = sagBound(geometry.edge(edges[i], edge));
    for (let dim = 0; dim < 3; dim++) {
      all.includeIn(dim, (boxes[6 * i + dim] = min(edge.from.coordinate(dim), edge.to.coordinate(dim)) - sag));
      all.includeIn(dim, (boxes[6 * i + dim + 3] = max(edge.from.coordinate(dim), edge.to.coordinate(dim)) + sag));
    }
  }
  packer.pack(0, count, 1 << (FAN_OUT_BITS * (geometry.levels - 1)));

  geometry.centreX = 0.5 * (all.minX + all.maxX);
  geometry.centreY = 0.5 * (all.minY + all.maxY);
  geometry.centreZ = 0.5 * (all.minZ + all.maxZ);
  const size = max(max(all.maxX - all.minX, all.maxY - all.minY), all.maxZ - all.minZ);
  geometry.scale = 2 / max(size, 1e-7 * max(abs(geometry.centreX), max(abs(geometry.centreY), 1)));

  for (let row = 0; row < 6; row++) {
    const centre = 0.5 * (all.low(row % 3) + all.high(row % 3));
    for (let i = 0; i < count; i++) {
      store<i32>(geometry.edges + (i << 2), edges[packer.order[i]]);
      const bound = <f32>((boxes[6 * packer.order[i] + row] - centre) * geometry.scale);
      for (let level = 0, child = i; level < geometry.levels; level++, child >>= FAN_OUT_BITS) {
        const cell = cellOf(geometry, level, child, row);
        if (row < 3 ? load<f32>(cell) <= bound : load<f32>(cell) >= bound) break;
        store<f32>(cell, bound);
      }
    }
  }
}
