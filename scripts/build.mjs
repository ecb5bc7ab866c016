// Builds dist/. With --quick the core is unoptimised and keeps its assertions, and no declarations are written.
import { rmSync } from 'node:fs';
import { bundle } from './build/bundle.mjs';
import { buildCore } from './build/core.mjs';
import { markBuilt, root } from './build/freshness.mjs';

const quick = process.argv.includes('--quick');
process.chdir(root);

// What an earlier build left must not be packed.
if (!quick) rmSync('dist', { recursive: true, force: true });
await buildCore(quick ? 'quick' : 'release');
await bundle();
if (!quick) await (await import('./build/declarations.mjs')).writeDeclarations();
if (!quick) await (await import('./build/spark.mjs')).bundleSparkChild();
markBuilt(quick);
