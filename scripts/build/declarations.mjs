// Writes a declaration file for each entry point, with only what its exports reach.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { ENTRY_POINTS } from './bundle.mjs';

const EMITTED = 'dist/types';

export async function writeDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck', '--outDir', EMITTED], {
    stdio: 'inherit',
  });
  const libraries = Object.entries(ENTRY_POINTS).filter(([name]) => name !== 'cli');
  const declarations = await rollup({
    input: Object.fromEntries(libraries.map(([name, file]) => [name, `${EMITTED}/${file.replace(/ts$/, 'd.ts')}`])),
    plugins: [dts()],
    treeshake: { moduleSideEffects: false },
    // Types may refer to each other in circles.
    onwarn: (warning, warn) => warning.code === 'CIRCULAR_DEPENDENCY' || warn(warning),
  });
  await declarations.write({
    dir: 'dist',
    chunkFileNames: 'shared-[hash].d.ts',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
  rmSync(EMITTED, { recursive: true });
}
