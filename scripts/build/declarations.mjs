// Writes a declaration file for each entry point, with only what its exports reach.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { ENTRY_POINTS } from './bundle.mjs';

const EMITTED = 'dist/types';

/** A class whose constructor is internal would seem to have a public one without arguments. */
const closeConstructors = (code) =>
  code.replace(/^(declare class .*\{\n)((?: .*\n)*)\}/gm, (whole, head, body) =>
    /^ +(private )?constructor\(/m.test(body) ? whole : `${head}    private constructor();\n${body}}`,
  );

/** The bundler forgets that some classes are exported only as types, and would let users import what is not there. */
const markTypes = (code, values) =>
  code.replace(/^export \{ (.*) \}/gm, (_, list) => {
    const names = list.split(', ').map((name) => (name in values ? name : `type ${name}`));
    return `export { ${names.join(', ')} }`;
  });

/** Makes the declarations promise no more than the built code gives. */
const asAtRunTime = {
  name: 'as-at-run-time',
  async generateBundle(_, chunks) {
    for (const chunk of Object.values(chunks)) {
      const leak = /.*_missingExportShim.*/.exec(chunk.code.replace(/^.*_missingExportShim.* = .*$/gm, ''));
      if (leak) throw new Error(`A public declaration names an internal type: ${leak[0]}`);
      chunk.code = closeConstructors(chunk.code);
      if (chunk.isEntry) chunk.code = markTypes(chunk.code, await import(pathToFileURL(`dist/${chunk.name}.js`)));
    }
  },
};

export async function writeDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck', '--outDir', EMITTED], {
    stdio: 'inherit',
  });
  const libraries = Object.entries(ENTRY_POINTS);
  const declarations = await rollup({
    input: Object.fromEntries(libraries.map(([name, file]) => [name, `${EMITTED}/${file.replace(/ts$/, 'd.ts')}`])),
    plugins: [dts(), asAtRunTime],
    // What is not exported may name an internal type. It is shaken out.
    shimMissingExports: true,
    treeshake: { moduleSideEffects: false },
    // Types may refer to each other in circles.
    onwarn: (warning, warn) => ['CIRCULAR_DEPENDENCY', 'SHIMMED_EXPORT'].includes(warning.code) || warn(warning),
  });
  await declarations.write({
    dir: 'dist',
    chunkFileNames: 'shared-[hash].d.ts',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
  rmSync(EMITTED, { recursive: true });
}
