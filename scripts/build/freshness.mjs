// Tells whether built files match their sources. Uses only Node's own modules: it runs before the install.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const STAMP = join(root, 'dist/.sources');

export function hashOf(...paths) {
  const hash = createHash('sha256');
  const add = (path) => {
    const file = join(root, path);
    if (statSync(file).isDirectory()) for (const name of readdirSync(file).sort()) add(join(path, name));
    else hash.update(path).update(readFileSync(file));
  };
  paths.forEach(add);
  return hash.digest('hex');
}

const hashOfSources = () => hashOf('assembly', 'bindings', 'src', 'scripts/build', 'asconfig.json', 'package.json');

export const markBuilt = (quick) => writeFileSync(STAMP, quick ? 'quick' : hashOfSources());

export const isBuilt = () => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hashOfSources();
