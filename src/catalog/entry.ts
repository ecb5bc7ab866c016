// An entry of the catalog: a function of MobilityDB, and the public method that does its work.
//
// A signature reads `TNumber, TNumber.base | TNumber.span, strict: boolean? -> TNumber`:
// - A capitalised word is a family of families.ts. It stands for the same member throughout a signature.
// - `.base`, `.set`, `.span`, `.spanset`, `.temporal` and `.box` name the related type of that member.
// - `a | b` takes either type, `a[]` is an array, `(a,b)[]` are rows, `a?` may be left out, and `name:` is a label.

/** One way to call a function, with every family resolved. */
export interface Overload {
  /** The SQL types of the arguments. */
  readonly args: readonly string[];
  /** A label for each argument, where the type does not say enough. */
  readonly labels: readonly (string | null)[];
  /** How many arguments must be given. */
  readonly required: number;
  /** The SQL type of the result. */
  readonly result: string;
}

/** Takes decoded arguments, of which none is null. Those left out are undefined. */
export type Run = (...args: never[]) => unknown;

export interface Entry {
  /** MobilityDB's name, and then any other names of the same function. */
  readonly names: readonly string[];
  readonly signatures: readonly string[];
  readonly method: string;
  readonly doc: string;
  readonly runner: (overload: Overload) => Run;
}

/** For an entry whose work depends on the SQL types, such as a constructor. */
export const byType = (runner: Entry['runner']): Pick<Entry, 'runner'> => ({ runner });

/** Calls a method of the first argument with the others, or reads its property. */
export function member(name: string): Run {
  return (self: Record<string, unknown>, ...rest: unknown[]) => {
    if (!(name in self)) throw new TypeError(`The catalog names a missing member, ${name}`);
    const value = self[name];
    return typeof value === 'function' ? value.apply(self, rest) : value;
  };
}

/** Calls a method of the second argument with the first, and then the others. */
export function flipped(name: string): Run {
  const run = member(name);
  return (first, second, ...rest) => run(second, first, ...rest);
}

/**
 * Makes an entry. `names` are separated by spaces. `method` is what a user of the API writes: a method's name, or
 * `TFloat.sequence` or `period()` for what is not called on a value. Without `run`, that method of the first argument
 * is called.
 */
export function entry(
  names: string,
  signatures: string | readonly string[],
  method: string,
  doc: string,
  run: Run | Pick<Entry, 'runner'> = member(method),
): Entry {
  const runner = typeof run === 'function' ? () => run : run.runner;
  return { names: names.split(' '), signatures: [signatures].flat(), method, doc, runner };
}

/** An entry whose name is that of its method. */
export const same = (name: string, signatures: string | string[], doc: string): Entry =>
  entry(name, signatures, name, doc);
