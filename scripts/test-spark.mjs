// npm run test:spark [-- PYTEST ARGUMENTS]. Needs Java 17 and Python 3.10, or later ones.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { root } from './build/freshness.mjs';
import { bundleSparkChild } from './build/spark.mjs';

process.chdir(root);
const environment = resolve(process.env.TEMPOINT_VENV ?? 'node_modules/.cache/tempoint/venv');
const python = join(environment, 'bin', 'python');
const scratch = mkdtempSync(join(tmpdir(), 'tempoint-spark-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { stdio: 'inherit', ...options });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

const install = (...args) => run(python, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', ...args]);

const requirements = 'spark/tests/requirements.txt';
const installed = join(environment, 'requirements.txt');
if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync(requirements))) {
  if (!existsSync(python)) run(process.env.PYTHON ?? 'python3', ['-m', 'venv', environment]);
  install('--no-compile', '--requirement', requirements);
  writeFileSync(installed, readFileSync(requirements));
}

// The tests use the module as pip installs it. pip builds beside the sources, so it gets a copy.
await bundleSparkChild();
cpSync('spark', join(scratch, 'spark'), { recursive: true });
install('--force-reinstall', '--no-deps', join(scratch, 'spark'));

const env = { ...process.env, TEMPOINT_NODE: process.execPath, PYTHONDONTWRITEBYTECODE: '1' };
const tool = (name, ...args) => run(join(environment, 'bin', name), args, { cwd: 'spark', env });
tool('ruff', 'check', '--no-cache');
tool('ruff', 'format', '--no-cache', '--check');
tool('mypy', '--cache-dir', join(environment, 'mypy'));
tool('pytest', '-q', '-p', 'no:cacheprovider', '--basetemp', join(scratch, 'tests'), ...process.argv.slice(2));
