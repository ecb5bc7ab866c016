// Checks for what plain JavaScript can pass. `name` says in the message which argument is meant.
import { describe, expected, invalid } from '../../bindings/error.js';

export function finiteNumber(value: unknown, name = 'a finite number'): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw expected(name, value);
  return value;
}

export function positiveNumber(value: unknown, name: string): number {
  if (typeof value !== 'number' || !(value > 0 && value < Infinity)) throw expected(`${name} above zero`, value);
  return value;
}

export function nonNegativeNumber(value: unknown, name: string): number {
  if (typeof value !== 'number' || !(value >= 0 && value < Infinity)) throw expected(`${name} of zero or more`, value);
  return value;
}

export function int32(value: unknown, name = 'a 32-bit integer'): number {
  if (typeof value !== 'number' || (value | 0) !== value) throw expected(name, value);
  return value | 0;
}

export function flag(value: unknown, name = 'true or false'): boolean {
  if (typeof value !== 'boolean') throw expected(name, value);
  return value;
}

export function optionalFlag(value: unknown, name: string, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  if (typeof value !== 'boolean') throw expected(`${name} to be true or false`, value);
  return value;
}

export function string(value: unknown, name = 'a string'): string {
  if (typeof value !== 'string') throw expected(name, value);
  return value;
}

export function oneOf<T extends string>(value: unknown, choices: readonly T[], name: string): T {
  if (!choices.includes(value as T)) throw expected(`${name} to be one of ${choices.join(', ')}`, value);
  return value as T;
}

/** The names of all of a type's options. The compiler refuses a list that lacks one. */
type AllNames<T, Names extends readonly unknown[]> = Names & ([keyof T] extends [Names[number]] ? unknown : never);

/**
 * An options object, or an empty one for `undefined`. With `names`, any other key is an error, since a misspelt option
 * would leave a default in its place. Helpers that read only some of a function's options pass no names.
 */
export function optionsOf<T extends object, const Names extends readonly (keyof T)[]>(
  options: T | undefined,
  names?: AllNames<T, Names>,
): Partial<T> {
  if (options === undefined) return {};
  // The entries of a Map would be lost, and those of an array or a temporal value taken for names.
  if (Object.prototype.toString.call(options) !== '[object Object]') throw expected('an object of options', options);
  const stray = names && Object.keys(options).find((key) => !names.includes(key as keyof T));
  if (stray !== undefined) throw invalid(`Unknown option ${describe(stray)}: expected one of ${names?.join(', ')}`);
  return options;
}

/** Refuses a typed array whose buffer was transferred or has shrunk. Any search of one throws, even from its end. */
function checkAttached(items: unknown): void {
  try {
    if (ArrayBuffer.isView(items)) (items as Uint8Array).indexOf(0, Infinity);
  } catch {
    throw invalid(`The buffer of ${describe(items)} has been transferred or has shrunk`);
  }
}

/** The items of an array or another iterable, but not of a string. */
export function itemsOf<T>(items: Iterable<T>, name: string): readonly T[] {
  if (typeof items !== 'object' || typeof items?.[Symbol.iterator] !== 'function') throw expected(name, items);
  checkAttached(items);
  // Holes become undefined, so that the check of each item sees them.
  return Array.from(items);
}

/** An array or a typed array. */
export function arrayLike(column: unknown, name: string): ArrayLike<unknown> {
  if (!Array.isArray(column) && !(ArrayBuffer.isView(column) && 'length' in column))
    throw expected(`${name} to be an array`, column);
  checkAttached(column);
  return column as ArrayLike<unknown>;
}

export function record<T>(value: T, name: string): T & Record<string, unknown> {
  if (typeof value !== 'object' || value === null) throw expected(`${name} to be an object`, value);
  return value as T & Record<string, unknown>;
}

/** A unit given as an option. */
export interface UnitOptions<Unit> {
  /** The unit of the arguments and of the result. */
  unit?: Unit;
}

/** A unit, alone or as `{ unit }`. */
export type UnitInput<Unit> = Unit | UnitOptions<Unit>;

export const unitOf = <Unit extends string>(input: UnitInput<Unit> | undefined): Unit | undefined =>
  typeof input === 'object' ? optionsOf(input, ['unit']).unit : input;

/** For an object of data, in which an option would be passed over. */
export function refuseOptionsIn(data: object, names: readonly string[]): void {
  for (const name in data) {
    if (names.includes(name) && (data as Record<string, unknown>)[name] !== undefined)
      throw invalid(`${name} is an option: pass it in the next argument`);
  }
}

/** Makes methods refuse a unit or options after their last argument. What `map` passes to a callback is neither. */
export function refuseSurplus<Owner>(prototype: Owner, names: readonly (keyof Owner & string)[]): void {
  for (const name of names) {
    const method = prototype[name] as (...args: unknown[]) => unknown;
    function checked(this: Owner, ...args: unknown[]): unknown {
      const surplus = args[method.length];
      if (typeof surplus === 'string' || Object.prototype.toString.call(surplus) === '[object Object]')
        throw invalid(`${name}() takes no unit and no options, got ${describe(surplus)}`);
      return method.apply(this, args);
    }
    Object.defineProperty(prototype, name, { value: checked });
  }
}
