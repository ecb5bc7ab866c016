import { overLimit } from '../../../bindings/error.js';
import { Char } from '../../text/characters.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { ByteQueue } from '../input/queue.js';

const MAX_LINE_BYTES = 2 ** 20;

/** A log with a record on each line. */
export abstract class LineReader implements FormatReader {
  protected readonly table: FixTable;
  protected line = 0;
  /** Whether the input ends in this line, without a line break. */
  protected isUnterminated = false;
  private readonly queue = new ByteQueue();

  constructor(table: FixTable) {
    this.table = table;
  }

  /** For each line that is not empty, trimmed. */
  protected abstract read(text: string): void;

  protected abstract finish(): void;

  private readLines(end: number): void {
    const lines = this.table.text.decode(this.queue.bytes.subarray(0, end)).split(/\r\n|[\n\r]/);
    if (lines.at(-1) === '') lines.pop();
    this.queue.drop(end);
    for (const line of lines) {
      const text = line.trim();
      this.line++;
      if (text !== '') this.read(text);
    }
  }

  write(chunk: Uint8Array): void {
    const { queue } = this;
    const held = queue.length;
    queue.push(chunk);
    // A carriage return at the very end may be half of a line break.
    const last = chunk.findLastIndex(
      (byte, i) => byte === Char.LineFeed || (byte === Char.Return && i < chunk.length - 1),
    );
    if (last >= 0) this.readLines(held + last + 1);
    if (queue.length > MAX_LINE_BYTES) throw overLimit(`Line ${this.line + 1} is over 1 MB long`);
  }

  end(): void {
    const { queue } = this;
    this.isUnterminated = queue.bytes[queue.length - 1] !== Char.Return;
    this.readLines(queue.length);
    this.finish();
  }
}
