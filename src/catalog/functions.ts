// The catalog by function name.
import type { Entry, Overload } from './entry.js';
import { overloadsOf } from './signatures.js';
import { ENTRIES } from './table.js';

/** A function of MobilityDB for some types. Several may share a name. */
export interface CatalogFunction {
  /** MobilityDB's name. */
  readonly name: string;
  /** Other names that call it. */
  readonly aliases: readonly string[];
  /** What it does, in a line. */
  readonly doc: string;
  /** The method or function of tempoint's API that does the same. */
  readonly method: string;
  /** The types that it takes and gives. */
  readonly overloads: readonly Overload[];
}

export interface Candidate extends Overload {
  readonly entry: Entry;
}

/** Describes every function of the catalog. */
export function functions(): CatalogFunction[] {
  return ENTRIES.map(({ names: [name, ...aliases], doc, method, signatures }) => ({
    name,
    aliases,
    doc,
    method,
    overloads: overloadsOf(signatures),
  }));
}

// Signatures are expanded on first use, which keeps start-up quick.
const expanded = new Map<string, Candidate[]>();

/** Every overload of a name, in any case. */
export function candidatesOf(name: string): readonly Candidate[] {
  const key = name.toLowerCase();
  const candidates =
    expanded.get(key) ??
    ENTRIES.filter(({ names }) => names.some((other) => other.toLowerCase() === key)).flatMap((entry) =>
      overloadsOf(entry.signatures).map((overload) => ({ ...overload, entry })),
    );
  if (candidates.length > 0) expanded.set(key, candidates);
  return candidates;
}
