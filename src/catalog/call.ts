// Calls a function by its name, choosing the overload as SQL does.
import { describe, expected, invalid, TempointError, unsupported } from '../../bindings/error.js';
import { string } from '../base/arguments.js';
import type { JsonValue } from './codec.js';
import { type Candidate, candidatesOf } from './functions.js';
import { canonicalType, castCost, decode, encode } from './types.js';

/** An argument: its SQL type, and its value as JSON. */
export type CallArgument = readonly [type: string, value: JsonValue];

/** A result: its SQL type, and its value as JSON. */
export interface CallResult {
  /** Such as `tfloat` or `tstzspan[]`. */
  readonly type: string;
  /** Null where SQL gives NULL. */
  readonly value: JsonValue;
}

const SHOWN_OVERLOADS = 6;

function typesOf(args: readonly CallArgument[]): string[] {
  if (!Array.isArray(args)) throw expected('the arguments as an array', args);
  return Array.from(args, (arg: unknown) => {
    if (!Array.isArray(arg) || arg.length !== 2) throw expected('an argument as [type, value]', arg);
    return canonicalType(string(arg[0], 'the name of a type'));
  });
}

function costOf({ args, required }: Candidate, types: readonly string[]): number {
  if (types.length < required || types.length > args.length) return Infinity;
  return types.reduce((sum, type, k) => sum + castCost(type, args[k], types), 0);
}

function noOverload(name: string, types: readonly string[], candidates: readonly Candidate[]): TempointError {
  const near = candidates.filter(({ args }) => args[0] === types[0]);
  const choices = (near.length > 0 ? near : candidates).map(
    ({ args, required }) => `(${args.map((type, k) => (k < required ? type : `${type}?`)).join(', ')})`,
  );
  const more = choices.length > SHOWN_OVERLOADS ? ` and ${choices.length - SHOWN_OVERLOADS} more` : '';
  const given = types.slice(0, 12).join(', ');
  return invalid(`${name} does not take (${given}). It takes ${choices.slice(0, SHOWN_OVERLOADS).join(', ')}${more}`);
}

/** The overloads that fit, the nearest first. Only untyped text can need more than the first. */
function resolve(name: string, types: readonly string[]): Candidate[] {
  const candidates = candidatesOf(string(name, 'the name of a function'));
  if (candidates.length === 0) throw unsupported(`There is no function ${describe(name)}`);
  const fitting = candidates.filter((candidate) => costOf(candidate, types) < Infinity);
  if (fitting.length === 0) throw noOverload(name, types, candidates);
  fitting.sort((a, b) => costOf(a, types) - costOf(b, types));
  const isGuess = types.some((type, k) => type !== fitting[0].args[k] && type.startsWith('text'));
  return isGuess ? fitting : fitting.slice(0, 1);
}

/** The first overload whose types can read the arguments. */
function bind(overloads: readonly Candidate[], args: readonly CallArgument[]): [Candidate, unknown[]] {
  let firstError: unknown;
  for (const overload of overloads) {
    try {
      return [overload, args.map(([, value], k) => decode(overload.args[k], value))];
    } catch (error) {
      if (!(error instanceof TempointError)) throw error;
      firstError ??= error;
    }
  }
  throw firstError;
}

/** Sees the decoded arguments and their types before the function runs, and may throw. */
export type Check = (values: readonly unknown[], types: readonly string[]) => void;

/** As `call`, with the result as the API gives it. */
export function evaluate(name: string, args: readonly CallArgument[], check?: Check): { type: string; value: unknown } {
  const overloads = resolve(name, typesOf(args));
  if (args.some(([, value]) => value === null)) return { type: overloads[0].result, value: null };
  const [overload, values] = bind(overloads, args);
  check?.(values, overload.args);
  const result = overload.entry.runner(overload)(...(values as never[]));
  return { type: overload.result, value: result };
}

/**
 * Calls a function by its MobilityDB name, in any case. Trailing arguments may be left out, integers stand for floats,
 * text stands for any type, and a null argument gives null.
 */
export function call(name: string, args: readonly CallArgument[]): CallResult {
  const { type, value } = evaluate(name, args);
  return { type, value: encode(type, value) };
}
