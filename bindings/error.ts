/**
 * Why a call failed.
 * - `INVALID_INPUT`: an argument is wrong.
 * - `UNSUPPORTED`: the input is valid, but tempoint does not handle it.
 * - `LIMIT`: the input or the result is too large.
 * - `INTERNAL`: a fault in tempoint.
 */
export type ErrorCode = 'INVALID_INPUT' | 'UNSUPPORTED' | 'LIMIT' | 'INTERNAL';

/** The one error that tempoint throws. Every value stays usable after it. */
export class TempointError extends Error {
  /** The same in every copy of the package, where `instanceof` would fail. */
  override readonly name = 'TempointError';
  /** The kind of failure. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

export const invalid = (message: string): TempointError => new TempointError('INVALID_INPUT', message);
export const unsupported = (message: string): TempointError => new TempointError('UNSUPPORTED', message);
export const overLimit = (message: string): TempointError => new TempointError('LIMIT', message);
export const internal = (message: string): TempointError => new TempointError('INTERNAL', message);

/** Marks the prototypes of this copy of the package. Another copy has a symbol of its own. */
export const THIS_COPY = Symbol();

const VALUE_CLASSES =
  /^(T(Bool|Int|Float|Text|Geo[mg]Point)|(Int|Float)(Set|Span|SpanSet)|(Text|Timestamp|Period)Set|Timestamp|Period|S?TBox|Geometry)$/;

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

const isOfOtherCopy = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !(THIS_COPY in value) && VALUE_CLASSES.test(tagOf(value));

/** For where a value of an unknown class would be taken for something else, or for unequal. */
export function refuseOtherCopy(value: unknown): void {
  if (isOfOtherCopy(value)) throw invalid(`Cannot use ${describe(value)}`);
}

/** A short description of any argument, for a message. It never calls the argument's own methods. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  const tag = tagOf(value);
  const name = tag === 'Object' ? 'an object' : `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag}`;
  return isOfOtherCopy(value)
    ? `${name} from another copy of tempoint. Install one version (npm dedupe), or pass its text`
    : name;
}

/** For a class whose constructor trusts its arguments, and whose factory has the same name in lower case. */
export const notWithNew = (name: string): TempointError => invalid(`Use ${name.toLowerCase()}(), not new ${name}()`);

export const expected = (what: string, got: unknown): TempointError =>
  invalid(`Expected ${what}, got ${describe(got)}`);

/** Runs a step whose errors do not know where they arose, and starts their messages with the place. */
export function located<T>(place: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof TempointError ? new TempointError(error.code, `${place}: ${error.message}`) : error;
  }
}
