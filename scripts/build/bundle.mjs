// Bundles each entry point. Shared code goes to common chunks, so that all entry points see the same classes.
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { build } from 'esbuild';
import { writeNotices } from './notices.mjs';
import { bundlePage } from './page.mjs';
import { shimWkx } from './shim-wkx.mjs';

export const ENTRY_POINTS = {
  index: 'src/index.ts',
  tracks: 'src/tracks/index.ts',
  files: 'src/files/index.ts',
  catalog: 'src/catalog/index.ts',
  pg: 'src/pg/index.ts',
  proj: 'src/proj/index.ts',
  h3: 'src/h3/index.ts',
  series: 'src/series/index.ts',
  geometry: 'src/geoprocessing/index.ts',
  parquet: 'src/parquet/index.ts',
  arrow: 'src/arrow/index.ts',
  jobs: 'src/jobs/index.ts',
};

/** What is run rather than imported. */
const PROGRAMS = { cli: 'src/cli/main.ts', 'job-worker': 'src/jobs/worker.ts' };

/**
 * The main entry point needs only luxon's zones. No bundler can take them out of luxon's built file, which is 21 KB
 * gzipped, so they are bundled from the sources in the same package. A time pattern loads all of luxon as usual.
 */
const zonesOfLuxon = {
  name: 'zones-of-luxon',
  setup(build) {
    const sources = join(dirname(createRequire(import.meta.url).resolve('luxon/package.json')), 'src');
    const pure = (...parts) => ({ path: join(...parts), sideEffects: false });
    build.onResolve({ filter: /^luxon$/ }, ({ importer }) =>
      importer.endsWith(join('time', 'zones.ts')) ? pure(sources, 'luxon.js') : undefined,
    );
    build.onResolve({ filter: /^\./ }, ({ path, resolveDir }) =>
      resolveDir.startsWith(sources) ? pure(resolveDir, path) : undefined,
    );
  },
};

/**
 * esbuild makes a chunk for each set of entry points that share some code, and each file costs milliseconds at start-up.
 * When all that builds on the main entry point imports the whole of it, it is one chunk.
 */
const oneMainChunk = {
  name: 'one-main-chunk',
  setup(build) {
    const importMain = `\nimport ${JSON.stringify(resolve(ENTRY_POINTS.index))};`;
    const above = [...Object.values({ ...ENTRY_POINTS, ...PROGRAMS }).map(dirname), 'src/mcp', 'src/viewer']
      .filter((folder) => folder !== 'src')
      .map((folder) => resolve(folder) + sep);
    build.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      above.some((folder) => path.startsWith(folder))
        ? { contents: readFileSync(path, 'utf8') + importMain, loader: 'ts' }
        : undefined,
    );
  },
};

export async function bundle() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  rmSync('dist/chunks', { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: { ...ENTRY_POINTS, ...PROGRAMS },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    // Nothing is minified, so that an error shows readable code. Users' own bundlers can do that.
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    target: 'es2022',
    external: ['#wasm', '#wasm/*', 'node:*', ...Object.keys(dependencies)],
    // The libraries of the command line name Node's modules without the prefix.
    alias: Object.fromEntries(['fs', 'path', 'url', 'module'].map((name) => [name, `node:${name}`])),
    plugins: [shimWkx, zonesOfLuxon, oneMainChunk],
    metafile: true,
    logLevel: 'warning',
  });
  const pageInputs = await bundlePage([shimWkx, zonesOfLuxon, oneMainChunk]);
  writeNotices([...Object.keys(metafile.inputs), ...pageInputs]);
  chmodSync('dist/cli.js', 0o755);
}
