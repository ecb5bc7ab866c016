const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** The text, or only the two ends of a long one. */
export const abbreviated = (text: string): string =>
  text.length > 1000 ? `${text.slice(0, 600)} ... ${text.slice(-200)}` : text;

/** A value that shows as its text in template strings, `JSON.stringify` and `console.log`. */
export abstract class Printable {
  /** @internal The name of the class, which a minifier would change. */
  abstract get className(): string;

  /** The text that MobilityDB prints. */
  abstract toString(): string;

  /** Text that parses back to this value. */
  abstract toJSON(): string;

  /** @internal */
  get [Symbol.toStringTag](): string {
    return this.className;
  }

  /** @internal What `console.log` shows after the name of the class. */
  preview(): string {
    return abbreviated(this.toString());
  }

  /** @internal */
  [INSPECT](): string {
    return `${this.className} ${this.preview()}`;
  }
}
