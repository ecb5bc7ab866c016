// npm run watch [-- FILTER...]: runs the quick tests, or those that the filters name, after each change.
import { spawn } from 'node:child_process';
import { watch } from 'node:fs';
import { root } from './build/freshness.mjs';

const SETTLE_MS = 200;
const filters = process.argv.slice(2);
const command = filters.length > 0 ? `npm test -- ${filters.join(' ')}` : 'npm run test:quick';

let timer;
let isRunning = false;
let isStale = false;

function run() {
  isStale = isRunning;
  if (isRunning) return;
  isRunning = true;
  spawn(command, { cwd: root, shell: true, stdio: 'inherit' }).on('exit', () => {
    isRunning = false;
    if (isStale) run();
    else console.log('Waiting for a change. Ctrl-C stops.');
  });
}

for (const folder of ['assembly', 'bindings', 'src', 'test']) {
  watch(`${root}${folder}`, { recursive: true }, (_, file) => {
    // The build writes the kernels' wrappers itself.
    if (/kernels\.ts$|node_modules/.test(file)) return;
    clearTimeout(timer);
    timer = setTimeout(run, SETTLE_MS);
  });
}
run();
