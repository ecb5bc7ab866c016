// Builds dist/. With --quick the core is unoptimised and keeps its assertions, and no declarations are written.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { bundle } from './build/bundle.mjs';
import { buildCore } from './build/core.mjs';
import { markBuilt, root } from './build/freshness.mjs';

const quick = process.argv.includes('--quick');
process.chdir(root);

await buildCore(quick ? 'quick' : 'release');
await bundle();
if (!quick) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
}
markBuilt(quick);
