/** The last of `count` indices that passes a test which holds up to some index, or 0. */
export function lastWhere(count: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >>> 1;
    if (test(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
