// From pairs of pieces that the index found, to pairs of legs, to the exact test on those legs alone.
import { Ints, List, Micros } from '../base/list';
import { Results } from '../base/results';
import { Block, Blocks } from '../block/block';
import { Question, Subtype } from '../layout';
import { bulgeBound } from '../spatial/extent';
import { nearestBetween, whenNear } from '../spatial/pair';
import { periodsOf } from '../temporal/periods';
import { Timeline } from '../temporal/timeline';
import { Walk } from '../temporal/walk';
import { PIECE_LEGS } from './layout';
import { changeOfX, lastOfPiece, legsDuring } from './pieces';

/** Up to this latitude and length, in degrees, an arc strays from even motion in degrees by `STRAY` times its length². */
const SHORT_LATITUDE: f64 = 79;
const SHORT_LENGTH: f64 = 1;
const STRAY: f64 = 0.02;

/** Whether a segment, by its middle and half its extent, misses a box around the origin. */
function misses(x: f64, y: f64, dx: f64, dy: f64, halfWidth: f64, halfHeight: f64): bool {
  if (abs(x) > halfWidth + abs(dx) || abs(y) > halfHeight + abs(dy)) return true;
  return abs(x * dy - y * dx) > halfWidth * abs(dy) + halfHeight * abs(dx);
}

@unmanaged
class LegFilter {
  /** The times that a leg of each track shares, where they may be near. */
  windows: Micros = new List<i64>();

  constructor(
    private a: Block,
    private marginX: f64,
    private marginY: f64,
  ) {}

  @inline private areApart(i: i32, afterI: i32, b: Block, j: i32, afterJ: i32): bool {
    const a = this.a;
    const globe = a.isGeodetic;
    const moveOfA = changeOfX(globe, a.value(i), a.value(afterI));
    const moveOfB = changeOfX(globe, b.value(j), b.value(afterJ));
    const bulge = globe ? bulgeBound(moveOfA) + bulgeBound(moveOfB) : 0;
    const riseOfA = a.value(afterI, 1) - a.value(i, 1);
    const riseOfB = b.value(afterJ, 1) - b.value(j, 1);
    const offsetY = b.value(j, 1) - a.value(i, 1) + 0.5 * (riseOfB - riseOfA);
    if (abs(offsetY) > this.marginY + bulge + 0.5 * (abs(riseOfA) + abs(riseOfB))) return true;
    // Where a leg may reach a pole, the margin in x is a whole turn.
    const offsetX = changeOfX(globe, a.value(i) + 0.5 * moveOfA, b.value(j) + 0.5 * moveOfB);
    if (abs(offsetX) > this.marginX + 0.5 * (abs(moveOfA) + abs(moveOfB))) return true;

    // The boxes meet, but tracks that follow each other stay apart: their offset moves on a line that misses the margins.
    if (!a.isLinear || !b.isLinear || a.time(i) == a.time(afterI) || b.time(j) == b.time(afterJ)) return false;
    const length = abs(moveOfA) + abs(riseOfA) + abs(moveOfB) + abs(riseOfB);
    if (
      globe &&
      (length > SHORT_LENGTH || abs(offsetX) > 90 || max(abs(a.value(i, 1)), abs(b.value(j, 1))) > SHORT_LATITUDE)
    )
      return false;
    const start = max(a.time(i), b.time(j));
    const end = min(a.time(afterI), b.time(afterJ));
    const perA = 1 / <f64>(a.time(afterI) - a.time(i));
    const perB = 1 / <f64>(b.time(afterJ) - b.time(j));
    const half = 0.5 * <f64>(end - start);
    const shareOfA = (<f64>(start - a.time(i)) + half) * perA - 0.5;
    const shareOfB = (<f64>(start - b.time(j)) + half) * perB - 0.5;
    const stray = globe ? STRAY * length * length : 1e-11 * length;
    return misses(
      offsetX + shareOfB * moveOfB - shareOfA * moveOfA,
      offsetY + shareOfB * riseOfB - shareOfA * riseOfA,
      half * (moveOfB * perB - moveOfA * perA),
      half * (riseOfB * perB - riseOfA * perA),
      this.marginX + stray,
      this.marginY + stray,
    );
  }

  addPieces(pieceOfA: i32, b: Block, pieceOfB: i32): void {
    const a = this.a;
    const lastOfA = lastOfPiece(a, pieceOfA);
    const lastOfB = lastOfPiece(b, pieceOfB);
    let firstOfB = pieceOfB * PIECE_LEGS;
    // A track of one instant has one leg, of no length.
    for (let i = pieceOfA * PIECE_LEGS; i < max(lastOfA, 1); i++) {
      const afterI = min(i + 1, lastOfA);
      const start = a.time(i);
      const end = a.time(afterI);
      for (let j = firstOfB; j < max(lastOfB, 1) && b.time(j) <= end; j++) {
        const afterJ = min(j + 1, lastOfB);
        if (b.time(afterJ) < start) firstOfB = j + 1;
        else if (!this.areApart(i, afterI, b, j, afterJ)) {
          this.windows.push(max(start, b.time(j)));
          this.windows.push(min(end, b.time(afterJ)));
        }
      }
    }
  }
}

function addEncounter(a: Block, b: Block, other: i32, windows: Micros, distance: f64, out: Results): void {
  const legsOfA = legsDuring(a, windows);
  const legsOfB = legsDuring(b, windows);
  if (!legsOfA || !legsOfB) return;
  const timeline = new Timeline(Question.At);
  whenNear(new Walk(legsOfA, legsOfB), distance, false, timeline);
  const near = timeline.keep(legsOfA, Subtype.SequenceSet);
  if (!near) return;
  const periods = periodsOf(near);
  const nearest = nearestBetween(new Walk(legsOfA, legsOfB));
  out.ints.push(other);
  out.ints.push(periods.ints.length);
  out.times.push(nearest.time);
  for (let k = 0; k < periods.ints.length; k++) {
    out.ints.push(periods.ints[k]);
    out.times.push(periods.times[k]);
  }
  out.floats.push(nearest.distance);
  for (let k = 0; k < 6; k++) out.floats.push((k < 3 ? nearest.lineStart : nearest.lineEnd).coordinate(k % 3));
}

/**
 * The encounters of a track with others. `pairs` holds, in ascending order, the place of another track, a piece of it
 * and a piece of `a` that may be within the distance. The margins bound that distance in x and in y.
 *
 * For each encounter, `ints` has the other's place, a count and as many sides of periods; `times` has the time of the
 * nearest approach and the periods' bounds; and `floats` has its distance, and x, y and z of both tracks.
 */
export function encountersWith(
  a: Block,
  others: Blocks,
  pairs: Ints,
  distance: f64,
  marginX: f64,
  marginY: f64,
): Results {
  const out = new Results();
  const filter = new LegFilter(a, marginX, marginY);
  for (let k = 0; k < pairs.length;) {
    const other = pairs[k];
    filter.windows.length = 0;
    for (; k < pairs.length && pairs[k] == other; k += 3) filter.addPieces(pairs[k + 2], others[other], pairs[k + 1]);
    if (filter.windows.length > 0) addEncounter(a, others[other], other, filter.windows, distance, out);
  }
  return out;
}
