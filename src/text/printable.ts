const INSPECT = Symbol.for('nodejs.util.inspect.custom');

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

  /** @internal */
  [INSPECT](): string {
    return `${this.className} ${this.toString()}`;
  }
}
