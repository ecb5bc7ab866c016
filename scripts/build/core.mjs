// Compiles the modules that asconfig.json lists, and writes the files that load them on each runtime.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { hashOf } from './freshness.mjs';
import { inlineModule } from './inline.mjs';
import { readSignatures, writeWrappers } from './wrappers.mjs';

const CONFIG = 'asconfig.json';
const { modules } = JSON.parse(readFileSync(CONFIG, 'utf8'));

/** The compiler gives a custom runtime a shadow stack for its collector. Nothing here is collected. */
function dropShadowStack(program) {
  program.options.stackSize = 0;
  program.module.useShadowStack = false;
}

async function compile(target, { entry, wrappers, options = {} }) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = Object.entries(options).flatMap(([name, value]) => [
    `--${name}`,
    ...(value === true ? [] : [`${value}`]),
  ]);
  const result = {};
  const { error, stderr } = await asc.main(
    [entry, '--config', CONFIG, '--target', target, '-o', 'out.wasm', ...flags],
    {
      writeFile: (_name, bytes) => void (result.wasm = Buffer.from(bytes).toString('base64')),
      transforms: [
        { afterInitialize: dropShadowStack },
        { afterInitialize: (program) => void (result.signatures = wrappers && readSignatures(program, entry)) },
      ],
    },
  );
  process.stderr.write(stderr.toString());
  if (error) throw new Error(`${entry} does not compile: ${error.message}`);
  return result;
}

/** The files that a module is compiled from. */
function sourcesOf(entry) {
  const files = new Set([entry, 'assembly/base/runtime.ts', 'assembly/base/errors.ts']);
  for (const file of files) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from|import) '(\.[^']*)'/g)) {
      const stem = join(dirname(file), path);
      files.add([`${stem}.ts`, join(stem, 'index.ts')].find(existsSync) ?? file);
    }
  }
  return files;
}

/** A module in base64 and the signatures of its kernels. Compiling is slow, so results are kept by their sources. */
async function compiled(target, name) {
  const folder = 'node_modules/.cache/tempoint';
  const tools = [
    CONFIG,
    'scripts/build/core.mjs',
    'scripts/build/wrappers.mjs',
    'node_modules/assemblyscript/package.json',
  ];
  const file = `${folder}/${name}-${target}-${hashOf(...sourcesOf(modules[name].entry), ...tools)}.json`;
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));
  const module = await compile(target, modules[name]);
  mkdirSync(folder, { recursive: true });
  // Another build may be reading the same file.
  writeFileSync(`${file}.${process.pid}`, JSON.stringify(module));
  renameSync(`${file}.${process.pid}`, file);
  return module;
}

/** The source of a module that can stand in for `#wasm` or `#wasm/NAME`. */
export async function inlineCore(target, specifier = '#wasm') {
  const { wasm } = await compiled(target, specifier.split('/')[1] ?? 'core');
  return inlineModule(Buffer.from(wasm, 'base64'));
}

export async function buildCore(target) {
  mkdirSync('dist/wasm', { recursive: true });
  for (const [name, { wrappers }] of Object.entries(modules)) {
    const { wasm, signatures } = await compiled(target, name);
    const bytes = Buffer.from(wasm, 'base64');
    const stem = `dist/wasm/${name}`;
    writeFileSync(`${stem}.wasm`, bytes);
    writeFileSync(`${stem}.inline.js`, inlineModule(bytes));
    writeFileSync(`${stem}.workerd.js`, `export { default } from './${name}.wasm';\n`);
    writeFileSync(`${stem}.inline.d.ts`, 'declare const module: WebAssembly.Module;\nexport default module;\n');
    if (wrappers) writeFileSync(wrappers, writeWrappers(name, signatures));
  }
}
