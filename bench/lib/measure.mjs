import Benchmark from 'benchmark';
import { flags } from './flags.mjs';

/** Results land here, so that the engine cannot drop the work. */
export const sink = { last: undefined };

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The microseconds that a call takes: the median over batches of at least 5 ms, garbage collection included. */
export function microseconds(call) {
  // The engine optimises WebAssembly and JavaScript in the background, once they have run for a while.
  const warm = performance.now() + flags.seconds * 400;
  for (let calls = 0; calls < 2 || performance.now() < warm; calls++) sink.last = call();
  const run = new Benchmark(() => (sink.last = call()), {
    maxTime: flags.seconds,
    minTime: 0.005,
    minSamples: 5,
    delay: 0,
  }).run();
  if (run.error) throw run.error;
  return median(run.stats.sample) * 1e6;
}

/** The least microseconds of a few runs, for work that is slow or asynchronous. */
export async function bestMicroseconds(call, runs = 3) {
  let best = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    sink.last = await call();
    best = Math.min(best, performance.now() - start);
  }
  return best * 1000;
}

/** Stops the suite unless the numbers of two results agree. */
export function checkAgreement(what, ours, theirs, tolerance = 1e-9) {
  const [a, b] = [[ours].flat(), [theirs].flat()];
  const near = (x, k) => Math.abs(x - b[k]) <= tolerance * Math.max(1, Math.abs(x), Math.abs(b[k]));
  if (a.length !== b.length || !a.every(near)) throw new Error(`${what}: the results differ: ${a} against ${b}`);
}
