// Bundles the child of the Python module into one file, which needs nothing but Node.

import { build } from 'esbuild';
import { writeNotices } from './notices.mjs';
import { shimWkx } from './shim-wkx.mjs';

const FOLDER = 'spark/tempoint_spark';

/** The child reads only Arrow, so it never comes to load the readers of other formats. */
const onlyArrow = {
  name: 'only-arrow',
  setup(build) {
    build.onResolve({ filter: /^\.\/(?:archive|devices|json|xml)\// }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path, external: true } : undefined,
    );
  },
};

export async function bundleSparkChild() {
  const { metafile } = await build({
    entryPoints: ['src/spark/main.ts'],
    outfile: `${FOLDER}/child.mjs`,
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    target: 'node20',
    plugins: [shimWkx, onlyArrow],
    metafile: true,
    logLevel: 'warning',
  });
  writeNotices(Object.keys(metafile.inputs), `${FOLDER}/NOTICES.txt`);
}
