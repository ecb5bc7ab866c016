/**
 * Hoare's selection among the items from `low` to `high`: leaves no greater key before `rank` than from there on.
 * The items have `keyAt(index, dim)` and `swap(a, b)`.
 */
export function selectRank<Items>(items: Items, low: i32, high: i32, rank: i32, dim: i32): void {
  for (let seed: u32 = 1; low < high;) {
    // A scattered pivot, since coordinates often come in a regular pattern.
    seed = seed * 1664525 + 1013904223;
    const pivot = items.keyAt(low + <i32>((<u64>seed * <u64>(high - low)) >> 32), dim);
    let left = low;
    let right = high;
    while (left <= right) {
      while (items.keyAt(left, dim) < pivot) left++;
      while (items.keyAt(right, dim) > pivot) right--;
      if (left <= right) items.swap(left++, right--);
    }
    if (right < rank) low = left;
    if (left > rank) high = right;
  }
}
