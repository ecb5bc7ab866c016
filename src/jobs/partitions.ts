// Shares the ids out among partitions, and time among slices, from what the scan has counted.
import type { Plan } from '../files/batches/index.js';
import type { Budget } from './budget.js';
import type { Scanned } from './scan.js';
import { bucketOf } from './thread.js';

export interface Partition {
  /** Its buckets. */
  from: number;
  to: number;
  /** The places of its ids in the input, rising. */
  ranks: number[];
  rows: number;
  /** Whether its one bucket holds other ids too. */
  isShared: boolean;
}

/** Enough for threads that are not equally quick to end together. */
const TASKS_A_THREAD = 16;

/** Further columns make a row cost more, so that fewer fit. */
export function weightOfRow(scanned: readonly Scanned[]): number {
  const widest = scanned.reduce(
    (most, { runs }) => runs.reduce((sofar, { names }) => Math.max(sofar, names.length), most),
    3,
  );
  return 1 + (widest - 3) / 4;
}

function rowsByRank(scanned: readonly Scanned[], ids: readonly string[]): Float64Array {
  const ranks = new Map(ids.map((id, rank) => [id, rank]));
  const rows = new Float64Array(ids.length);
  for (const { findings, counts } of scanned)
    counts.forEach((count, code) => (rows[ranks.get(findings?.ids[code] as string) as number] += count));
  return rows;
}

/** The largest come first. Only one that is a single track has more than `most` rows. */
export function partitionsOf(
  scanned: readonly Scanned[],
  plan: Plan,
  buckets: number,
  wanted: number,
  most: number,
  threads: number,
): Partition[] {
  const rowsOf = rowsByRank(scanned, plan.ids);
  const target = Math.min(wanted, threads > 1 ? plan.rows / (threads * TASKS_A_THREAD) : Infinity);
  const members = Array.from({ length: buckets }, (): number[] => []);
  plan.ids.forEach((id, rank) => members[bucketOf(id, buckets)].push(rank));

  const partitions: Partition[] = [];
  const add = (bucket: number, ranks: number[], isShared: boolean): void => {
    const rows = ranks.reduce((sum, rank) => sum + rowsOf[rank], 0);
    const last = partitions.at(-1);
    const isAlike = last?.isShared === isShared && (!isShared || last.from === bucket);
    if (!isAlike || last.rows + rows > (isShared ? most : target)) {
      partitions.push({ from: bucket, to: bucket + 1, ranks, rows, isShared });
      return;
    }
    for (const rank of ranks) last.ranks.push(rank);
    Object.assign(last, { to: bucket + 1, rows: last.rows + rows });
  };
  members.forEach((ranks, bucket) => {
    if (ranks.length > 1 && ranks.reduce((sum, rank) => sum + rowsOf[rank], 0) > most)
      for (const rank of ranks) add(bucket, [rank], true);
    else if (ranks.length > 0) add(bucket, ranks, false);
  });
  for (const { ranks } of partitions) ranks.sort((a, b) => a - b);
  return partitions.sort((a, b) => b.rows - a.rows);
}

/** Times that cut weighted samples into shares of about one size. */
export function bordersAmong(samples: [time: number, weight: number][], size: number): number[] {
  const borders: number[] = [];
  let filled = 0;
  for (const [time, weight] of samples.sort((a, b) => a[0] - b[0])) {
    if (filled >= size && time !== borders.at(-1)) {
      borders.push(time);
      filled = 0;
    }
    filled += weight;
  }
  return borders;
}

export function sliceBorders(
  scanned: readonly Scanned[],
  plan: Plan,
  { sliceFixes }: Budget,
  threads: number,
): BigInt64Array {
  const weighted: [number, number][] = [];
  for (const { part, samples } of scanned) {
    const { isMonthFirst } = plan.sources[plan.parts.get(part)?.firstSource as number];
    for (let at = 0; at < samples.length; at += 3)
      weighted.push([samples[at] + (isMonthFirst ? samples[at + 1] : 0), samples[at + 2]]);
  }
  // Each slice costs something for every track, so there are no more than memory and the threads call for.
  const count = Math.ceil(plan.rows / sliceFixes / threads) * threads;
  return BigInt64Array.from(bordersAmong(weighted, plan.rows / count), (time) => BigInt(Math.round(time)));
}
