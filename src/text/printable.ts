import { THIS_COPY } from '../../bindings/error.js';

/** The text, or only the two ends of a long one. */
export const abbreviated = (text: string): string =>
  text.length > 1000 ? `${text.slice(0, 600)} ... ${text.slice(-200)}` : text;

interface Printable {
  /** The name of the class, which a minifier would change. */
  readonly className: string;
  /** What `console.log` shows after that name, if not the abbreviated text. */
  preview?(): string;
}

/** Whether something is a time, a set, a span, a box or a temporal value, whose `toJSON` gives its text. */
export const isValue = (value: unknown): value is { toJSON(): string } =>
  typeof value === 'object' && value !== null && THIS_COPY in value;

/** Makes the instances of a class show as their text in `console.log`, and by their class in messages. */
export function markAsValue(prototype: Printable): void {
  function inspect(this: Printable): string {
    return `${this.className} ${this.preview?.() ?? abbreviated(this.toString())}`;
  }
  function tag(this: Printable): string {
    return this.className;
  }
  Object.defineProperties(prototype, {
    [THIS_COPY]: { value: true },
    [Symbol.toStringTag]: { get: tag },
    [Symbol.for('nodejs.util.inspect.custom')]: { value: inspect },
  });
}
