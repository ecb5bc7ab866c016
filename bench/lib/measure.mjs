import Benchmark from 'benchmark';
import { flags } from './flags.mjs';

/** Results land here, so that the engine cannot drop the work. */
export const sink = { last: undefined };

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The microseconds that a call takes: the median over batches of at least 5 ms, garbage collection included. */
export function microseconds(call) {
  // Warming up lets the engine optimise, and the heap reach the size at which results reuse its pages.
  const start = performance.now();
  let calls = 0;
  for (; calls < 2 || performance.now() < start + flags.seconds * 2000; calls++) sink.last = call();
  // The benchmark package compiles its loop anew for each batch, which would cost more than the shortest calls do.
  const repeats = Math.ceil((0.1 * calls) / (performance.now() - start));
  const repeated = () => {
    for (let k = 0; k < repeats; k++) sink.last = call();
  };
  const run = new Benchmark(repeated, { maxTime: flags.seconds, minTime: 0.005, minSamples: 5, delay: 0 }).run();
  if (run.error) throw run.error;
  return (median(run.stats.sample) * 1e6) / repeats;
}

function batchMicroseconds(call, repeats) {
  const start = performance.now();
  for (let k = 0; k < repeats; k++) sink.last = call();
  return ((performance.now() - start) * 1000) / repeats;
}

/**
 * The microseconds of a call on some input and on ten times as much, and their ratio. Batches of the two take turns,
 * so that the machine's changes of speed reach both, and go through as much input, so that both collect garbage.
 */
export function growth(small, large) {
  const rounds = [];
  let repeats = 1;
  const warm = performance.now() + flags.seconds * 2000;
  while (rounds.length < 9 || performance.now() < warm + flags.seconds * 2000) {
    const isWarm = performance.now() > warm;
    const round = [batchMicroseconds(small, 10 * repeats), batchMicroseconds(large, repeats)];
    repeats = Math.ceil(10_000 / round[1]);
    if (isWarm) rounds.push(round);
  }
  return {
    small: median(rounds.map(([time]) => time)),
    large: median(rounds.map(([, time]) => time)),
    ratio: median(rounds.map(([before, after]) => after / before)),
  };
}

/** The median ratio of the time of one call to that of another, over batches that take turns. */
export function timeRatio(call, other) {
  const ratios = [];
  let repeats = 1;
  const warm = performance.now() + flags.seconds * 1000;
  while (ratios.length < 9 || performance.now() < warm + flags.seconds * 2000) {
    const isWarm = performance.now() > warm;
    const [ours, theirs] = [batchMicroseconds(call, repeats), batchMicroseconds(other, repeats)];
    repeats = Math.ceil(10_000 / theirs);
    if (isWarm) ratios.push(ours / theirs);
  }
  return median(ratios);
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
