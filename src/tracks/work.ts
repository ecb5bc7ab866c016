// Long work is a generator, so that one loop can report on it and pause it.
import { expected } from '../../bindings/error.js';
import { optionsOf } from '../base/arguments.js';

/** Settings of work that may take long. */
export interface WorkOptions {
  /** Called some thirty times a second with the share that is done, from 0 to 1, and with 1 at the end. */
  onProgress?: (share: number) => void;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** It yields the share that is done, after each small step. */
export type Work<Result> = Generator<number, Result, void>;

const BUSY_MS = 30;
/** Some hosts stop the clock while code runs, so steps are counted too. */
const BUSY_STEPS = 20_000;

/** A timer, unlike a promise, lets the events that would abort a signal be handled. */
const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

export async function perform<Result>(work: Work<Result>, options: WorkOptions | undefined): Promise<Result> {
  const { onProgress, signal } = optionsOf(options);
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw expected('onProgress to be a function', onProgress);
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') throw expected('an AbortSignal', signal);
  for (;;) {
    signal?.throwIfAborted();
    const started = performance.now();
    let step = work.next();
    for (let steps = 1; !step.done; steps++) {
      const elapsed = performance.now() - started;
      if (elapsed > BUSY_MS || (elapsed === 0 && steps > BUSY_STEPS)) break;
      step = work.next();
    }
    onProgress?.(step.done ? 1 : step.value);
    if (step.done) return step.value;
    await pause();
  }
}

/** Does the work at once. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Work as a part of larger work, whose share that is done goes from `from` to `to` meanwhile. */
export function* within<Result>(work: Work<Result>, from: number, to: number): Work<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield from + step.value * (to - from);
  }
}
