// Cuts JSON into its features as it streams, so that a file may be larger than a string and each feature has a line.
import { invalid, overLimit } from '../../../bindings/error.js';
import { Char } from '../../text/characters.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { ByteQueue } from '../input/queue.js';
import { latin1 } from '../input/text.js';

export type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const MAX_DEPTH = 200;
const MAX_ITEM_BYTES = 500 * 2 ** 20;

export interface ItemHandler {
  /** An object at the top, or in an array at the top, or in a `features` array. */
  item(value: Json, line: number): void;
  /** The rest of an object that has `features`: first what comes before them, and at its end the whole. */
  collection(value: Json): void;
  end(): void;
}

export class JsonItems implements FormatReader {
  private readonly table: FixTable;
  private readonly handler: ItemHandler;
  /** The top-level object without its features, and the item that is being read. */
  private readonly outer = new ByteQueue();
  private readonly inner = new ByteQueue();
  private target: ByteQueue | null = null;
  private depth = 0;
  /** The depth inside the array of items, or 0 outside it. */
  private listDepth = 0;
  private isCollection = false;
  private inString = false;
  private previous = 0;
  private line = 1;
  private outerLine = 1;
  private innerLine = 1;

  constructor(table: FixTable, handler: ItemHandler) {
    this.table = table;
    this.handler = handler;
  }

  write(chunk: Uint8Array): void {
    let from = 0;
    const switchTo = (target: ByteQueue | null, at: number): void => {
      this.target?.push(chunk.subarray(from, at));
      this.target = target;
      from = at;
    };
    for (let i = 0; i < chunk.length; i++) {
      const byte = chunk[i];
      const { previous } = this;
      const isEscaped = this.inString && previous === Char.Backslash;
      this.previous = isEscaped ? 0 : byte;
      if (byte === Char.Return || (byte === Char.LineFeed && previous !== Char.Return)) this.line++;
      if (this.inString) this.inString = byte !== Char.Quote || isEscaped;
      else if (byte === Char.OpenObject || byte === Char.OpenArray) this.enter(byte, i, switchTo);
      else if (byte === Char.CloseObject || byte === Char.CloseArray) this.leave(i, switchTo);
      else if (this.target !== null) this.inString = byte === Char.Quote;
      else if (byte > Char.Space && byte !== Char.Comma) {
        throw invalid(`Line ${this.line}: expected a JSON object, found ${JSON.stringify(String.fromCharCode(byte))}`);
      }
    }
    switchTo(this.target, chunk.length);
    if (this.inner.length + this.outer.length > MAX_ITEM_BYTES)
      throw overLimit(`Line ${this.line}: one feature is over 500 MB`);
  }

  private enter(byte: number, at: number, switchTo: (target: ByteQueue | null, at: number) => void): void {
    const depth = this.depth++;
    if (depth > MAX_DEPTH) throw overLimit(`Line ${this.line}: the JSON is nested over ${MAX_DEPTH} deep`);
    if (depth === 0 && byte === Char.OpenArray) this.listDepth = 1;
    else if (depth === 0) {
      this.outerLine = this.line;
      switchTo(this.outer, at);
    } else if (depth === this.listDepth) {
      this.innerLine = this.line;
      switchTo(this.inner, at);
    } else if (depth === 1 && byte === Char.OpenArray && !this.isCollection) {
      switchTo(this.outer, at + 1);
      if (!/"features"\s*:\s*\[$/.test(latin1(this.outer.content.subarray(-200)))) return;
      switchTo(null, at + 1);
      this.listDepth = 2;
      this.isCollection = true;
      this.handler.collection(this.parse(this.outer, this.outerLine, ']}'));
    }
  }

  private leave(at: number, switchTo: (target: ByteQueue | null, at: number) => void): void {
    const depth = --this.depth;
    if (depth < 0) throw invalid(`Line ${this.line}: the JSON closes a bracket that is not open`);
    if (depth < this.listDepth) {
      this.listDepth = 0;
      if (depth === 1) switchTo(this.outer, at);
    } else if (depth === this.listDepth) {
      switchTo(null, at + 1);
      const [queue, line] = depth === 0 ? [this.outer, this.outerLine] : [this.inner, this.innerLine];
      const value = this.parse(queue, line);
      queue.drop(queue.length);
      if (depth > 0 || !this.isCollection) return this.handler.item(value, line);
      this.isCollection = false;
      this.handler.collection(value);
    }
  }

  private parse(queue: ByteQueue, line: number, ending = ''): Json {
    const text = this.table.text.decode(queue.content) + ending;
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      try {
        // People leave a comma before a closing bracket, and Python writes NaN and Infinity. None is in doubt.
        value = JSON.parse(
          text.replace(
            /("(?:[^"\\]|\\.)*"?)|,(?=\s*[\]}])|(NaN|-?Infinity)/gs,
            (_, string, nan) => string ?? (nan ? 'null' : ''),
          ),
        );
      } catch (error) {
        throw invalid(`The JSON that starts on line ${line} is malformed: ${(error as Error).message.slice(0, 200)}`);
      }
    }
    if (!isObject(value)) throw invalid(`Line ${line}: expected a JSON object, found an array`);
    return value;
  }

  end(): void {
    if (this.depth > 0)
      throw invalid(`Line ${this.line}: the JSON ends before its brackets close, so it may be cut short`);
    this.handler.end();
  }
}
