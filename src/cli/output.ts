// What commands print for people.
import { flagOf } from './flags.js';

/** Text from a file must not drive the terminal, so control characters are shown as escapes. */
export const plainText = (text: string): string =>
  text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Names the reader's options in a message as the flags that set them. */
export const withFlags = (message: string): string =>
  message
    .replaceAll('`readSeries`', '"tempoint series"')
    .replace(/the option `(\w+)`/g, (_, name: string) => flagOf(name));

/** With commas between thousands, whatever the locale. */
export const grouped = (value: number, decimals = 0): string =>
  value.toFixed(decimals).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ','));

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

/** A duration as h:mm:ss. */
export function clockDuration(seconds: number): string {
  const whole = Math.round(seconds);
  const pad = (part: number): string => String(Math.floor(part) % 60).padStart(2, '0');
  return `${Math.floor(whole / 3600)}:${pad(whole / 60)}:${pad(whole)}`;
}

/** An ISO time, to the second, as a table shows it. */
export const tableTime = (iso: string): string => iso.slice(0, 19).replace('T', ' ');
