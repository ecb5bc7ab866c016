// The fixes that give a track its shape, after Andrienko and Andrienko (2011).
import { Ints, List } from '../base/list';
import { Block } from '../block/block';
import { azimuthOfStep, distanceOfInstants } from '../block/distance';
import { wrapDegrees, DEGREES_PER_RADIAN } from '../geodesy/angles';
import { changeOfX, distanceBetween } from '../geodesy/metric';
import { Significance } from './layout';

function distance(track: Block, i: i32, j: i32): f64 {
  return distanceOfInstants(track, i, track, j, 2);
}

function bearing(track: Block, i: i32, j: i32): f64 {
  return azimuthOfStep(track, i, j) * DEGREES_PER_RADIAN;
}

/** Of the fixes `[from, to)`, the one nearest to their mean. */
function mostCentral(track: Block, from: i32, to: i32): i32 {
  const globe = track.isGeodetic;
  let x: f64 = 0;
  let y: f64 = 0;
  for (let i = from; i < to; i++) {
    x += changeOfX(globe, track.value(from), track.value(i));
    y += track.value(i, 1);
  }
  x = track.value(from) + x / (to - from);
  y /= to - from;
  let best = from;
  let least = Infinity;
  for (let i = from; i < to; i++) {
    const away = distanceBetween(globe, track.value(i), track.value(i, 1), 0, x, y, 0);
    if (away >= least) continue;
    least = away;
    best = i;
  }
  return best;
}

function add(out: Ints, instant: i32, why: Significance): i32 {
  out.push(instant);
  out.push(why);
  return instant;
}

/** An instant and its `Significance`, for each significant fix. A discrete track counts as one sequence. */
export function significantFixes(
  track: Block,
  minDistance: f64,
  maxDistance: f64,
  minDegrees: f64,
  minStop: i64,
): Ints {
  const out = new List<i32>();
  for (let first = 0; first < track.count;) {
    const last = track.endOfSequence(first);
    let anchor = add(out, first, Significance.Start);
    // Each round takes the run of fixes that stay within `minDistance` of its first, and counts them as one place.
    for (let from = first + 1, to = from; from < last; from = to) {
      do to++;
      while (to <= last && distance(track, from, to) < minDistance);
      if (to > from + 1 && track.time(to - 1) - track.time(from) >= minStop) anchor = add(out, from, Significance.Stop);
      else if (distance(track, anchor, from) >= maxDistance) anchor = add(out, from, Significance.Distance);
      else if (to <= last) {
        const corner = to > from + 1 ? mostCentral(track, from, to) : from;
        if (distance(track, anchor, corner) < minDistance) continue;
        const turn = abs(wrapDegrees(bearing(track, corner, to) - bearing(track, corner, anchor) + 180));
        if (turn >= minDegrees) anchor = add(out, corner, Significance.Turn);
      }
    }
    if (last > first) add(out, last, Significance.End);
    first = last + 1;
  }
  return out;
}
