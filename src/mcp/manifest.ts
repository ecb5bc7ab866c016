import { docOf, entriesOf, NAMES, signatureOf } from './lookup.js';
import { ANNOTATIONS, objectOf, type Schema, VALUE } from './schemas.js';

function toolOf(name: string): Schema {
  const entries = entriesOf(name);
  const overloads = entries.flatMap((entry) => entry.overloads);
  const types = [...new Set(overloads.flatMap(({ args }) => args))];
  const args = {
    type: 'array',
    items: objectOf({ type: { type: 'string', enum: types }, value: VALUE }, ['type', 'value']),
    minItems: Math.min(...overloads.map(({ required }) => required)),
    maxItems: Math.max(...overloads.map((overload) => overload.args.length)),
  };
  return {
    name,
    description: [docOf(entries), ...overloads.map((overload) => signatureOf(name, overload))].join('\n'),
    inputSchema: objectOf({ args }, ['args']),
    annotations: ANNOTATIONS,
  };
}

/** One tool for each function, in the form of the answer to `tools/list`. */
export const manifest = (): { tools: Schema[] } => ({ tools: NAMES.map(toolOf) });
