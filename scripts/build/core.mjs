// Compiles assembly/ to WebAssembly, and writes the modules that load it on each runtime.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hashOf } from './freshness.mjs';
import { inlineModule } from './inline.mjs';
import { readSignatures, writeWrappers } from './wrappers.mjs';

const COMMON = ['--runtime', './assembly/base/runtime', '--use', 'abort=assembly/base/errors/abort'];
const SIMD = ['--enable', 'simd'];
const OPTIMISED = ['-O3', '--noAssert', '--uncheckedBehavior', 'always'];

const VARIANTS = {
  release: [...SIMD, ...OPTIMISED],
  /** The same source without SIMD, for the benchmark. */
  scalar: OPTIMISED,
  /** With assertions and bounds checks. */
  quick: [...SIMD, '--debug'],
};

/** The compiler gives a custom runtime a shadow stack for its collector. Nothing here is collected. */
function dropShadowStack(program) {
  program.options.stackSize = 0;
  program.module.useShadowStack = false;
}

async function compile(variant) {
  const { default: asc } = await import('assemblyscript/asc');
  const result = {};
  const { error, stderr } = await asc.main(['assembly/index.ts', '-o', 'core.wasm', ...COMMON, ...VARIANTS[variant]], {
    writeFile: (_name, bytes) => void (result.wasm = Buffer.from(bytes).toString('base64')),
    transforms: [
      { afterInitialize: dropShadowStack },
      { afterInitialize: (program) => void (result.signatures = readSignatures(program)) },
    ],
  });
  process.stderr.write(stderr.toString());
  if (error) throw new Error(`The core does not compile: ${error.message}`);
  return result;
}

/** The module in base64 and the signatures of its kernels. Compiling is slow, so results are kept by their sources. */
export async function compiledCore(variant) {
  const folder = 'node_modules/.cache/tempoint';
  const file = `${folder}/${variant}-${hashOf('assembly', 'scripts/build/core.mjs', 'scripts/build/wrappers.mjs', 'package-lock.json')}.json`;
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));
  const core = await compile(variant);
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, JSON.stringify(core));
  return core;
}

/** The source of a module that can stand in for #wasm. */
export const inlineCore = async (variant) => inlineModule(Buffer.from((await compiledCore(variant)).wasm, 'base64'));

export async function buildCore(variant) {
  const { wasm, signatures } = await compiledCore(variant);
  const bytes = Buffer.from(wasm, 'base64');
  mkdirSync('dist/wasm', { recursive: true });
  writeFileSync('dist/wasm/core.wasm', bytes);
  writeFileSync('dist/wasm/core.inline.js', inlineModule(bytes));
  writeFileSync('dist/wasm/core.workerd.js', "export { default } from './core.wasm';\n");
  writeFileSync('dist/wasm/core.inline.d.ts', 'declare const core: WebAssembly.Module;\nexport default core;\n');
  writeFileSync('bindings/kernels.ts', writeWrappers(signatures));
}
