// Writes bindings/kernels.ts: one typed function for each export of the core, which passes its arguments in and its
// result out. Each is straight-line code, so a call costs no dispatch and a bundler can drop the unused ones.

const INTERNAL_EXPORTS = new Set(['startScratch', 'allocate']);

const list = (array) => ({ type: array, pass: (x) => `marshal.passList(${x})`, take: `marshal.takeList(${array}, $)` });
const plain = (type) => ({ type, pass: (x) => x, take: '$' });
const resident = (type, take) => ({ type, take, resident: true, pass: (x) => `${x}.address` });

/** How each type of the core crosses the boundary. */
const TYPES = {
  void: plain('void'),
  i32: plain('number'),
  f64: plain('number'),
  i64: plain('bigint'),
  u32: { ...plain('number'), take: '$ >>> 0' },
  bool: { type: 'boolean', pass: (x) => `+${x}`, take: '$ !== 0' },
  Block: resident('Block', 'marshal.takeBlock($)'),
  Blocks: { type: 'Block[]', many: true, pass: (x) => `marshal.passBlocks(${x})`, take: 'marshal.takeBlocks($)' },
  Floats: list('Float64Array'),
  Micros: list('BigInt64Array'),
  Ints: list('Int32Array'),
  Bytes: list('Uint8Array'),
  Text: { type: 'string', pass: (x) => `marshal.passText(${x})`, take: 'marshal.takeText($)' },
  Position: { type: 'marshal.Position', take: 'marshal.takePosition($)' },
  Results: { type: 'marshal.Results', take: 'marshal.takeResults($)' },
};

/** Any other class of the core is a flat buffer that JavaScript keeps without reading it. */
const packed = (name) => resident(`Packed<'${name}'>`, 'marshal.takePacked($)');

/** The exports of an AssemblyScript program, with the names of their types. */
export function readSignatures(program) {
  const exportsOf = (file) => [...(file.exports ?? []), ...(file.exportsStar ?? []).flatMap(exportsOf)];
  const isEnum = (kernel, name) => kernel.lookup(name, true)?.declaration.values !== undefined;
  const typeOf = (kernel, node) => {
    const name = node.name.identifier.text;
    return { name: isEnum(kernel, name) ? 'i32' : name, nullable: node.isNullable };
  };
  return exportsOf(program.filesByName.get('assembly/index'))
    .filter(([name]) => !INTERNAL_EXPORTS.has(name))
    .map(([name, kernel]) => ({
      name,
      parameters: kernel.declaration.signature.parameters.map((p) => [p.name.text, typeOf(kernel, p.type)]),
      result: typeOf(kernel, kernel.declaration.signature.returnType),
    }));
}

function wrapper({ name, parameters, result }) {
  const crossing = (type) => ({ ...(TYPES[type.name] ?? packed(type.name)), nullable: type.nullable });
  const inputs = parameters.map(([id, type]) => ({ id, ...crossing(type) }));
  const output = crossing(result);
  const typeOf = ({ type, nullable }) => (nullable ? `${type} | null` : type);
  const declared = (input) => `${input.id}: ${input.many ? 'readonly ' : ''}${typeOf(input)}`;
  const passed = ({ id, pass, nullable }) => (nullable ? `${id} === null ? 0 : ${pass(id)}` : pass(id));

  const operands = inputs.filter((input) => input.resident || input.many);
  const few = operands.length <= 2 && operands.every((input) => !input.many && !input.nullable);
  const ids = operands.map(({ id, many, nullable }) =>
    many ? `...${id}` : nullable ? `...(${id} ? [${id}] : [])` : id,
  );
  const begin = few ? `beginCall(${ids.join(', ')})` : `beginCallWithAll([${ids.join(', ')}])`;
  const call = `(${begin}.${name}(${inputs.map(passed).join(', ')}) as ${result.name === 'i64' ? 'bigint' : 'number'})`;
  const taken = output.nullable ? `$ === 0 ? null : ${output.take}` : output.take;
  return `export function ${name}(${inputs.map(declared).join(', ')}): ${typeOf(output)} {
  try {
    ${result.name === 'void' ? `void ${call};` : `const $ = ${call};\n    return ${taken};`}
  } catch (error) {
    throw recover(error);
  }
}
`;
}

export const writeWrappers = (signatures) => `// Generated from the exports of assembly/index.ts by npm run build.
import type { Block } from './block.js';
import { beginCall, beginCallWithAll, recover } from './cache.js';
import * as marshal from './marshal.js';
import type { Packed } from './packed.js';

${signatures.map(wrapper).join('\n')}`;
