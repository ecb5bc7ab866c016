// The last step of a job: shares with one key become a row, and the rows are put in order.
import type { Merge } from './definitions/index.js';

export type SortedRow = [sortKey: number[], row: unknown];

function compare([a]: SortedRow, [b]: SortedRow): number {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return a[k] - b[k];
  return 0;
}

export function mergedRows(
  merge: Merge<unknown, unknown>,
  shares: Iterable<unknown>,
  rankOf: (id: string) => number,
): SortedRow[] {
  const byKey = new Map<string, unknown>();
  for (const share of shares) {
    const key = merge.key(share);
    byKey.set(key, byKey.has(key) ? merge.combine(byKey.get(key), share) : share);
  }
  return Array.from(byKey.values(), (share): SortedRow => [merge.sortKey(share, rankOf), merge.finish(share)]).sort(
    compare,
  );
}

export function rankFinder(ids: readonly string[]): (id: string) => number {
  const ranks = new Map(ids.map((id, rank) => [id, rank]));
  return (id) => ranks.get(id) as number;
}

/** Lists that are each in order, as one, by merging halves. */
export function* interleaved(lists: readonly Iterable<SortedRow>[]): Generator<SortedRow> {
  if (lists.length < 2) return yield* lists[0] ?? [];
  const [left, right] = [interleaved(lists.slice(0, lists.length >> 1)), interleaved(lists.slice(lists.length >> 1))];
  let [a, b] = [left.next(), right.next()];
  while (!a.done || !b.done) {
    if (b.done || (!a.done && compare(a.value, b.value) <= 0)) {
      yield a.value;
      a = left.next();
    } else {
      yield b.value;
      b = right.next();
    }
  }
}
