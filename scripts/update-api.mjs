// Rewrites the report of the public API and the table of MobilityDB's names. A line that goes from the report is a break.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { reports } from './api/reports.mjs';
import { root } from './build/freshness.mjs';

for (const [path, text] of reports()) writeFileSync(join(root, path), text);
