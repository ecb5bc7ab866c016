// Google's encoded polyline: each integer is the difference from the last of its column, in groups of five bits.
// The arithmetic is in doubles, since times need more than 32 bits.

const OFFSET = 63;
const MORE = 32;

/** Encodes the rows of columns of integers, from `first` to before `end`. */
export function encodeDeltas(columns: readonly ArrayLike<number>[], first = 0, end = columns[0].length): string {
  let text = '';
  for (let i = first; i < end; i++) {
    for (const column of columns) {
      const delta = column[i] - (i === 0 ? 0 : column[i - 1]);
      let rest = delta < 0 ? -2 * delta - 1 : 2 * delta;
      for (; rest >= MORE; rest = Math.floor(rest / MORE)) text += String.fromCharCode(OFFSET + MORE + (rest % MORE));
      text += String.fromCharCode(OFFSET + rest);
    }
  }
  return text;
}

/** The rows of this many integers each, or null if the text is malformed. */
export function decodeDeltas(text: string, width: number): number[][] | null {
  const rows: number[][] = [];
  let row: number[] = [];
  let value = 0;
  let weight = 1;
  for (let i = 0; i < text.length; i++) {
    const group = text.charCodeAt(i) - OFFSET;
    value += (group % MORE) * weight;
    weight *= MORE;
    if (group < 0 || group >= 2 * MORE || !Number.isSafeInteger(value)) return null;
    if (group >= MORE) continue;
    row.push((rows.at(-1)?.[row.length] ?? 0) + (value % 2 === 1 ? -(value + 1) / 2 : value / 2));
    value = 0;
    weight = 1;
    if (row.length < width) continue;
    rows.push(row);
    row = [];
  }
  return weight === 1 && row.length === 0 ? rows : null;
}
