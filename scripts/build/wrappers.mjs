// Writes the wrappers of a module: one typed function for each of its exports, which passes its arguments in and its
// result out. Each is straight-line code, so a call costs no dispatch and a bundler can drop the unused ones.

const INTERNAL_EXPORTS = new Set(['allocate']);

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
export function readSignatures(program, entry) {
  const exportsOf = (file) => [...(file.exports ?? []), ...(file.exportsStar ?? []).flatMap(exportsOf)];
  const typeOf = (kernel, node) => {
    const name = node.name.identifier.text;
    const declaration = kernel.lookup(name, true)?.declaration;
    // TypeScript reads an enum from the file that declares it, which must therefore compile in both languages.
    const enumFile = declaration?.values && declaration.range.source.internalPath;
    return { name, enumFile, nullable: node.isNullable };
  };
  return exportsOf(program.filesByName.get(entry.replace(/\.ts$/, '')))
    .filter(([name]) => !INTERNAL_EXPORTS.has(name))
    .map(([name, kernel]) => ({
      name,
      parameters: kernel.declaration.signature.parameters.map((p) => [p.name.text, typeOf(kernel, p.type)]),
      result: typeOf(kernel, kernel.declaration.signature.returnType),
    }));
}

function wrapper({ name, parameters, result }, isCore) {
  const crossing = (type) => ({
    ...(TYPES[type.name] ?? (type.enumFile ? plain : packed)(type.name)),
    nullable: type.nullable,
  });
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
  const exports = isCore ? begin : `(${begin}, exportsOf(module))`;
  const call = `(${exports}.${name}(${inputs.map(passed).join(', ')}) as ${result.name === 'i64' ? 'bigint' : 'number'})`;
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

export function writeWrappers(module, signatures) {
  const types = signatures.flatMap(({ parameters, result }) => [...parameters.map(([, type]) => type), result]);
  const enums = types
    .filter((type) => type.enumFile)
    .map(({ name, enumFile }) => `import type { ${name} } from '../${enumFile}.js';`);
  const isCore = module === 'core';
  return `// Generated from the exports of the module "${module}" by npm run build.
${isCore ? '' : `import module from '#wasm/${module}';\nimport { exportsOf } from './instance.js';`}
${[...new Set(enums)].join('\n')}
import type { Block } from './block.js';
import { beginCall, beginCallWithAll, recover } from './cache.js';
import * as marshal from './marshal.js';
import type { Packed } from './packed.js';

${signatures.map((signature) => wrapper(signature, isCore)).join('\n')}`;
}
