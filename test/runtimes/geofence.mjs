import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { project, run, scratch } from './support/install.mjs';
import { startWorker } from './support/workerd.mjs';

const MEGABYTE = 2 ** 20;
const SAMPLE = readFileSync(join(project, 'geofence/track.json'), 'utf8');
const changed = (fields) => JSON.stringify({ ...JSON.parse(SAMPLE), ...fields });

const BAD = [
  ['', /not JSON/],
  [SAMPLE.slice(0, 50), /not JSON/],
  ['null', /fixes/],
  [changed({ id: 7 }), /id to be a string/],
  [changed({ times: [], x: [], y: [] }), /at least one|no fixes/],
  [changed({ times: ['noon', 1, 2] }), /noon/],
  [changed({ x: [4.31] }), /each of the 3 times/],
  [changed({ x: [4.31, 'east', 4.39] }), /east/],
  [changed({ y: [50, 91, 50] }), /91/],
];

/** `post(body)` gives the status and the JSON of the answer. */
async function checkAnswers(post) {
  const [status, { id, visits, statistics }] = await post(SAMPLE);
  assert.deepEqual([status, id, statistics.minutes], [200, 'van 7', 20]);
  // The van covers 0.004° a minute, and 0.08° of this parallel is 5.64 km.
  assert.deepEqual(
    visits.map(({ zoneId, duration, entered }) => [zoneId, duration.toFixed(2), entered]),
    [
      ['depot', '2.50', false],
      ['centre', '10.00', true],
    ],
  );
  assert.deepEqual([statistics.kilometres.toFixed(2), statistics.topSpeedKmh.toFixed(1)], ['5.64', '16.9']);
  for (const bad of BAD) await checkRefusal(post, bad);
  // Each leg of this zigzag passes through both zones.
  const column = (at) => Array.from({ length: 30_000 }, (_, k) => at(k));
  const zigzag = { times: column((k) => 1000 * k), x: column((k) => 4.2 + (k % 2) / 4), y: column(() => 50.81) };
  const [tooMany, { error }] = await post(changed(zigzag));
  assert.deepEqual([tooMany, /reply/.test(error)], [413, true]);
  assert.equal((await post(SAMPLE.padEnd(MEGABYTE)))[0], 200);
  assert.equal((await post(SAMPLE.padEnd(MEGABYTE + 1)))[0], 413);
}

async function checkRefusal(post, [body, reason]) {
  const [status, { error }] = await post(body);
  assert.equal(status, 400, body);
  assert.match(error, reason);
}

const poster = (url) => async (body) => {
  const response = await fetch(url, { method: 'POST', body, duplex: 'half' });
  return [response.status, await response.json()];
};

test('geofence: Lambda, bundled into one file', async () => {
  const outfile = join(scratch, 'lambda.mjs');
  const entryPoints = [join(project, 'geofence/lambda.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm' });
  const { handler } = await import(pathToFileURL(outfile));
  for (const encoding of ['utf8', 'base64']) {
    await checkAnswers(async (text) => {
      const { statusCode, body } = await handler({
        requestContext: { http: { method: 'POST' } },
        body: Buffer.from(text).toString(encoding),
        isBase64Encoded: encoding === 'base64',
      });
      return [statusCode, JSON.parse(body)];
    });
  }
  const { statusCode, headers } = await handler({ requestContext: { http: { method: 'GET' } } });
  assert.deepEqual([statusCode, headers.allow], [405, 'POST']);
});

test('geofence: workerd', { timeout: 120_000 }, async (t) => {
  const { url } = await startWorker(t, 'geofence/worker.ts');
  const post = poster(url);
  await checkAnswers(post);
  const [status] = await post(new Blob([SAMPLE.padEnd(MEGABYTE + 1)]).stream());
  assert.equal(status, 413, 'a body of no stated length');
});

const FIXES = 500;
const ROUNDS = 10;
const REQUESTS_A_ROUND = 1000;

/** A winding drive through both zones. Its value takes 12 KB, so keeping each would take over 100 MB. */
function drive(seed) {
  const column = (at) => Array.from({ length: FIXES }, (_, k) => at(k));
  return JSON.stringify({
    id: `van ${seed}`,
    times: column((k) => Date.UTC(2024, 4, 1) + (seed + k) * 5000),
    x: column((k) => 4.29 + k / 5000),
    y: column((k) => Math.round(50_810_000 + 5000 * Math.sin(seed + k / 7)) / 1e6),
  });
}

test('geofence: 10,000 requests on workerd leave its memory flat', { timeout: 600_000 }, async (t) => {
  const { url, pid } = await startWorker(t, 'watched-worker.js');
  const post = poster(url);
  const [core, resident] = [[], []];
  for (let sent = 1; sent <= ROUNDS * REQUESTS_A_ROUND; sent++) {
    if (sent % 10 === 0) await checkRefusal(post, BAD[(sent / 10) % BAD.length]);
    else {
      const [status, { id, visits }] = await post(drive(sent));
      assert.deepEqual([status, id, visits.map(({ zoneId }) => zoneId)], [200, `van ${sent}`, ['depot', 'centre']]);
    }
    if (sent % REQUESTS_A_ROUND === 0) {
      core.push((await (await fetch(`${url}memory`)).json()).coreBytes / MEGABYTE);
      resident.push(Number(run(project, 'ps', ['-o', 'rss=', '-p', String(pid)])) / 1024);
    }
  }
  t.diagnostic(`MB after each 1,000. Core: ${core.map((n) => n.toFixed(1))}. Process: ${resident.map(Math.round)}`);
  assert.equal(core.at(-1), core[0]);
  // The size of a process wavers even after a collection, so the peaks of the two halves are compared.
  const [early, late] = [resident.slice(0, ROUNDS / 2), resident.slice(ROUNDS / 2)].map((half) => Math.max(...half));
  assert.ok(late - early < 10, `the process grew from ${early} to ${late} MB`);
});
