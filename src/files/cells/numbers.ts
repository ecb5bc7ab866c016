// Numbers and coordinates as people and spreadsheets write them.
import { Char } from '../../text/characters.js';

export type DecimalMark = '.' | ',';

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The fast path: digits with an optional sign and mark, where one exact division gives the nearest double. Else NaN. */
export function plainNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const negative = bytes[start] === Char.Minus;
  const first = negative ? start + 1 : start;
  let markAt = -1;
  let digits = 0;
  for (let i = first; i < end; i++) {
    const digit = bytes[i] - Char.Zero;
    if (digit >>> 0 < 10) digits = digits * 10 + digit;
    else if (digit === mark - Char.Zero && markAt < 0) markAt = i;
    else return NaN;
  }
  if (end - first <= (markAt < 0 ? 0 : 1) || end - first > 22 || digits > Number.MAX_SAFE_INTEGER) return NaN;
  const value = markAt < 0 ? digits : digits / POWERS_OF_TEN[end - markAt - 1];
  return negative ? -value : value;
}

const SIMPLE = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\s])(?:\d{2,3}\1)*\d{3}(?:(?!\1)[.,]\d*)?$/;
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(?:|n\/?a|nan|nat|null|none|nil|undefined|unknown|[-–—?.]|--|\\n|#[a-z/0]+[!?]?)$/i;

/** Replaces the typographic minus, and the full-width forms of East Asian keyboards. */
export const inAscii = (text: string): string =>
  text.replace(/[−！-～]/g, (mark) => (mark === '−' ? '-' : mark.normalize('NFKC')));

/** Whether a cell stands for no value, in a column of numbers or times. */
export const isMissing = (text: string): boolean => MISSING.test(text);

/** A NaN or a spreadsheet's error is no value either, but it says that something went wrong. */
export const isBlank = (text: string): boolean => isMissing(text) && !/^(?:nan$|#)/i.test(text);

/** Spreadsheets may show -1.5 as (1.5) or as 1.5-. Only where a number is expected can that be told from a label. */
export const withMinusFirst = (text: string): string => text.replace(/^\((\d[\d.,]*)\)$|^(\d[\d.,]*)-$/, '-$1$2');

/** Whether the one mark in a number may as well separate thousands, as in 1,234. */
export const hasEitherMark = (text: string): boolean => EITHER.test(text);

/** NaN unless the text is a finite number. `mark` decides only the form 1,234; without it that mark is decimal. */
export function parseNumber(text: string, mark?: DecimalMark): number {
  let plain = inAscii(text);
  if (!SIMPLE.test(plain) || (mark !== undefined && EITHER.test(plain) && !plain.includes(mark))) {
    const group = GROUPED.exec(plain)?.[1];
    if (group === undefined) return NaN;
    plain = plain.replaceAll(group, '');
  }
  const value = Number(plain.replace(',', '.'));
  return Number.isFinite(value) ? value : NaN;
}

/** The decimal mark that these cells show, if they show one. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  let votesForComma = 0;
  for (const cell of cells) {
    if (EITHER.test(cell) || Number.isNaN(parseNumber(cell))) continue;
    const group = SIMPLE.test(cell) ? undefined : GROUPED.exec(cell)?.[1];
    const mark = group === '.' ? ',' : group === ',' ? '.' : /[.,]/.exec(cell)?.[0];
    if (mark !== undefined) votesForComma += mark === ',' ? 1 : -1;
  }
  return votesForComma === 0 ? undefined : votesForComma > 0 ? ',' : '.';
}

const ANGLE =
  /^([NSEW+-]?) ?(\d+(?:[.,]\d+)?)(?: ?[°º:] ?| |(?=[NSEW]?$))(?:(\d+(?:[.,]\d+)?)(?: ?['′’:] ?| |(?=[NSEW]?$))(?:(\d+(?:[.,]\d+)?) ?(?:["″”]|'')? ?)?)?([NSEW]?)$/i;

/** Decimal degrees, or degrees, minutes and seconds, with a sign or one of the two given hemispheres, such as `NS`. */
export function parseDegrees(text: string, hemispheres: string): number {
  const plain = inAscii(text);
  if (SIMPLE.test(plain)) return parseNumber(plain);
  const parts = ANGLE.exec(plain);
  if (parts === null || (parts[1] && parts[5])) return NaN;
  const [degrees, minutes, seconds] = parts.slice(2, 5).map((part) => parseNumber(part ?? '0'));
  const side = (parts[1] || parts[5] || '+').toUpperCase();
  if (minutes >= 60 || seconds >= 60 || !`+-${hemispheres}`.includes(side)) return NaN;
  return ('-SW'.includes(side) ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}
