// What the package costs before it does any work: bytes in a bundle, and time from import to the first result.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { bundledSize, SIZE_BUDGET } from '../../scripts/bundled-size.mjs';
import { table } from '../lib/report.mjs';

const ROUNDS = 21;
const root = fileURLToPath(new URL('../..', import.meta.url));
const whole = (number) => number.toLocaleString('en-US');

const size = table('Size of all exports, with the core and dependencies', ['bytes', 'minified', 'gzipped', 'budget']);
for (const entry of ['tempoint', 'tempoint/tracks', 'tempoint/files']) {
  const { minified, gzipped } = await bundledSize(entry, root);
  size(entry, whole(minified), whole(gzipped), entry === 'tempoint' ? whole(SIZE_BUDGET) : '');
}

const FIRST_RESULT = `
  import { tfloat } from 'tempoint';
  const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
  if (fuel.valueAt('2024-05-01 11:00') !== 50) throw new Error('wrong result');`;

// Settings such as NODE_EXTRA_CA_CERTS slow an empty process, which would widen the budget.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

function milliseconds(script) {
  const start = performance.now();
  execFileSync(process.execPath, ['--input-type=module', '--eval', script], { cwd: root, env });
  return performance.now() - start;
}

// The two take turns, so that a busy moment of the machine falls on both.
const rounds = Array.from({ length: ROUNDS }, () => [milliseconds(''), milliseconds(FIRST_RESULT)]);
const [empty, used] = [0, 1].map((k) => rounds.map((round) => round[k]).sort((a, b) => a - b)[ROUNDS >> 1]);

const time = table(`Start-up, the median of ${ROUNDS} processes`, ['', 'ms', 'budget']);
time('an empty Node process', empty);
time('import tempoint, parse and look up', used);
time('added by tempoint', used - empty, empty);
