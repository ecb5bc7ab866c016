// Gets the runtimes, and a project that has nothing but the packed package.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = fileURLToPath(new URL('..', import.meta.url));
export const root = join(here, '../..');

export const scratch = mkdtempSync(join(tmpdir(), 'tempoint-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

const QUIET = { NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', npm_config_update_notifier: 'false' };

/** Runs a program to its end, and gives its output. A failure shows all that it printed. */
export function run(cwd, program, args, input) {
  try {
    return execFileSync(program, args, {
      cwd,
      input,
      encoding: 'utf8',
      stdio: 'pipe',
      env: { ...process.env, ...QUIET },
    });
  } catch (error) {
    assert.fail(`${error.message}\n${error.stdout ?? ''}`);
  }
}

/** The path of a file of one of the runtimes' packages. */
export const runtime = (path) => join(here, 'node_modules', path);

/** A new project that depends only on `source`, with the fixtures and the example copied in. */
export function projectWith(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, private: true, type: 'module' }));
  run(folder, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source]);
  cpSync(join(here, 'fixtures'), folder, { recursive: true });
  cpSync(join(root, 'examples/geofence'), join(folder, 'geofence'), { recursive: true });
  return folder;
}

if (!existsSync(runtime('workerd'))) run(here, 'npm', ['ci', '--include=dev', '--no-audit', '--no-fund']);

export const tarball = join(
  scratch,
  run(root, 'npm', ['pack', '--pack-destination', scratch]).trim().split('\n').at(-1),
);
export const project = projectWith('from-tarball', tarball);
