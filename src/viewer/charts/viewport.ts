import type { Stretch } from '../content.js';

/** The shortest time in view, in milliseconds. */
const NARROWEST = 10;

/** The stretch of time that all the charts show. It stays within the whole. */
export class Viewport {
  readonly whole: Stretch;
  shown: Stretch;
  private readonly onChange: () => void;

  constructor(whole: Stretch, onChange: () => void) {
    this.whole = this.shown = whole;
    this.onChange = onChange;
  }

  get length(): number {
    return this.shown[1] - this.shown[0];
  }

  show([from, to]: Stretch): void {
    const [first, last] = this.whole;
    const length = Math.max(to - from, NARROWEST);
    const start = Math.max(first, Math.min((from + to - length) / 2, last - length));
    this.shown = length >= last - first ? this.whole : [start, start >= last - length ? last : start + length];
    this.onChange();
  }

  /** Multiplies the length in view, and keeps a time where it is. */
  zoom(factor: number, around = this.timeAt(0.5)): void {
    this.show(this.shown.map((time) => around + (time - around) * factor) as Stretch);
  }

  /** Moves by a share of the length in view. */
  pan(share: number): void {
    this.show([this.timeAt(share), this.timeAt(1 + share)]);
  }

  timeAt(share: number): number {
    return this.shown[0] + share * this.length;
  }

  shareOf(time: number): number {
    return (time - this.shown[0]) / this.length;
  }
}
