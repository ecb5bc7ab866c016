// Bundles the page that `tempoint view` writes, with the library, Leaflet and uPlot inside.
import { copyFileSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Writes dist/viewer, and gives the files that went into it. */
export async function bundlePage(plugins) {
  const { metafile } = await build({
    entryPoints: { script: 'src/viewer/page/main.ts', style: 'src/viewer/page/style.css' },
    outdir: 'dist/viewer',
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    // Leaflet's images are for controls that the page does not have.
    loader: { '.png': 'empty' },
    // The page carries the licences in full. A comment could also hold a CR, which would not match the script's hash.
    legalComments: 'none',
    plugins,
    metafile: true,
    logLevel: 'warning',
  });
  if (/<\/script|<!--/i.test(readFileSync('dist/viewer/script.js', 'utf8')))
    throw new Error("The page's script has text that cannot stand inside a script element");
  copyFileSync('src/viewer/page/markup.html', 'dist/viewer/markup.html');
  return Object.keys(metafile.inputs);
}
