// Rewrites the report of the public API and the table of MobilityDB's names. A line that goes from the report is a break.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FOLDER } from './api/reference.mjs';
import { reports } from './api/reports.mjs';
import { root } from './build/freshness.mjs';

rmSync(join(root, FOLDER), { recursive: true, force: true });
mkdirSync(join(root, FOLDER));
for (const [path, text] of reports()) writeFileSync(join(root, path), text);
