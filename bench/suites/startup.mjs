// What the package costs before it does any work: bytes in a bundle, and time from import to the first result.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { bundledSize, SIZE_BUDGET } from '../../scripts/bundled-size.mjs';
import { releaseFolder } from '../lib/release.mjs';
import { table, times } from '../lib/report.mjs';

const ROUNDS = 21;
const root = fileURLToPath(new URL('../..', import.meta.url));
const whole = (number) => number.toLocaleString('en-US');

const size = table('Size of all exports, with the core and dependencies', ['bytes', 'minified', 'gzipped', 'budget']);
for (const entry of ['', '/tracks', '/series', '/files', '/geometry', '/proj'].map((path) => `tempoint${path}`)) {
  const { minified, gzipped } = await bundledSize(entry, root);
  size(entry, whole(minified), whole(gzipped), entry === 'tempoint' ? whole(SIZE_BUDGET) : '');
}

const FIRST_RESULT = `
  const start = performance.now();
  const { tfloat } = await import('tempoint');
  const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
  if (fuel.valueAt('2024-05-01 11:00') !== 50) throw new Error('wrong result');
  const elapsed = performance.now() - start;
  console.log(elapsed);`;

// Settings such as NODE_OPTIONS would be timed too.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

const milliseconds = (cwd) =>
  Number(execFileSync(process.execPath, ['--input-type=module', '--eval', FIRST_RESULT], { cwd, env }));

// The two take turns, so that a busy moment of the machine falls on both.
const folders = [root, releaseFolder()];
const rounds = Array.from({ length: ROUNDS }, () => folders.map(milliseconds));
const [ours, released] = [0, 1].map((k) => rounds.map((round) => round[k]).sort((a, b) => a - b)[ROUNDS >> 1]);

const time = table(`From import to the first result, the median of ${ROUNDS} processes`, ['', 'ms', 'Times faster']);
time('the first release', released);
time('tempoint', ours, times(released / ours));
