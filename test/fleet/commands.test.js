import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it, vi } from 'vitest';

vi.setConfig({ testTimeout: 30_000 });

const cwd = mkdtempSync(join(tmpdir(), 'tempoint-fleet-'));
afterAll(() => rmSync(cwd, { recursive: true }));

// Along the equator, one ship each way.
const input =
  'id,time,lon,lat\na,2024-05-01 08:00,0,0\na,2024-05-01 12:00,4,0\nb,2024-05-01 08:00,4,0\nb,2024-05-01 10:00,2,0\n';
const cli = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const tempoint = (line) => spawnSync(process.execPath, [cli, ...line.split(' ')], { cwd, input, encoding: 'utf8' });
const geometry = {
  type: 'Polygon',
  coordinates: [
    [
      [1, -1],
      [3, -1],
      [3, 1],
      [1, 1],
      [1, -1],
    ],
  ],
};
writeFileSync(
  join(cwd, 'zones.json'),
  `\ufeff${JSON.stringify({ type: 'Feature', geometry, properties: { name: 'strait' } })}`,
);

it('lists visits', () => {
  expect(JSON.parse(tempoint('visits --zones zones.json --json').stdout).visits).toMatchObject([
    { trackId: 'a', zoneId: 'strait', entry: '2024-05-01T09:00:00Z', durationSeconds: 7200, exited: true },
    { trackId: 'b', zoneId: 'strait', exit: '2024-05-01T10:00:00Z', durationSeconds: 3600, exited: false },
  ]);
  expect(tempoint('visits --zones zones.json').stdout).toMatch(
    /10:00:00\*[^]*2 visits by 2 of 2 tracks to 1 of 1 zone, 3.0 hours/,
  );
});

it('lists encounters', () => {
  const { encounters } = JSON.parse(tempoint('encounters --distance 111.319491 --unit km --json').stdout);
  expect(encounters).toMatchObject([
    {
      trackIds: ['a', 'b'],
      durationSeconds: expect.closeTo(1800, 2),
      nearest: { distance: 0, time: '2024-05-01T10:00:00Z' },
    },
  ]);
  expect(JSON.parse(tempoint('encounters --distance 1 --geojson').stdout).features).toHaveLength(1);
});

it('says what is wrong', () => {
  expect(tempoint('visits --zones missing.json')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/missing.json/),
  });
  expect(tempoint('encounters')).toMatchObject({ status: 2, stderr: expect.stringMatching(/--distance/) });
});
