import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { inChromium } from './support/chromium.mjs';
import { project, projectWith, root, run, runtime } from './support/install.mjs';
import { startWorker } from './support/workerd.mjs';

/** The track runs along the equator, for one degree from the central meridian of a UTM zone. */
const EXPECTED = {
  valueAt: 50,
  twAvg: 65,
  roundTrips: [50, 50],
  zone: '2024-05-01T08:00:00.000Z',
  errors: ['INVALID_INPUT', 'INVALID_INPUT'],
  sharedClasses: true,
  metres: Math.round((6_378_137 * Math.PI) / 180),
  passes: true,
  dwell: 120,
  longitude: 3.5,
  catalog: 50,
  easting: 500_000,
  mean: 50,
  area: 1,
  columns: true,
  device: [3, 0],
  cells: true,
};

const check = (folder, program, ...args) => assert.deepEqual(JSON.parse(run(folder, program, args)), EXPECTED);

function checkCommand(folder, node) {
  const line = JSON.stringify({ fn: 'twAvg', args: [['tfloat', '[80@2024-05-01, 20@2024-05-02]']] });
  const answer = run(folder, node, [join('node_modules/.bin/tempoint'), 'call'], line);
  assert.deepEqual(JSON.parse(answer), { type: 'float', value: 50 });
}

for (const version of [20, 24]) {
  const node = runtime(`node${version}/bin/node`);
  test(`Node ${version}, import`, () => {
    assert.match(run(project, node, ['--version']), new RegExp(`^v${version}\\.`));
    check(project, node, 'print.js');
  });
  test(`Node ${version}, require`, () => check(project, node, 'print.cjs'));
  test(`Node ${version}, a job on threads`, () => assert.equal(run(project, node, ['run-job.js']).trim(), '60000'));
  test(`Node ${version}, the command`, () => checkCommand(project, node));
}

test('a runtime that cannot decode hex, as in older browsers', () => {
  const script = `delete globalThis.Buffer; delete Uint8Array.fromHex;
    import('tempoint').then(({ tint }) => console.log(tint('[1@2024-05-01, 7@2024-05-02]').maxValue()));`;
  assert.equal(run(project, process.execPath, ['--eval', script]).trim(), '7');
});

test('the MCP server, started as its page says', async (t) => {
  const page = readFileSync(join(root, 'docs/mcp.md'), 'utf8');
  const { mcpServers } = JSON.parse(/```json\n([^`]+)/.exec(page)[1]);
  const client = new Client({ name: 'test', version: '1.0.0' });
  await client.connect(new StdioClientTransport({ ...mcpServers.tempoint, cwd: project }));
  t.after(() => client.close());
  const chain = JSON.parse(/```json\n(\{\s*"steps"[^`]+)/.exec(page)[1]);
  const { structuredContent } = await client.callTool({ name: 'chain', arguments: chain });
  assert.deepEqual(structuredContent, { type: 'float', value: 65 });
});

test('Jest, as the README starts it', () =>
  run(project, process.execPath, ['--experimental-vm-modules', runtime('jest/bin/jest.js'), 'values.test.js']));

test('Bun', () => check(project, runtime('.bin/bun'), '--no-install', 'print.js'));

test('Deno, with no permissions', () => check(project, runtime('.bin/deno'), 'run', '--cached-only', 'print.js'));

test('workerd', { timeout: 120_000 }, async (t) => {
  const { url } = await startWorker(t, 'exercise-worker.js');
  assert.deepEqual(await (await fetch(url)).json(), EXPECTED);
});

test('Chromium', { timeout: 120_000 }, async (t) => assert.deepEqual(await inChromium(t, 'exercise.js'), EXPECTED));

test('an install of the last commit from a git URL', () => {
  const folder = projectWith('from-git', `git+${pathToFileURL(root)}`);
  check(folder, process.execPath, 'print.js');
  checkCommand(folder, process.execPath);
});
