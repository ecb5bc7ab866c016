// Installs and builds whatever is missing or stale, so that npm start and npm test work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isBuilt, root } from './build/freshness.mjs';

// Progress goes to standard error, which keeps the output of the command that follows clean.
const run = (command) => execSync(command, { cwd: root, stdio: ['ignore', 2, 2] });

if (!existsSync(join(root, 'node_modules/assemblyscript'))) run('npm ci --include=dev --ignore-scripts');
// Tests that import the source need only the core.
if (process.argv.includes('--core')) await (await import('./build/core.mjs')).buildCore('release');
else if (!isBuilt()) run('npm run build');
