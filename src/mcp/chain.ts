// Runs calls one after another, each of which may take the results of those before.
import { invalid, located } from '../../bindings/error.js';
import { evaluate } from '../catalog/call.js';
import type { CallArgument, CallResult, JsonValue } from '../catalog/index.js';
import { encode } from '../catalog/types.js';
import { Geometry } from '../geometry/geometry.js';
import { TemporalValue } from '../index.js';
import { isValue } from '../text/printable.js';
import { isFunction, knownType, noSuchFunction } from './lookup.js';
import { checkHeld, checkPrintable, checkWork } from './sizes.js';

/** A value with its SQL type, or the number of an earlier step. */
export interface Argument {
  type?: string;
  value?: unknown;
  step?: number;
}

export interface Step {
  function: string;
  args: Argument[];
}

type Result = ReturnType<typeof evaluate>;

/** Text would round a value, and take far more memory. The catalog takes values and geometries as they are. */
function lossless({ type, value }: Result): JsonValue {
  if (value instanceof TemporalValue && value.type === type) return value as never;
  if (value instanceof Geometry) return value as never;
  if (isValue(value)) return value.toJSON();
  if (!type.endsWith('[]') || !Array.isArray(value)) return encode(type, value);
  return value.map((item) => lossless({ type: type.slice(0, -2), value: item }));
}

/** Turns MF-JSON and hex WKB into the text that the catalog takes. No text of a type looks like either. */
function asText(type: string, value: unknown): JsonValue {
  if (Array.isArray(value) && type.endsWith('[]')) return value.map((item) => asText(type.slice(0, -2), item));
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const isJson = /^\s*\{\s*"\w+"\s*:/.test(text);
  const isHex = typeof value === 'string' && /^0[01][\da-f]+$/i.test(value);
  const reader = `${type}${isJson ? 'FromMFJSON' : 'FromHexWKB'}`;
  if (!(isJson || isHex) || !isFunction(reader)) return value as JsonValue;
  return lossless(evaluate(reader, [['text', text]]));
}

function resolved({ type, value, step }: Argument, earlier: readonly Result[]): CallArgument {
  if (step === undefined) {
    if (type === undefined || value === undefined) {
      throw invalid('Expected a type and a value, such as {"type": "float", "value": 2.5}');
    }
    return [type, asText(knownType(type), value)];
  }
  if (value !== undefined) throw invalid('Expected either a value or a step, got both');
  const result = earlier[step - 1];
  if (result === undefined) throw invalid(`Step ${step} does not come before this one. Steps count from 1`);
  return [result.type, lossless(result)];
}

function run({ function: name, args }: Step, earlier: readonly Result[]): Result {
  if (!isFunction(name)) throw noSuchFunction(name);
  const given = args.map((argument, k) => located(`Argument ${k + 1}`, () => resolved(argument, earlier)));
  return evaluate(name, given, (values, types) => checkWork(name, values, types));
}

function printed({ type, value }: Result): CallResult {
  checkPrintable(value);
  return { type, value: encode(type, value) };
}

export const callOne = (step: Step): CallResult => printed(run(step, []));

/** The result of the last step. A null passes through later steps, so `nullFromStep` says where it arose. */
export function callChain(steps: readonly Step[]): CallResult & { nullFromStep?: number } {
  const results: Result[] = [];
  for (const [k, step] of steps.entries()) {
    results.push(located(`Step ${k + 1}`, () => run(step, results)));
    checkHeld(results.map(({ value }) => value));
  }
  const last = printed(results[results.length - 1]);
  return last.value === null ? { ...last, nullFromStep: results.findIndex(({ value }) => value == null) + 1 } : last;
}
