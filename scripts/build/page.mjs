// Bundles the pages that `tempoint view` writes: the map, with Leaflet and uPlot, and the charts, with uPlot.
import { copyFileSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { COAST_SOURCE, writeCoast } from './coast.mjs';

/** The folder of each page's sources, by its folder in dist/viewer. */
const PAGES = { map: 'src/viewer/page', charts: 'src/viewer/charts' };

/** Writes dist/viewer, and gives the files that went into it. */
export async function bundlePage(plugins) {
  const { metafile } = await build({
    entryPoints: Object.entries(PAGES).flatMap(([page, folder]) => [
      { in: `${folder}/main.ts`, out: `${page}/script` },
      { in: `${folder}/style.css`, out: `${page}/style` },
    ]),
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
  for (const [page, folder] of Object.entries(PAGES)) {
    if (/<\/script|<!--/i.test(readFileSync(`dist/viewer/${page}/script.js`, 'utf8')))
      throw new Error(`The script of the ${page} page has text that cannot stand inside a script element`);
    copyFileSync(`${folder}/markup.html`, `dist/viewer/${page}/markup.html`);
  }
  writeCoast('dist/viewer/coast.br');
  return [...Object.keys(metafile.inputs), COAST_SOURCE];
}
