// Bundles each entry point. Shared code goes to common chunks, so that all entry points see the same classes.
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { shimWkx } from './shim-wkx.mjs';

const ENTRY_POINTS = {
  index: 'src/index.ts',
  tracks: 'src/tracks/index.ts',
  files: 'src/files/index.ts',
  catalog: 'src/catalog/index.ts',
  pg: 'src/pg/index.ts',
  proj: 'src/proj/index.ts',
  h3: 'src/h3/index.ts',
  cli: 'src/cli/main.ts',
};

export async function bundle() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  rmSync('dist/chunks', { recursive: true, force: true });
  await build({
    entryPoints: ENTRY_POINTS,
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    target: 'es2022',
    external: ['#wasm', 'node:*', ...Object.keys(dependencies)],
    plugins: [shimWkx],
    logLevel: 'warning',
  });
  chmodSync('dist/cli.js', 0o755);
}
