import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { inChromium } from './support/chromium.mjs';
import { project, run } from './support/install.mjs';

const ID = '<i>east</i>';
/** One degree along the equator in an hour, over the antimeridian. */
const CSV = `id,time,lon,lat\n${ID},2024-05-01 08:00,179.5,0\n${ID},2024-05-01 09:00,-179.5,0\n`;

test('the page of tempoint view, in Chromium', { timeout: 120_000 }, async (t) => {
  run(project, process.execPath, ['node_modules/.bin/tempoint', 'view', '-o', 'map.html'], CSV);
  const html = readFileSync(join(project, 'map.html'), 'utf8');
  writeFileSync(join(project, 'map-page.js'), `export default ${JSON.stringify(html)};`);

  const { markers, ...seen } = await inChromium(t, 'drive-page.js');
  assert.deepEqual(seen, { faults: [], requests: [], texts: [ID, '2024-05-01 08:30:00 UTC', '111 km/h'] });
  const [start, quarter, half] = markers;
  assert.ok(start < 0.1 && Math.abs(half - 0.5) < 0.03, `The marker was at ${markers}`);
  assert.ok(Math.abs(quarter - (start + half) / 2) < 0.01, `The marker was at ${markers}`);
});
