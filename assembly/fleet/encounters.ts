// From pairs of pieces that the index found, to pairs of legs, to the exact test on those legs alone.
import { Ints, List, Micros } from '../base/list';
import { Results } from '../base/results';
import { Block, Blocks } from '../block/block';
import { Question, Subtype } from '../layout';
import { nearestBetween, whenNear } from '../spatial/pair';
import { periodsOf } from '../temporal/periods';
import { Timeline } from '../temporal/timeline';
import { Walk } from '../temporal/walk';
import { PIECE_LEGS } from './layout';
import { Leg, Margins, timesOfLegsNear } from './legs';
import { lastOfPiece, legsDuring } from './pieces';

@unmanaged
class LegFilter {
  /** The times that a leg of each track shares, where they may be near. */
  windows: Micros = new List<i64>();
  private own: Leg = new Leg();
  private other: Leg = new Leg();

  constructor(
    private a: Block,
    private margins: Margins,
  ) {}

  addPieces(pieceOfA: i32, b: Block, pieceOfB: i32): void {
    const a = this.a;
    const own = this.own;
    const other = this.other;
    const endOfA = max(lastOfPiece(a, pieceOfA), 1);
    const endOfB = max(lastOfPiece(b, pieceOfB), 1);
    for (let i = pieceOfA * PIECE_LEGS, first = pieceOfB * PIECE_LEGS; i < endOfA && first < endOfB; i++) {
      own.set(a, i);
      for (let j = first; j < endOfB && b.time(j) <= own.end; j++) {
        if (other.set(b, j).end < own.start) first = j + 1;
        else if (!this.margins.separate(own, other)) this.addWindow(a.isLinear && b.isLinear);
      }
    }
  }

  private addWindow(areLinear: bool): void {
    const start = max(this.own.start, this.other.start);
    const end = min(this.own.end, this.other.end);
    if (areLinear && this.margins.separateThroughout(this.own, this.other, start, end)) return;
    this.windows.push(start);
    this.windows.push(end);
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
  nearest.addFloats(out.floats);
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
  const filter = new LegFilter(a, new Margins(a.isGeodetic, marginX, marginY));
  for (let k = 0; k < pairs.length;) {
    const other = pairs[k];
    filter.windows.length = 0;
    for (; k < pairs.length && pairs[k] == other; k += 3) filter.addPieces(pairs[k + 2], others[other], pairs[k + 1]);
    if (filter.windows.length > 0) addEncounter(a, others[other], other, filter.windows, distance, out);
  }
  return out;
}

/** The legs of `a` that may come within the margins of `b`, at times that differ by at most `lag`. */
export function legsNear(a: Block, b: Block, lag: i64, marginX: f64, marginY: f64): Block | null {
  return legsDuring(a, timesOfLegsNear(a, b, lag, new Margins(a.isGeodetic, marginX, marginY)));
}
