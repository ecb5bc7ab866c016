// An example is found by running a function on samples until it gives a result, so none can be stale.
import { TempointError } from '../../bindings/error.js';
import { call, type CallResult, type CatalogFunction, type JsonValue, type Overload } from '../catalog/index.js';
import type { Step } from './chain.js';
import { samplesOf } from './samples.js';

export interface Example extends Step {
  result: CallResult;
}

/** A function that reads a format is given a sample of its result, as this writes it. */
const WRITERS: [reader: RegExp, writer: string][] = [
  [/From(?:Binary|EWKB)$/, 'asBinary'],
  [/FromHexE?WKB$/, 'asHexWKB'],
  [/FromMFJSON$/, 'asMFJSON'],
];

/** The types that show most of what a function does come first. */
const PREFERRED = ['tgeompoint', 'tfloat', 'tstzspan'];

function choicesFor(name: string, { args, labels, required, result }: Overload): JsonValue[][] {
  const writer = WRITERS.find(([reader]) => reader.test(name))?.[1];
  if (writer) return [[call(writer, [[result, samplesOf(result)[0]]]).value]];
  if (args.length === 1 && args[0] === 'text') return [[...samplesOf(result), ...samplesOf('text')]];
  return args.slice(0, required).map((type, k) => {
    // A second argument of one type starts at the second sample.
    const samples = samplesOf(type, labels[k]);
    const start = args.slice(0, k).filter((other) => other === type).length % samples.length;
    return [...samples.slice(start), ...samples.slice(0, start)];
  });
}

function* combinations([first, ...rest]: JsonValue[][]): Generator<JsonValue[]> {
  if (first === undefined) return yield [];
  for (const value of first) for (const others of combinations(rest)) yield [value, ...others];
}

function attempt(name: string, types: readonly string[], values: JsonValue[]): Example | null {
  try {
    const result = call(
      name,
      values.map((value, k) => [types[k], value]),
    );
    if (result.value === null) return null;
    return { function: name, args: values.map((value, k) => ({ type: types[k], value })), result };
  } catch (error) {
    if (error instanceof TempointError && error.code !== 'INTERNAL') return null;
    throw error;
  }
}

/** A call that gives a result, or null if no samples suit. */
export function exampleOf({ name, overloads }: CatalogFunction): Example | null {
  const rank = ({ args }: Overload): number => [...PREFERRED, args[0]].indexOf(args[0]);
  for (const overload of [...overloads].sort((a, b) => rank(a) - rank(b))) {
    for (const values of combinations(choicesFor(name, overload))) {
      const example = attempt(name, overload.args, values);
      if (example) return example;
    }
  }
  return null;
}
