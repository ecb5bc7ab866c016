// The library on another build of the core, side by side with the released one.
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { inlineCore } from '../../scripts/build/core.mjs';

export async function libraryWithCore(variant) {
  const core = {
    name: 'core',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^#wasm/ }, ({ path }) => ({ path, namespace: 'core' }));
      onLoad({ filter: /./, namespace: 'core' }, async ({ path }) => ({ contents: await inlineCore(variant, path) }));
    },
  };
  const outfile = resolve(`node_modules/.cache/tempoint/${variant}.mjs`);
  mkdirSync(resolve(outfile, '..'), { recursive: true });
  await build({
    entryPoints: ['dist/index.js'],
    outfile,
    bundle: true,
    format: 'esm',
    packages: 'external',
    plugins: [core],
  });
  return import(pathToFileURL(outfile));
}
