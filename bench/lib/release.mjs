// The first release, built, for the benchmarks that compare with it.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const RELEASE = '5ad8a0e';

/** A built checkout of the release: the one that `TEMPOINT_RELEASE` names, or one made from this clone's history. */
export function releaseFolder() {
  const folder = process.env.TEMPOINT_RELEASE ?? join(tmpdir(), `tempoint-${RELEASE}`);
  if (existsSync(join(folder, 'dist/.sources'))) return folder;
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  execFileSync(process.execPath, ['scripts/ensure-built.mjs'], { cwd: folder, stdio: ['ignore', 2, 2] });
  return folder;
}
