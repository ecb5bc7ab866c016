import { Builder } from '../block/builder';

/** A limit is read this share of the way from a jump: near enough to be right, and far enough for rounding. */
const LIMIT_SHARE = 1e-7;

/**
 * Adds an angle that varies with a linear motion to `out`, with a jump wherever it leaves its turn or has no direction.
 * `angle.at(time)` gives it between the two instants in hand, or NaN where it has no direction, and
 * `angle.guessJump()` a time at which to look first.
 */
@unmanaged
export class AngleTracer<Angle> {
  /** Over a longer time than this, the angle may go right round and come back to near where it was. */
  stride: i64 = i64.MAX_VALUE;
  private end: i64 = 0;
  /** At the last instant added. */
  private last: f64 = 0;

  constructor(
    private angle: Angle,
    private out: Builder,
    private least: f64,
    private turn: f64,
  ) {}

  /** Adds an instant, which `continues` the one before or does not. `standIn` is its value if it has no direction. */
  add(time: i64, value: f64, standIn: f64, continues: bool): void {
    const out = this.out;
    const last = this.last;
    this.last = value;
    // While it has no direction, it does not turn.
    if (continues && isNaN(last) && isNaN(value)) return out.push(time, out.value(out.count - 1));
    if (continues && !(abs(value - last) <= 0.25 * this.turn && time - out.lastTime <= this.stride))
      this.trace(time, last, value, standIn);
    out.push(time, isNaN(value) ? standIn : value);
  }

  private trace(time: i64, first: f64, last: f64, standIn: f64): void {
    const start = this.out.lastTime;
    this.end = time;
    if (time - start < 2 && isNaN(first + last)) return;
    const from = isNaN(first) ? this.beside(start, time) : start;
    const to = isNaN(last) ? this.beside(time, start) : time;
    const fromValue = isNaN(first) ? this.angle.at(from) : first;
    const toValue = isNaN(last) ? this.angle.at(to) : last;
    if (isNaN(fromValue) || isNaN(toValue)) return;
    if (isNaN(first)) this.jump(start, this.out.value(this.out.count - 1), fromValue, true);
    this.search(from, to, fromValue, toValue, this.angle.guessJump());
    if (isNaN(last)) this.jump(time, toValue, standIn, false);
  }

  private beside(time: i64, towards: i64): i64 {
    const step = max(1, <i64>(<f64>abs(towards - time) * LIMIT_SHARE));
    return time + (towards > time ? step : towards < time ? -step : 0);
  }

  private search(from: i64, to: i64, first: f64, last: f64, guess: i64): void {
    if (!(abs(last - first) > 0.25 * this.turn) && (to - from <= this.stride || isNaN(first + last))) return;
    if (to - from <= 1) return this.addJump(from, first, last);
    const middle = guess < from || guess > to ? from + ((to - from) >> 1) : max(from + 1, min(guess, to - 1));
    const value = this.angle.at(middle);
    if (isNaN(value)) {
      const before = this.beside(middle, from);
      const after = this.beside(middle, to);
      this.search(from, before, first, this.angle.at(before), i64.MIN_VALUE);
      this.addPassage(middle);
      return this.search(after, to, this.angle.at(after), last, i64.MIN_VALUE);
    }
    this.search(from, middle, first, value, guess);
    this.search(middle, to, value, last, guess);
  }

  /** The angle changes from `first` to `last` in the microsecond after a time. */
  private addJump(time: i64, first: f64, last: f64): void {
    if (abs(last - first) < 0.75 * this.turn) return this.addPassage(time);
    const least = this.least;
    const most = least + this.turn;
    const rises = first > last;
    const arrives = last == least || last == most;
    const keepsFirst = !arrives && (!rises || first == most);
    this.jump(time + <i64>arrives, rises ? most : least, rises ? least : most, keepsFirst);
  }

  /** It turns about in no time, as when one point passes through another, or over a pole. */
  private addPassage(time: i64): void {
    const out = this.out;
    const after = this.angle.at(this.beside(time + 1, this.end));
    if (time < out.lastTime || isNaN(after)) return;
    const before = time == out.lastTime ? NaN : this.angle.at(this.beside(time, out.lastTime));
    if (!isNaN(before)) this.jump(time, before, this.least == 0 ? 0 : before, false);
    this.jump(time, after, after, true);
  }

  private jump(time: i64, before: f64, after: f64, keepsFirst: bool): void {
    const out = this.out;
    // A time that has its value keeps it.
    if (time == out.lastTime) keepsFirst = true;
    out.push(time, before);
    out.close(keepsFirst);
    out.open(!keepsFirst);
    out.push(time, after);
  }
}
