// Cuts JSON into its features or records as it streams, so that a file may be larger than a string and each has a line.
import { invalid, overLimit } from '../../../bindings/error.js';
import { Char } from '../../text/characters.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { utf8 } from '../input/chunks.js';
import { ByteQueue } from '../input/queue.js';
import { latin1 } from '../input/text.js';

export type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const NULL = /* @__PURE__ */ utf8('null');
const MAX_DEPTH = 200;
const MAX_ITEM_BYTES = 500 * 2 ** 20;

export interface ItemHandler {
  /** An object at the top or in an array at the top, or with `list` one in the array at that path. */
  item(value: Json, line: number, list?: readonly string[]): void;
  /** The object around a list, without its items: first what comes before them, and at its end the whole. */
  wrapper(value: Json, line: number, list: readonly string[], isWhole: boolean): void;
  end(): void;
}

/** People leave a comma before a closing bracket, and Python writes NaN and Infinity. None is in doubt. */
export function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(
      text.replace(
        /("(?:[^"\\]|\\.)*"?)|,(?=\s*[\]}])|(NaN|-?Infinity)/gs,
        (_, string, nan) => string ?? (nan ? 'null' : ''),
      ),
    );
  }
}

export class JsonItems implements FormatReader {
  private readonly table: FixTable;
  private readonly handler: ItemHandler;
  /** The top-level object without its lists, and the item that is being read. */
  private readonly outer = new ByteQueue();
  private readonly inner = new ByteQueue();
  private target: ByteQueue | null = null;
  private depth = 0;
  /** The depth inside the array of items, or 0 outside it. */
  private listDepth = 0;
  private readonly lists: { path: readonly string[]; keys: string[] }[];
  /** The keys of the open members, as they are written, as deep as any list lies. */
  private readonly keys: string[] = [];
  /** The path of the last list in this top-level object. */
  private list: readonly string[] | undefined;
  private readonly skipsPrefixes: boolean;
  private inString = false;
  private previous = 0;
  private line = 1;
  private outerLine = 1;
  private innerLine = 1;

  /** `lists` are the paths of the arrays to stream. With `skipsPrefixes`, any text may stand between objects. */
  constructor(table: FixTable, handler: ItemHandler, lists: readonly (readonly string[])[], skipsPrefixes = false) {
    this.lists = lists.map((path) => ({ path, keys: path.map((key) => latin1(utf8(JSON.stringify(key)))) }));
    this.skipsPrefixes = skipsPrefixes;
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
      else if (this.skipsPrefixes && this.depth === 0 && byte !== Char.OpenObject) continue;
      else if (byte === Char.OpenObject || byte === Char.OpenArray) this.enter(byte, i, switchTo);
      else if (byte === Char.CloseObject || byte === Char.CloseArray) this.leave(i, switchTo);
      else if (this.target !== null) this.inString = byte === Char.Quote;
      else if (byte > Char.Space && byte !== Char.Comma && !(this.depth > 0 && NULL.includes(byte))) {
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
    } else if (
      this.listDepth === 0 &&
      this.lists.some(({ keys }) => depth < keys.length + +(byte === Char.OpenArray))
    ) {
      switchTo(this.outer, at + 1);
      const { keys } = this;
      keys[depth - 1] = /("(?:[^"\\]|\\.)*")\s*:\s*.$/.exec(latin1(this.outer.content.subarray(-300)))?.[1] ?? '';
      const isHere = (list: { keys: string[] }): boolean =>
        list.keys.length === depth && list.keys.every((key, level) => key === keys[level]);
      const path = byte === Char.OpenArray ? this.lists.find(isHere)?.path : undefined;
      if (path === undefined) return;
      switchTo(null, at + 1);
      this.listDepth = depth + 1;
      this.list = path;
      this.handler.wrapper(
        this.parse(this.outer, this.outerLine, `]${'}'.repeat(depth)}`),
        this.outerLine,
        path,
        false,
      );
    }
  }

  private leave(at: number, switchTo: (target: ByteQueue | null, at: number) => void): void {
    const depth = --this.depth;
    if (depth < 0) throw invalid(`Line ${this.line}: the JSON closes a bracket that is not open`);
    if (depth < this.listDepth) {
      this.listDepth = 0;
      if (depth > 0) switchTo(this.outer, at);
    } else if (depth === this.listDepth) {
      switchTo(null, at + 1);
      const [queue, line] = depth === 0 ? [this.outer, this.outerLine] : [this.inner, this.innerLine];
      const value = this.parse(queue, line);
      queue.drop(queue.length);
      const { list } = this;
      if (depth > 0 || list === undefined) return this.handler.item(value, line, list);
      this.list = undefined;
      this.handler.wrapper(value, line, list, true);
    }
  }

  private parse(queue: ByteQueue, line: number, ending = ''): Json {
    const text = this.table.text.decode(queue.content) + ending;
    let value: unknown;
    try {
      value = parseLeniently(text);
    } catch (error) {
      throw invalid(`The JSON that starts on line ${line} is malformed: ${(error as Error).message.slice(0, 200)}`);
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
