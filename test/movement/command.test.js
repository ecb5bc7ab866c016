import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

test('the command lists stops for programs and for people', () => {
  const cli = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
  const input = 'id,time,lon,lat\n7,2024-03-20 08:00,0,0\n7,2024-03-20 09:00,1,0\n7,2024-03-20 10:00,1,0\n';
  const run = (...args) => spawnSync(process.execPath, [cli, 'stops', ...args], { input, encoding: 'utf8' });
  expect(JSON.parse(run('--json').stdout).stops).toEqual([
    {
      trackId: '7',
      start: '2024-03-20T09:00:00Z',
      end: '2024-03-20T10:00:00Z',
      durationSeconds: 3600,
      center: [1, 0],
      fixCount: 2,
    },
  ]);
  expect(run('--diameter', '112', '--unit', 'km').stdout).toMatch(/^7 +2024-03-20 08:00:00 .* 2:00:00 +0\.75000/m);
  expect(run('--diameter', '0')).toMatchObject({ status: 1, stderr: expect.stringContaining('--diameter above zero') });
});
