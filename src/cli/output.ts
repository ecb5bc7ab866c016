// What commands print for people and for programs.
import { isoTime as isoMicros } from '../files/fixes.js';
import { type Timestamp } from '../time/timestamp.js';

/** Text from a file must not drive the terminal, so control characters are shown as escapes. */
export const plainText = (text: string): string =>
  text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Names the reader's options in a message as the flags that set them. */
export const withFlags = (message: string): string =>
  message.replace(/the option `(\w+)`/g, (_, name: string) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`);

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

/** A time as the JSON of every command has it. */
export const isoTime = (time: Timestamp): string => isoMicros(time.epochMicroseconds);

/** An ISO time in UTC, to the second, as a table shows it. */
export const tableTime = (iso: string): string => iso.slice(0, 19).replace('T', ' ');

export interface TableColumn<Row> {
  title: string;
  cell: (row: Row) => string;
  /** Numbers go to the right. */
  right?: boolean;
}

export function printTable<Row>(rows: readonly Row[], columns: readonly TableColumn<Row>[]): void {
  const padded = columns.map(({ title, cell, right }) => {
    const cells = [title, ...rows.map((row) => plainText(cell(row)))];
    const width = cells.reduce((widest, { length }) => Math.max(widest, Math.min(length, 60)), 0);
    return cells.map((text) => (right ? text.padStart(width) : text.padEnd(width)));
  });
  const lines = padded[0].map((_, row) =>
    padded
      .map((cells) => cells[row])
      .join('  ')
      .trimEnd(),
  );
  process.stdout.write(`${lines.join('\n')}\n`);
}

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}
