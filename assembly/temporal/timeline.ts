import { List } from '../base/list';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { BaseType, Interpolation, Question, Subtype } from '../layout';
import { Cutter } from './keep';
import { Walk } from './walk';

/** Ordered so that, of two marks at one microsecond, the greater wins. */
const enum Truth {
  Undefined,
  False,
  True,
}

/** A time where the truth may change. */
@unmanaged
class Mark {
  time: i64;
  /** The address of the exact value at a crossing, or 0. */
  pin: usize;
  at: u16;
  after: u16;
}

@inline
function truthOf(holds: bool): Truth {
  return Truth.False + <i32>holds;
}

/**
 * When a test holds. The test is written once, against this record, and `answer` gives ever, always, over time, at or
 * minus from it, so that they cannot disagree:
 *
 *     while (!timeline.isSettled && walk.next()) {
 *       timeline.enter(walk);
 *       ... timeline.hold(from, to) or timeline.mark(...), in order of time ...
 *       timeline.leave(walk);
 *     }
 *     return timeline.answer(walk);
 *
 * A test should hold at its crossings; its opposite is the same test, `negated`.
 */
@unmanaged
export class Timeline {
  /** Two items a mark. */
  private marks: List<i64> = new List<i64>(64);
  private lower: i64 = 0;
  private upper: i64 = 0;
  private lowerInc: bool = true;
  private upperInc: bool = true;
  /** A bit for each truth of the marks that can change no more. */
  private seen: i32 = 0;

  constructor(
    private question: Question,
    private negated: bool = false,
  ) {}

  @inline private get count(): i32 {
    return this.marks.length >> 1;
  }

  @inline private markAt(index: i32): Mark {
    assert(<u32>index < <u32>this.count);
    return changetype<Mark>(this.marks.data + ((<usize>index) << 4));
  }

  /** The truth that the question counts as "yes". */
  @inline private get yes(): Truth {
    return truthOf(!this.negated);
  }

  /** Whether the rest of the walk cannot change the answer. */
  @inline get isSettled(): bool {
    if (this.question == Question.Ever) return (this.seen & (1 << this.yes)) != 0;
    return this.question == Question.Always && (this.seen & (1 << truthOf(this.negated))) != 0;
  }

  /** Starts a stretch on which the test is defined, and false until said otherwise. */
  open(lower: i64, upper: i64, lowerInc: bool, upperInc: bool): void {
    this.lower = lower;
    this.upper = upper;
    this.lowerInc = lowerInc;
    this.upperInc = upperInc;
    this.mark(lower, false, false);
    // The stretch before may end at this time, and its pin would hide a jump.
    if (!lowerInc) this.markAt(this.count - 1).pin = 0;
  }

  close(): void {
    const last = this.markAt(this.count - 1);
    if (last.time < this.upper) this.mark(this.upper, last.after == Truth.True, false);
  }

  @inline enter(walk: Walk): void {
    if (walk.opens) this.open(walk.lower, walk.upper, walk.lowerInc, walk.upperInc);
  }

  @inline leave(walk: Walk): void {
    if (walk.closes) this.close();
  }

  /**
   * Says whether the test holds at a time, and just after it. Marks in one microsecond merge: it holds there if any
   * says so. `pin` is the address of the value that a cut at this time should have.
   */
  mark(time: i64, at: bool, after: bool, pin: usize = 0): void {
    const excluded = (time == this.lower && !this.lowerInc) || (time == this.upper && !this.upperInc);
    const truthAt = excluded ? Truth.Undefined : truthOf(at);
    const count = this.count;
    if (count == 0 || this.markAt(count - 1).time < time) {
      if (count > 0) this.see(this.markAt(count - 1));
      const marks = this.marks;
      if (marks.length == marks.capacity) marks.reserve(2);
      marks.length += 2;
      marks[2 * count] = time;
      marks[2 * count + 1] = 0;
    }
    const last = this.markAt(this.count - 1);
    assert(last.time == time && time <= this.upper);
    if (pin && !excluded && (at || last.at != Truth.True)) last.pin = pin;
    last.at = <u16>max(<i32>last.at, truthAt);
    last.after = <u16>(time == this.upper ? Truth.Undefined : truthOf(after));
  }

  /** Says that the test holds from one time to another, both included. No call may start before the one before it. */
  hold(from: i64, to: i64): void {
    const last = this.markAt(this.count - 1);
    if (from > last.time || (from == last.time && (last.at != Truth.True || !this.extend(last, to)))) {
      this.mark(from, true, to > from);
      if (to > from) this.mark(to, true, false);
    } else if (from < last.time && to > last.time && !this.extend(last, to)) {
      this.mark(last.time, true, true);
      this.mark(to, true, false);
    }
  }

  /** Moves the end of the last true span, so that a long run of segments leaves two marks. */
  private extend(last: Mark, to: i64): bool {
    if (to >= this.upper || last.time == this.lower || this.markAt(this.count - 2).after != Truth.True) return false;
    last.time = to;
    return true;
  }

  @inline private see(mark: Mark): void {
    this.seen |= (1 << (<i32>mark.at)) | (1 << (<i32>mark.after));
  }

  /** Ever and always come as a boolean instant; at and minus cut the walk's first operand. Null where none is defined. */
  answer(walk: Walk): Block | null {
    const subtype = walk.isLinear && !walk.second ? Subtype.SequenceSet : walk.subtype;
    if (this.question == Question.OverTime) return this.toBool(subtype, walk.interpolation == Interpolation.Discrete);
    if (this.question >= Question.At) {
      const block = walk.first;
      return this.keep(block, block.isDiscrete ? block.subtype : Subtype.SequenceSet);
    }
    if (this.count == 0) return null;
    if (!this.isSettled) this.see(this.markAt(this.count - 1));
    const out = Builder.scalar(BaseType.Bool, Interpolation.Discrete, 1);
    out.push(0, <f64>(<i32>(this.isSettled == (this.question == Question.Ever))));
    return out.finish(Subtype.Instant);
  }

  toBool(subtype: Subtype, discrete: bool): Block | null {
    const out = Builder.scalar(BaseType.Bool, discrete ? Interpolation.Discrete : Interpolation.Step, this.count * 2);
    const yes = this.yes;
    let before: i32 = Truth.Undefined;
    for (let i = 0; i < this.count; i++) {
      const mark = this.markAt(i);
      const at: i32 = mark.at;
      const after: i32 = mark.after;
      if (at == before && at == after) continue;
      if (before == Truth.Undefined) out.open(true);
      if (at != Truth.Undefined || before != Truth.Undefined) out.push(mark.time, at == yes ? 1 : 0);
      if (at != after) {
        out.close(at != Truth.Undefined);
        out.open(false);
        if (after != Truth.Undefined) out.push(mark.time, after == yes ? 1 : 0);
      } else if (at == Truth.Undefined) out.close(false);
      before = after;
    }
    return out.finish(subtype);
  }

  /** The block at the times when the answer is yes or, for `Question.Minus`, at all other times. */
  keep(block: Block, subtype: Subtype): Block | null {
    const minus = this.question == Question.Minus;
    const yes = this.yes;
    const cutter = new Cutter(block, block.count + this.count);
    let keeping = minus;
    let lower = i64.MIN_VALUE;
    let lowerInc = true;
    let lowerPin: usize = 0;
    for (let i = 0; i < this.count; i++) {
      const mark = this.markAt(i);
      const at = (<i32>mark.at == yes) != minus;
      const after = (<i32>mark.after == yes) != minus;
      if (keeping && !(at && after)) cutter.keep(lower, mark.time, lowerInc, at, lowerPin, mark.pin);
      else if (at && !after) cutter.keepInstant(mark.time, mark.pin);
      if (after && !(keeping && at)) {
        lower = mark.time;
        lowerInc = at;
        lowerPin = mark.pin;
      }
      keeping = after;
    }
    if (keeping) cutter.keep(lower, i64.MAX_VALUE, lowerInc, true, lowerPin, 0);
    return cutter.out.finish(subtype);
  }
}
