// How alike two values are, judged by their instants in order.
import { pairIn, setValue, slot, valueIn } from '../base/columns';
import { overLimit } from '../base/errors';
import { Bytes, Ints, List } from '../base/list';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { distanceOfInstants } from '../block/distance';
import { distancesBetween } from '../geodesy/metric';
import { distinctInstants } from '../temporal/inspect';

/** A path needs two bits for each pair of instants: 100 MB at this many. */
const MAX_PAIRS: f64 = 4e8;

/** Heights count only on the plane, and when both have them. */
function sharedDims(a: Block, b: Block): i32 {
  return a.isGeodetic ? 2 : min(a.dims, b.dims);
}

function gather(block: Block, instants: Ints, reversed: bool): usize {
  const count = instants.length;
  const columns = allocate(24 * <f64>count);
  for (let dim = 0; dim < block.dims; dim++) {
    for (let i = 0; i < count; i++)
      setValue(columns, dim * count + i, block.value(instants[reversed ? count - 1 - i : i], dim));
  }
  return columns;
}

/**
 * The cost of the cheapest way to step through both values: its greatest distance (Fréchet) or, with `sums`, their
 * total (dynamic time warping). The table of costs is filled by antidiagonals, whose cells do not depend on one another.
 * `moves` gets two bits a cell, in that order: whether the way there advanced `a`, and whether it advanced `b`.
 */
function warp(a: Block, ofA: Ints, b: Block, ofB: Ints, sums: bool, moves: Bytes | null): f64 {
  const n = ofA.length;
  const m = ofB.length;
  const dims = sharedDims(a, b);
  const columnsOfA = gather(a, ofA, false);
  const columnsOfB = gather(b, ofB, true);
  // Three diagonals, indexed by the instant of `a` from -1 on.
  const cells = allocate(24 * <f64>(n + 1));
  for (let i = 0; i < 3 * (n + 1); i++) setValue(cells, i, Infinity);
  let older = slot(cells, 1);
  let old = slot(older, n + 1);
  let costs = slot(old, n + 1);
  let cell = 0;
  for (let diagonal = 0; diagonal < n + m - 1; diagonal++) {
    let i = max(0, diagonal - m + 1);
    const end = min(n, diagonal + 1);
    const x = slot(columnsOfA, i);
    const u = slot(columnsOfB, m - 1 - diagonal + i);
    if (dims == 1) for (let k = 0; k < end - i; k++) setValue(costs, i + k, abs(valueIn(x, k) - valueIn(u, k)));
    else {
      const z = dims > 2 ? slot(x, 2 * n) : 0;
      distancesBetween(a.isGeodetic, x, slot(x, n), z, u, slot(u, m), slot(u, 2 * m), end - i, slot(costs, i));
    }
    if (ASC_FEATURE_SIMD && !moves) {
      for (; i + 2 <= end; i += 2) {
        const least = f64x2.pmin(pairIn(older, i - 1), f64x2.pmin(pairIn(old, i - 1), pairIn(old, i)));
        v128.store(slot(costs, i), sums ? f64x2.add(least, pairIn(costs, i)) : f64x2.pmax(least, pairIn(costs, i)));
      }
    }
    for (; i < end; i++) {
      const alongBoth = diagonal == 0 ? 0 : valueIn(older, i - 1);
      const alongA = valueIn(old, i - 1);
      const least = min(alongBoth, min(alongA, valueIn(old, i)));
      setValue(costs, i, sums ? least + valueIn(costs, i) : max(least, valueIn(costs, i)));
      if (!moves) continue;
      const move = alongBoth == least ? 3 : alongA == least ? 1 : 2;
      moves[cell >> 2] |= <u8>(move << (2 * (cell & 3)));
      cell++;
    }
    const spare = older;
    older = old;
    old = costs;
    costs = spare;
  }
  return valueIn(old, n - 1);
}

export function warpingDistance(a: Block, b: Block, sums: bool): f64 {
  return warp(a, distinctInstants(a, false), b, distinctInstants(b, false), sums, null);
}

/** The pairs of the cheapest way, from the last to the first: an instant of `a`, then one of `b`. */
export function warpingPath(a: Block, b: Block, sums: bool): Ints {
  const ofA = distinctInstants(a, false);
  const ofB = distinctInstants(b, false);
  const n = ofA.length;
  const m = ofB.length;
  if (<f64>n * m > MAX_PAIRS)
    overLimit('A warping path may weigh at most %n pairs of instants, got %n', MAX_PAIRS, <f64>n * m);
  const moves = List.zeros<u8>((n * m + 3) >> 2);
  warp(a, ofA, b, ofB, sums, moves);
  const pairs = new List<i32>();
  for (let i = n - 1, j = m - 1, diagonal = i + j, cells = n * m; diagonal >= 0; diagonal--) {
    const first = max(0, diagonal - m + 1);
    cells -= min(n, diagonal + 1) - first;
    if (i + j != diagonal) continue;
    pairs.push(i);
    pairs.push(j);
    const cell = cells + i - first;
    const move = i == 0 ? 2 : j == 0 ? 1 : (<i32>moves[cell >> 2]) >> (2 * (cell & 3));
    i -= move & 1;
    j -= (move >> 1) & 1;
  }
  return pairs;
}

/**
 * The greater of `most` and the distance from any instant of `a` to its nearest in `b`. The search for the nearest
 * spreads from a likely place, and ends at one within `most`. Going from coarse to fine makes `most` large early.
 */
function farthestFrom(a: Block, b: Block, most: f64): f64 {
  const dims = sharedDims(a, b);
  const matches = List.zeros<i32>(a.count + 1);
  for (let stride = 1 << (31 - clz(a.count)); stride > 0; stride >>= 1) {
    for (let rank = stride; rank <= a.count; rank += 2 * stride) {
      const guess = matches[rank - stride];
      let least = Infinity;
      for (let k = 0; k < b.count && least > most; k++) {
        let j = guess + (k & 1 ? (k + 1) >> 1 : -(k >> 1));
        j += j < 0 ? b.count : j >= b.count ? -b.count : 0;
        const distance = distanceOfInstants(a, rank - 1, b, j, dims);
        if (distance >= least) continue;
        least = distance;
        matches[rank] = j;
      }
      most = max(most, least);
    }
  }
  return most;
}

export function hausdorff(a: Block, b: Block): f64 {
  return farthestFrom(b, a, farthestFrom(a, b, 0));
}

/** How many instants can be paired off in order, each within a distance and a time of its partner. */
export function commonSubsequence(a: Block, b: Block, distance: f64, micros: i64): i32 {
  const ofA = distinctInstants(a, false);
  const ofB = distinctInstants(b, false);
  const dims = sharedDims(a, b);
  // The answers for the first j instants of `b`. Only the band within the time changes, and past it they are all equal.
  const lengths = List.zeros<i32>(ofB.length + 1);
  let from = 0;
  let to = 0;
  for (let i = 0; i < ofA.length; i++) {
    const time = a.time(ofA[i]);
    for (; to < ofB.length && b.time(ofB[to]) <= time + micros; to++) lengths[to + 1] = lengths[to];
    while (from < to && b.time(ofB[from]) < time - micros) from++;
    for (let j = from, corner = lengths[from]; j < to; j++) {
      const above = lengths[j + 1];
      const best = max(above, lengths[j]);
      lengths[j + 1] = best + <i32>(best == corner && distanceOfInstants(a, ofA[i], b, ofB[j], dims) <= distance);
      corner = above;
    }
  }
  return lengths[to];
}
