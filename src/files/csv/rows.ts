// Splits delimited text into cells without making a string, and knows the line on which each row starts.
import { overLimit } from '../../../bindings/error.js';
import { Char } from '../../text/characters.js';
import { unguardFormula } from '../cells/formula.js';
import { ByteQueue } from '../input/queue.js';
import type { LenientDecoder } from '../input/text.js';

const MAX_CELLS = 100_000;
const MAX_ROW_BYTES = 2 ** 28;

const NOT_CLOSED = -1;
const NEEDS_MORE = -2;

/** Takes runs of rows before they are split. */
export interface Skimmer {
  /** Told that the bytes have moved. */
  begin(): void;
  /** Reads whole rows from `start` on, the first of which is on this line, and returns where it stopped. */
  skim(bytes: Uint8Array, start: number, end: number, line: number): number;
  /** How many lines the last call read. */
  readonly breaks: number;
}

/** The end of the last whole line between two places, or else `start`. A final carriage return may be half of a break. */
export function afterLastBreak(bytes: Uint8Array, start: number, end: number): number {
  let at = bytes[end - 1] === Char.Return ? end - 1 : end;
  while (at > start && bytes[at - 1] !== Char.LineFeed && bytes[at - 1] !== Char.Return) at--;
  return at;
}

/** For a short cell this is several times as fast as a decoder. */
function shortAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > 12) return undefined;
  let text = '';
  for (let at = start; at < end; at++) {
    if (bytes[at] > 0x7f) return undefined;
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** Calls back for each row that is not empty. During the call, its fields describe that row. */
export class Rows {
  bytes: Uint8Array = new Uint8Array();
  /** Cell i runs from `bounds[2 * i]` to `bounds[2 * i + 1]`, inside any quotes. */
  bounds = new Int32Array(64);
  count = 0;
  line = 1;
  /** Whether the input ends in this row, without a line break. */
  isUnterminated = false;
  /** Whether the input ended before a quote was closed. */
  endsInQuote = false;
  skimmer: Skimmer | undefined;
  /** The callback may set this, to be spared the other rows. */
  isStopped = false;

  private readonly separator: number;
  private readonly endsCell = new Uint8Array(256);
  private readonly decoder: LenientDecoder;
  private readonly onRow: (row: Rows) => void;
  private readonly queue = new ByteQueue();
  /** A long row is tried again only when the queue has doubled, which keeps the time linear. */
  private retryAt = 0;
  private breaksInQuotes = 0;

  constructor(separator: string, decoder: LenientDecoder, onRow: (row: Rows) => void) {
    this.separator = separator.charCodeAt(0);
    this.endsCell[this.separator] = this.endsCell[Char.LineFeed] = this.endsCell[Char.Return] = 1;
    this.decoder = decoder;
    this.onRow = onRow;
  }

  isEmpty(cell: number): boolean {
    return cell >= this.count || this.bounds[2 * cell] === this.bounds[2 * cell + 1];
  }

  /** The trimmed text of a cell, which is empty if the row is shorter. */
  text(cell: number): string {
    if (cell >= this.count) return '';
    const start = this.bounds[2 * cell];
    const end = this.bounds[2 * cell + 1];
    const text = shortAscii(this.bytes, start, end) ?? this.decoder.decode(this.bytes.subarray(start, end));
    return unguardFormula((this.bytes[start - 1] === Char.Quote ? text.replaceAll('""', '"') : text).trim());
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  write(chunk: Uint8Array): void {
    const { queue } = this;
    queue.push(chunk);
    if (queue.length < this.retryAt) return;
    queue.drop(this.split(afterLastBreak(queue.bytes, 0, queue.length), false, -1));
    this.retryAt = 2 * queue.length;
    if (queue.length > MAX_ROW_BYTES)
      throw overLimit(`Line ${this.line} is over 256 MB long, or its quote is not closed`);
  }

  end(): void {
    const { queue } = this;
    const terminated = queue.length === 0 || [Char.LineFeed, Char.Return].includes(queue.bytes[queue.length - 1]);
    if (!terminated) queue.push(Uint8Array.of(Char.LineFeed));
    this.split(queue.length, true, terminated ? -1 : queue.length);
  }

  /** Splits the bytes before `end`, the last of which is a line break, and returns how many it used. */
  private split(end: number, isFinal: boolean, addedBreak: number): number {
    const { separator, endsCell, skimmer } = this;
    const bytes = (this.bytes = this.queue.bytes);
    let at = 0;
    skimmer?.begin();
    while (at < end && !this.isStopped) {
      if (skimmer) {
        at = skimmer.skim(bytes, at, end, this.line);
        this.line += skimmer.breaks;
        if (at === end) break;
      }
      const rowStart = at;
      let { bounds } = this;
      let filled = 0;
      let byte: number;
      this.breaksInQuotes = 0;
      do {
        while ((byte = bytes[at]) === Char.Space) at++;
        if (filled === bounds.length) bounds = this.widen();
        const close = byte === Char.Quote ? this.closingQuote(at + 1, end, isFinal) : NOT_CLOSED;
        if (close === NEEDS_MORE) return rowStart;
        bounds[filled++] = close < 0 ? at : at + 1;
        if (close >= 0) at = close;
        while (endsCell[(byte = bytes[at])] === 0) at++;
        bounds[filled++] = close < 0 ? at : close;
        at++;
      } while (byte === separator);
      if (byte === Char.Return && at < end && bytes[at] === Char.LineFeed) at++;
      this.count = filled >> 1;
      this.isUnterminated = at === addedBreak;
      if (filled > 2 || bounds[1] > bounds[0]) this.onRow(this);
      this.line += 1 + this.breaksInQuotes;
    }
    return at;
  }

  private widen(): Int32Array<ArrayBuffer> {
    if (this.bounds.length > 2 * MAX_CELLS) throw overLimit(`Line ${this.line} has over ${MAX_CELLS} cells`);
    const wider = new Int32Array(2 * this.bounds.length);
    wider.set(this.bounds);
    return (this.bounds = wider);
  }

  /** A quote that is not closed at the end of a cell is an ordinary character, so that it cannot swallow rows. */
  private closingQuote(start: number, end: number, isFinal: boolean): number {
    const { bytes, endsCell } = this;
    let breaks = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte > Char.Quote) continue;
      if (byte === Char.LineFeed || (byte === Char.Return && bytes[at + 1] !== Char.LineFeed)) breaks++;
      if (byte !== Char.Quote) continue;
      let next = at + 1;
      if (bytes[next] === Char.Quote) {
        at++;
        continue;
      }
      while (bytes[next] === Char.Space && endsCell[Char.Space] === 0) next++;
      if (endsCell[bytes[next]] === 0) return NOT_CLOSED;
      this.breaksInQuotes += breaks;
      return at;
    }
    this.endsInQuote ||= isFinal;
    return isFinal ? NOT_CLOSED : NEEDS_MORE;
  }
}
