// The values of a column as the text of a CSV's cells.
import { toHex } from '../../binary/bytes.js';
import { isTime } from '../cells/times.js';
import { isoTime } from '../fixes.js';
import { isWords, type Kind, type Values, type Vector, wordAt } from './source.js';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const textOfWord = (word: Uint8Array): string => decoder.decode(word);

/** Older writers do not mark their text. */
function textOfBytes(bytes: Uint8Array): string {
  const text = bytes.some((byte) => byte < 9) ? '\ufffd' : textOfWord(bytes);
  return text.includes('\ufffd') ? toHex(bytes) : text;
}

export const isTimeKind = (kind: Kind): boolean => kind === 'time' || kind === 'local time' || kind === 'date';
export const isNumberKind = (kind: Kind): boolean => kind === 'number' || kind === 'integer';

export function textOfNumber(value: number, kind: Kind): string {
  if (Number.isNaN(value)) return '';
  if (kind === 'boolean') return String(value === 1);
  if (isNumberKind(kind) || !isTime(value)) return String(value);
  const text = isoTime(BigInt(value));
  if (kind === 'time') return text;
  return kind === 'date' ? text.slice(0, 10) : text.slice(kind === 'clock' ? 11 : 0, -1);
}

export function textAt(values: Values, index: number, kind: Kind): string {
  if (index < 0) return '';
  if (!isWords(values)) return textOfNumber(values[index], kind);
  return (kind === 'binary' ? textOfBytes : textOfWord)(wordAt(values, index));
}

export const placeOf = ({ codes }: Vector, row: number): number => (codes ? codes[row] : row);

export const cellAt = (vector: Vector, row: number, kind: Kind): string =>
  textAt(vector.values, placeOf(vector, row), kind);
