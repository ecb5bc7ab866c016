// JSON from outside: parsing it, and walking it with errors that say where.
import { describe, invalid, overLimit, TempointError } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import { type ScannedColumns, scannedColumns } from './scanned-columns.js';

const MAX_DEPTH = 64;

/** Refuses deep nesting, and blanks any comma before a closing bracket, which OGC's own example has. */
function tidied(text: string): string {
  const pieces: string[] = [];
  let kept = 0;
  for (let at = 0, depth = 0, comma = -1; at < text.length; at++) {
    const character = text[at];
    if (character <= ' ') continue;
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"';) at += text[at] === '\\' ? 2 : 1;
    } else if (character === '[' || character === '{') {
      if (++depth > MAX_DEPTH) throw overLimit(`MF-JSON is nested more than ${MAX_DEPTH} deep at position ${at}`);
    } else if (character === ']' || character === '}') {
      depth--;
      if (comma >= 0) pieces.push(text.slice(kept, (kept = comma + 1) - 1));
    }
    comma = character === ',' ? at : -1;
  }
  pieces.push(text.slice(kept));
  return pieces.join(' ').replace(/^\uFEFF/, ' ');
}

function parse(text: string): unknown {
  const tidy = tidied(text);
  try {
    return JSON.parse(tidy);
  } catch (error) {
    throw invalid(`Invalid MF-JSON: ${(error as Error).message}`);
  }
}

const NO_RUNS: readonly ScannedColumns[] = [];

/** A value within a JSON document. */
export class Json {
  readonly value: unknown;
  private readonly parent: Json | null;
  private readonly key: string | number;
  /** Arrays that the core has read. In the document, each is replaced by an array of its index alone. */
  private readonly runs: readonly ScannedColumns[];

  private constructor(value: unknown, parent: Json | null, key: string | number, runs: readonly ScannedColumns[]) {
    this.value = value;
    this.parent = parent;
    this.key = key;
    this.runs = runs;
  }

  /** From text, or from what `JSON.parse` made of it. */
  static of(input: unknown): Json {
    return new Json(typeof input === 'string' ? parse(input) : input, null, '', NO_RUNS);
  }

  /** Like `of`, but the core reads arrays of numbers, points and times, which `run` then gives. Null if it cannot. */
  static scanned(text: string): Json | null {
    const results = kernels.scanJsonRuns(text);
    if (results === null) return null;
    const runs = scannedColumns(results, false);
    const outline = runs.map((run, index) => `${text.slice(runs[index - 1]?.end ?? 0, run.start)}[${index}]`);
    try {
      return new Json(parse(outline.join('') + text.slice(runs.at(-1)?.end ?? 0)), null, '', runs);
    } catch {
      return null;
    }
  }

  get run(): ScannedColumns | undefined {
    const { value } = this;
    return Array.isArray(value) && typeof value[0] === 'number' ? this.runs[value[0]] : undefined;
  }

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  object(): Record<string, unknown> {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) throw this.unexpected('an object');
    return value as Record<string, unknown>;
  }

  array(): readonly unknown[] {
    if (!Array.isArray(this.value)) throw this.unexpected('an array');
    return this.value;
  }

  string(): string {
    if (typeof this.value !== 'string') throw this.unexpected('a string');
    return this.value;
  }

  flag(fallback: boolean): boolean {
    if (this.exists && typeof this.value !== 'boolean') throw this.unexpected('true or false');
    return (this.value as boolean | undefined) ?? fallback;
  }

  get(key: string): Json {
    const object = this.object();
    return new Json(Object.hasOwn(object, key) ? object[key] : undefined, this, key, this.runs);
  }

  item(index: number): Json {
    return new Json(this.array()[index], this, index, this.runs);
  }

  items(): Json[] {
    return Array.from(this.array(), (_, index) => this.item(index));
  }

  /** Such as `$.sequences[2].datetimes`. */
  get path(): string {
    const { parent, key } = this;
    return parent === null ? '$' : parent.path + (typeof key === 'number' ? `[${key}]` : `.${key}`);
  }

  unexpected(wanted: string): TempointError {
    return this.error(`expected ${wanted}, found ${this.value === undefined ? 'nothing' : describe(this.value)}`);
  }

  error(cause: string): TempointError {
    return invalid(`Invalid MF-JSON at ${this.path}: ${cause}`);
  }

  unsupported(what: string): TempointError {
    return new TempointError('UNSUPPORTED', `${what} is not supported, at ${this.path} of the MF-JSON`);
  }

  /** Runs a step whose errors do not know where they are. */
  within<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw error instanceof TempointError && error.code === 'INVALID_INPUT' ? this.error(error.message) : error;
    }
  }
}
