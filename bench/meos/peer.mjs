// Compiles driver.c against the MEOS that MEOS_PREFIX points to, and runs it.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { flags } from '../lib/flags.mjs';

const PATIENCE_SECONDS = 120;

/** The peer, or null when no MEOS is named. */
export function meosPeer() {
  const prefix = process.env.MEOS_PREFIX;
  if (!prefix) return null;
  const folder = mkdtempSync(join(tmpdir(), 'tempoint-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const driver = join(folder, 'driver');
  const source = fileURLToPath(new URL('driver.c', import.meta.url));
  const lib = join(prefix, 'lib');
  const options = ['-O2', `-I${join(prefix, 'include')}`, `-L${lib}`, `-Wl,-rpath,${lib}`, '-lmeos'];
  execFileSync(process.env.CC ?? 'cc', [source, '-o', driver, ...options], { stdio: 'inherit' });

  return {
    load({ a, b, ring, ...others }) {
      const named = (name, series) => Object.entries(series).map(([key, column]) => [`${name}.${key}`, column]);
      const columns = [
        ...named('a', a),
        ...named('b', b),
        ...Object.entries(others),
        ['ring', Float64Array.from(ring.flat())],
      ];
      for (const [name, column] of columns) writeFileSync(join(folder, name), column);
    },

    /** `{ microseconds, digest }`, or `{ failure }`. */
    run(id) {
      const args = [folder, id.replaceAll('-', '_'), flags.seconds, join(prefix, 'share', 'spatial_ref_sys.csv')];
      const { status, signal, stdout, error } = spawnSync(driver, args, {
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'inherit'],
        timeout: PATIENCE_SECONDS * 1000,
      });
      if (error?.code === 'ETIMEDOUT') return { failure: `over ${PATIENCE_SECONDS} s` };
      if (status !== 0) return { failure: signal ?? 'failed' };
      const [microseconds, ...digest] = stdout.split(' ').map(Number);
      return { microseconds, digest };
    },
  };
}
