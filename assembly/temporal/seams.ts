// Where one part of a linear value ends and the next takes over. A cut adds an instant there, which a merge takes out
// again. A cut at a level or a border is moved onto it, and so lies up to a microsecond's travel off its segment.
import { Ints, List } from '../base/list';
import { Block, sameValues } from '../block/block';
import { Builder } from '../block/builder';
import { Fit, fitOf, ROUNDING_DEGREES, ROUNDING_SHARE } from '../block/collinear';
import { between } from '../block/interpolate';
import { Position } from '../block/position';
import { cosDegrees, wrapDegrees } from '../geodesy/angles';
import { alongArc } from '../geodesy/sphere';
import { Interpolation, Subtype } from '../layout';

/** How many microseconds of travel a cut may be off. Its neighbour may be a cut too. */
const CUT_MICROS = 2.0;
/** On a shorter segment that travel is too large a share to say anything. */
const SHORTEST_MICROS = 1000;

function readInstant<Source>(source: Source, index: i32, out: Position): Position {
  for (let dim = 0; dim < source.dims; dim++) out.setCoordinate(dim, source.value(index, dim));
  return out;
}

@unmanaged
export class Seams {
  /** Of the open sequence: twice the index of each seam, and one more if it may be a crossing. */
  private seams: Ints = new List<i32>();
  private first: i32 = 0;
  private followsSet: bool = false;
  private from: Position = new Position();
  private to: Position = new Position();
  private here: Position = new Position();
  private there: Position = new Position();

  constructor(private out: Builder) {}

  /** Whether a sequence that starts when another ends, with just one of them including that time, carries it on. */
  continues(previous: Block, end: i32, block: Block, sequence: i32): bool {
    if (this.out.interpolation != Interpolation.Linear) return false;
    const first = block.first(sequence);
    // Restrictions to values and to places give sequence sets.
    this.followsSet = max(previous.subtype, block.subtype) == Subtype.SequenceSet;
    if (sameValues(previous, end, block, first)) return true;
    if (!this.followsSet || previous == block) return false;
    const out = this.out;
    readInstant(previous, end, this.here);
    readInstant(block, first, this.there);
    // The speed is that on either side. By a pole, many cuts may come within microseconds.
    let start = out.count - 1;
    while (start > this.first && out.lastTime - out.time(start) < SHORTEST_MICROS) start--;
    if (this.areCutApart(this.setSegment(out, start, out.count - 1))) return true;
    return first < block.last(sequence) && this.areCutApart(this.setSegment(block, first, first + 1));
  }

  /** Sets `from` and `to`, and returns the time between them. */
  private setSegment<Source>(source: Source, from: i32, to: i32): f64 {
    readInstant(source, from, this.from);
    readInstant(source, to, this.to);
    return <f64>(source.time(to) - source.time(from));
  }

  /** Adds a sequence that `continues` the open one. The side that includes the seam gives its value. */
  join(block: Block, sequence: i32): void {
    const out = this.out;
    const first = block.first(sequence);
    // Bins of time and most fixes fall on whole seconds, and a crossing that does is exact.
    const mayCross = this.followsSet && block.time(first) % 1_000_000 != 0;
    if (out.count - 1 > this.first) this.seams.push(2 * (out.count - 1) + <i32>mayCross);
    const replaces = block.lowerInc(sequence);
    if (replaces) out.truncate(out.count - 1);
    out.pushRun(block, first + <i32>!replaces, block.last(sequence) + 1);
  }

  /** Ends the open sequence. Its seams go before the normal form can take a true instant beside one for implied. */
  close(upperInc: bool): void {
    if (this.seams.length > 0) {
      this.drop(true);
      this.drop(false);
      this.seams.length = 0;
    }
    this.out.close(upperInc);
    this.first = this.out.count;
  }

  private drop(crossings: bool): void {
    const out = this.out;
    const seams = this.seams;
    let read = this.first;
    let write = read;
    let left = 0;
    for (let k = 0; k < seams.length; k++) {
      const seam = seams[k] >> 1;
      if (seam < read || seam + 1 == out.count) continue;
      out.move(write, read, seam - read);
      write += seam - read;
      const goes = crossings
        ? (seams[k] & 1) != 0 && this.isCrossing(write - 1, seam)
        : this.isCutInTime(write - 1, seam);
      read = seam + <i32>goes;
      if (!goes) seams[left++] = 2 * write;
    }
    out.move(write, read, out.count - read);
    out.truncate(write + out.count - read);
    seams.length = left;
  }

  /** A seam that keeps the pace of the instants before it is taken for one of them, and left to the normal form. */
  private isCutInTime(before: i32, seam: i32): bool {
    const out = this.out;
    const start = out.time(before);
    const keepsPace = before == this.first || out.time(seam) - start == start - out.time(before - 1);
    return !keepsPace && fitOf(out, before, seam, seam + 1, Fit.Exact) == Fit.Exact;
  }

  private isCrossing(before: i32, seam: i32): bool {
    const out = this.out;
    const from = this.from;
    const to = this.to;
    const elapsed = <f64>(out.time(seam) - out.time(before));
    const duration = this.setSegment(out, before, seam + 1);
    for (let dim = 0; dim < out.dims; dim++) {
      this.there.setCoordinate(dim, between(from.coordinate(dim), to.coordinate(dim), elapsed, duration));
    }
    if (out.isGeodetic) {
      if (abs(from.y + to.y) < 1e-3 && (180 - abs(wrapDegrees(to.x - from.x))) * cosDegrees(to.y) < 1e-3) return false;
      alongArc(from.x, from.y, to.x, to.y, elapsed / duration, this.there);
    }
    readInstant(out, seam, this.here);
    return this.areCutApart(duration);
  }

  /** Whether `here` and `there` are as near as a cut is to a segment that goes from `from` to `to` in this time. */
  private areCutApart(duration: f64): bool {
    if (duration < <f64>SHORTEST_MICROS) return false;
    const from = this.from;
    const to = this.to;
    const here = this.here;
    const there = this.there;
    const share = CUT_MICROS / duration;
    const globe = this.out.isGeodetic;
    for (let dim = globe ? 2 : 0; dim < this.out.dims; dim++) {
      const start = from.coordinate(dim);
      const end = to.coordinate(dim);
      const slack = share * abs(end - start) + ROUNDING_SHARE * max(abs(start), abs(end));
      if (!(abs(here.coordinate(dim) - there.coordinate(dim)) <= slack)) return false;
    }
    if (!globe) return true;
    const travel = abs(wrapDegrees(to.x - from.x)) + abs(to.y - from.y);
    return (
      abs(wrapDegrees(here.x - there.x)) * cosDegrees(here.y) + abs(here.y - there.y) <=
      share * travel + ROUNDING_DEGREES
    );
  }
}
