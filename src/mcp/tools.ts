// A few tools reach the whole catalog, which has more functions than a client can list.
import { invalid } from '../../bindings/error.js';
import { callChain, callOne, type Step } from './chain.js';
import { exampleOf } from './examples.js';
import { docOf, entriesOf, NAMES, search, signatureOf, TYPE_LIST } from './lookup.js';
import { objectOf, type Schema, VALUE } from './schemas.js';

export interface Tool {
  title: string;
  description: string;
  input: Schema;
  /** Takes an input that fits the schema. */
  run: (input: never) => object;
}

const SHOWN_SIGNATURES = 3;
const MAX_STEPS = 50;

function searchTool({ query, type, limit = 10 }: { query: string; type?: string; limit?: number }): object {
  const names = search(query, type);
  const found = names.slice(0, limit).map((name) => {
    const entries = entriesOf(name, type);
    const signatures = entries.flatMap(({ overloads }) => overloads.map((overload) => signatureOf(name, overload)));
    const moreSignatures = Math.max(0, signatures.length - SHOWN_SIGNATURES);
    return { name, doc: docOf(entries), signatures: signatures.slice(0, SHOWN_SIGNATURES), moreSignatures };
  });
  const hint = 'Try other words, or list the functions of a type with an empty query.';
  return { total: names.length, functions: found, ...(names.length === 0 && { hint }) };
}

function describeTool({ function: name, type }: { function: string; type?: string }): object {
  const entries = entriesOf(name, type);
  if (entries.length === 0)
    throw invalid(`${name} neither takes nor gives ${type}. Leave out the type to see what does`);
  const forms = entries.map((entry) => ({
    doc: entry.doc,
    signatures: entry.overloads.map((overload) => signatureOf(entry.name, overload)),
    typescript: entry.method,
    example: exampleOf(entry),
  }));
  return { name: entries[0].name, aliases: [...new Set(entries.flatMap(({ aliases }) => aliases))], forms };
}

const FUNCTION = { type: 'string', description: "MobilityDB's name of a function, such as atTime, in any case." };
const TYPE = { type: 'string', description: `An SQL type: ${TYPE_LIST}. Add [] for an array.` };
const TYPE_FILTER = { type: 'string', description: 'Only what takes or gives this SQL type, such as tgeogpoint.' };
const EARLIER = {
  type: 'integer',
  minimum: 1,
  description: 'In place of type and value: the result of this earlier step, counting from 1.',
};

function callOf(argument: Schema): Schema {
  const args = { type: 'array', description: 'In the order of a signature.', items: argument };
  return objectOf({ function: FUNCTION, args }, ['function', 'args']);
}

export const TOOLS: Record<string, Tool> = {
  search: {
    title: 'Search the functions',
    description: `Finds functions by name or purpose, among ${NAMES.length} for values that change over time, moving points, time spans and boxes.`,
    input: objectOf(
      {
        query: {
          type: 'string',
          maxLength: 500,
          description: 'A few words, such as "nearest approach". Empty lists all.',
        },
        type: TYPE_FILTER,
        limit: { type: 'integer', minimum: 1, maximum: 200, description: 'How many to give. 10 by default.' },
      },
      ['query'],
    ),
    run: searchTool,
  },
  describe: {
    title: 'Describe a function',
    description: 'Gives the signatures of a function, and an example call with its result.',
    input: objectOf({ function: FUNCTION, type: TYPE_FILTER }, ['function']),
    run: describeTool,
  },
  call: {
    title: 'Call a function',
    description:
      'Calls one function and gives {type, value}. The value is null where there is no result, such as outside the time of a value.',
    input: callOf(objectOf({ type: TYPE, value: VALUE }, ['type', 'value'])),
    run: callOne,
  },
  chain: {
    title: 'Call several functions in a row',
    description:
      'Runs calls in order and gives the result of the last. An argument {"step": 1} is the result of the first call, ' +
      'so long values need not be repeated. End with asMFJSON or asHexWKB to get those formats.',
    input: objectOf(
      {
        steps: {
          type: 'array',
          minItems: 1,
          maxItems: MAX_STEPS,
          items: callOf(objectOf({ type: TYPE, value: VALUE, step: EARLIER }, [])),
        },
      },
      ['steps'],
    ),
    run: ({ steps }: { steps: Step[] }) => callChain(steps),
  },
};
