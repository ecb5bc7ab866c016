import type { Stretch } from '../content.js';
import type { Clock } from '../shared/clock.js';
import { byId } from '../shared/dom.js';

/** How long one run through takes, at the usual pace. */
const RUN_MILLISECONDS = 60_000;

/** The clock, with its slider and its play button. Play passes over the times when there is nothing to see. */
export class Player {
  time = NaN;
  private readonly slider = byId<HTMLInputElement>('slider');
  private readonly button = byId<HTMLButtonElement>('play');
  private readonly clock: Clock;
  private readonly onTime: (time: number, share: number) => void;
  private stretches: Stretch[] = [];
  private span: Stretch = [0, 0];
  private busyTime = 0;
  private nextFrame: number | undefined;

  constructor(clock: Clock, onTime: (time: number, share: number) => void) {
    this.clock = clock;
    this.onTime = onTime;
    this.slider.addEventListener('input', () => this.seekShare(this.slider.valueAsNumber / Number(this.slider.max)));
    this.button.addEventListener('click', () => this.toggle());
  }

  /** Limits the clock to these times, which are in order. */
  cover(stretches: Stretch[]): void {
    this.stretches = stretches;
    this.span = [stretches[0][0], stretches[stretches.length - 1][1]];
    this.busyTime = stretches.reduce((sum, [from, to]) => sum + to - from, 0);
    this.slider.disabled = this.button.disabled = this.span[0] === this.span[1];
  }

  seek(time: number): void {
    const [from, to] = this.span;
    this.time = Math.max(from, Math.min(time, to));
    const share = from < to ? (this.time - from) / (to - from) : 0.5;
    this.slider.valueAsNumber = Math.round(share * Number(this.slider.max));
    byId('now').textContent = this.slider.ariaValueText = this.clock.text(this.time);
    this.onTime(this.time, share);
  }

  seekShare(share: number): void {
    this.seek(this.span[0] + share * (this.span[1] - this.span[0]));
  }

  toggle(): void {
    if (this.nextFrame !== undefined) return this.pause();
    if (this.time >= this.span[1]) this.seek(this.span[0]);
    this.button.ariaLabel = 'Pause';
    let last = performance.now();
    const advance = (): void => {
      // A tab that was hidden goes on from where it was.
      const elapsed = Math.min(performance.now() - last, 250);
      last = performance.now();
      const pace = Number(byId<HTMLSelectElement>('pace').value);
      const time = this.time + (elapsed * pace * this.busyTime) / RUN_MILLISECONDS;
      const [next] = this.stretches.find(([, to]) => to >= time && to > this.time) ?? [Infinity];
      this.seek(Math.max(time, next));
      if (this.time < this.span[1]) this.nextFrame = requestAnimationFrame(advance);
      else this.pause();
    };
    this.nextFrame = requestAnimationFrame(advance);
  }

  private pause(): void {
    cancelAnimationFrame(this.nextFrame ?? 0);
    this.nextFrame = undefined;
    this.button.ariaLabel = 'Play';
  }
}
