import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** The most bytes that the main entry point may take, minified and gzipped. */
export const SIZE_BUDGET = 150_000;

/** The bytes of a browser bundle of every export of an entry point, as it resolves from `folder`. */
export async function bundledSize(entry, folder) {
  const { outputFiles } = await build({
    stdin: { contents: `export * from '${entry}';`, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const { contents } = outputFiles[0];
  return { minified: contents.length, gzipped: gzipSync(contents).length };
}
