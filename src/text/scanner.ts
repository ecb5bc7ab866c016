import { describe, expected, invalid, type TempointError } from '../../bindings/error.js';

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;

/** A cursor over text, shared by every reader of MobilityDB's and WKT's syntax. Each method skips leading space. */
export class Scanner {
  readonly text: string;
  /** What is being read, such as `tfloat`, for messages. */
  readonly subject: string;
  position = 0;

  constructor(text: string, subject: string) {
    if (typeof text !== 'string') throw expected(`the text of a ${subject}`, text);
    this.text = text;
    this.subject = subject;
  }

  /** The next character that is not space, or '' at the end. */
  peek(): string {
    for (; ; this.position++) {
      const code = this.text.charCodeAt(this.position);
      if (code !== 32 && !(code >= 9 && code <= 13)) return this.text.charAt(this.position);
    }
  }

  /** Takes one character if it is next. */
  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  expect(character: string): void {
    if (!this.accept(character)) throw this.unexpected(`"${character}"`);
  }

  /** Takes a word, given in lower case, if it is next in any case. */
  acceptWord(word: string): boolean {
    this.peek();
    if (this.text.slice(this.position, this.position + word.length).toLowerCase() !== word) return false;
    this.position += word.length;
    return true;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): string | null {
    this.peek();
    const start = (pattern.lastIndex = this.position);
    if (!pattern.test(this.text)) return null;
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  /** A finite number. */
  number(): number {
    const digits = this.match(NUMBER);
    if (digits === null) throw this.unexpected('a finite number');
    const value = Number(digits);
    if (!Number.isFinite(value)) throw this.error(`${describe(digits)} is out of range`, this.position - digits.length);
    return value;
  }

  /** A 32-bit integer. */
  integer(): number {
    this.peek();
    const start = this.position;
    const digits = this.match(NUMBER);
    const value = digits !== null && /^[+-]?\d+$/.test(digits) ? Number(digits) : NaN;
    if ((value | 0) === value) return value | 0;
    this.position = start;
    throw this.unexpected('a 32-bit integer');
  }

  /** Text in double quotes with backslash escapes, or else bare text up to one of the delimiters. */
  string(delimiters: string): string {
    const quoted = this.accept('"');
    const { text, position: start } = this;
    let end = start;
    if (quoted) while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    else while (end < text.length && !delimiters.includes(text[end])) end++;
    if (quoted && end >= text.length) throw this.error('the quoted text is not closed', start - 1);
    if (!quoted && end === start) throw this.unexpected('text');
    this.position = quoted ? end + 1 : end;
    return quoted ? text.slice(start, end).replace(/\\(.)/gs, '$1') : text.slice(start, end).trimEnd();
  }

  expectEnd(): void {
    if (this.peek() !== '') throw this.unexpected('the end of the text');
  }

  unexpected(wanted: string): TempointError {
    const found = this.peek() === '' ? 'the end' : describe(this.text.slice(this.position, this.position + 24));
    return this.error(`expected ${wanted}, found ${found}`);
  }

  error(cause: string, position = this.position): TempointError {
    return invalid(`Invalid ${this.subject} at position ${position}: ${cause}`);
  }
}
