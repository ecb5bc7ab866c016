// npm run bench [-- SUITE...] [--sizes 100,10000] [--only REGEXP]. Each suite is a file in suites/ and gets a process
// of its own, so that none inherits another's heap.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { flags } from './lib/flags.mjs';

const folder = new URL('suites/', import.meta.url);
const available = readdirSync(folder).map((file) => file.replace(/\.mjs$/, ''));
const unknown = flags.suites.filter((name) => !available.includes(name));
if (unknown.length > 0) {
  console.error(`There is no suite ${unknown.join(', ')}. There are: ${available.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
for (const name of flags.suites.length > 0 ? flags.suites : available) {
  const suite = fileURLToPath(new URL(`${name}.mjs`, folder));
  const { status } = spawnSync(process.execPath, ['--expose-gc', suite, ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
