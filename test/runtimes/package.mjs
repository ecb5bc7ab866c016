import assert from 'node:assert/strict';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import wkx from 'wkx';
import { bundledSize, SIZE_BUDGET } from '../../scripts/bundled-size.mjs';
import { project, root, run, tarball } from './support/install.mjs';

const installed = join(project, 'node_modules/tempoint');

test('publint has nothing to say', async () => {
  const { messages, pkg } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer } });
  assert.deepEqual(
    messages.map((message) => formatMessage(message, pkg)),
    [],
  );
});

test('the main entry point fits its size budget', async (t) => {
  const { gzipped } = await bundledSize('tempoint', project);
  t.diagnostic(`${gzipped} bytes, minified and gzipped`);
  assert.ok(gzipped <= SIZE_BUDGET, `${gzipped} bytes`);
});

test('an install, with its dependencies, takes under 25 MB', (t) => {
  const folder = join(project, 'node_modules');
  const bytes = readdirSync(folder, { recursive: true }).reduce(
    (sum, file) => sum + lstatSync(join(folder, file)).blocks * 512,
    0,
  );
  t.diagnostic(`${bytes} bytes on disk`);
  assert.ok(bytes < 25e6, `${bytes} bytes`);
});

test('every entry point is exercised', () => {
  const { exports } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  const entries = Object.keys(exports).filter((entry) => !entry.endsWith('.json'));
  for (const fixtures of [
    ['exercise.js', 'columns.js', 'run-job.js'],
    ['entries.ts', 'node-entries.ts'],
  ]) {
    const source = fixtures.map((fixture) => readFileSync(join(project, fixture), 'utf8')).join('');
    for (const entry of entries) assert.ok(source.includes(`'${entry.replace('.', 'tempoint')}'`), entry);
  }
});

test('the declarations show no internal type and no any', () => {
  const files = readdirSync(join(installed, 'dist'), { recursive: true }).filter((file) => file.endsWith('.d.ts'));
  assert.ok(files.includes('index.d.ts'));
  for (const file of files) {
    const code = readFileSync(join(installed, 'dist', file), 'utf8').replace(/\/\*.*?\*\//gs, '');
    assert.equal(/.*\b(?:any|Block|Packed|Slab|Scanner)\b.*/.exec(code)?.[0], undefined, file);
  }
});

test('the part of wkx that is bundled reads every type of geometry', async () => {
  const { geometry } = await import(pathToFileURL(join(installed, 'dist/index.js')));
  const ring = '(0 0,4 0,4 4,0 0)';
  const members = `POINT(1 2),LINESTRING${ring},POLYGON(${ring}),MULTIPOINT(1 2,3 4),MULTILINESTRING(${ring}),MULTIPOLYGON((${ring}))`;
  for (const text of [`GEOMETRYCOLLECTION(${members})`, 'POINT Z (1 2 3)', 'LINESTRING M (1 2 3,4 5 6)']) {
    const extended = `SRID=3857;${text}`;
    assert.equal(geometry(wkx.Geometry.parse(text).toWkb()).asEWKT(), geometry(text).asEWKT());
    assert.equal(geometry(wkx.Geometry.parse(extended).toEwkb()).asEWKT(), geometry(extended).asEWKT());
  }
});

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const STRICT = '--noEmit --strict --exactOptionalPropertyTypes --skipLibCheck false --target es2022'.split(' ');
const compile = (flags, ...more) => run(project, process.execPath, [tsc, ...STRICT, ...flags.split(' '), ...more]);

test('strict TypeScript compiles with no @types', () => compile('--module nodenext --lib es2022 consumer.ts'));

test('strict TypeScript compiles for a bundler and the DOM', () =>
  compile('--module preserve --lib es2022,dom entries.ts geofence/worker.ts'));

test('strict TypeScript compiles for Node without the DOM', () =>
  compile(
    '--module nodenext --lib es2022 entries.ts node-entries.ts geofence/lambda.ts --types node --typeRoots',
    join(root, 'node_modules/@types'),
  ));
