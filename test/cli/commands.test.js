import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { afterAll, expect, it, vi } from 'vitest';
import { writeOutput } from '../../src/cli/output-file.js';
import { progressBar } from '../../src/cli/progress.js';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'tempoint-'));
afterAll(() => rmSync(folder, { recursive: true }));

const tempoint = (args, input) => spawnSync(process.execPath, [CLI, ...args], { cwd: folder, input, encoding: 'utf8' });

// A degree along the equator in an hour, then an hour at rest.
const CSV =
  'id,time,lon,lat\n7,2024-03-20 08:00,0,0\n7,2024-03-20 09:00,1,0\n7,2024-03-20 09:00,2,0\n7,2024-03-20 10:00,1,0\n\x1b[2J,2024-03-20 08:00,5,5\n';
const DEGREE = (6_378_137 * Math.PI) / 180;
writeFileSync(join(folder, 'fixes.csv'), CSV);

it('summarises a file as JSON', () => {
  const { tracks, leftOut } = JSON.parse(tempoint(['summary', 'fixes.csv', '--json']).stdout);
  expect(tracks[0]).toEqual({
    id: '7',
    fixes: 3,
    start: '2024-03-20T08:00:00Z',
    end: '2024-03-20T10:00:00Z',
    lengthMeters: expect.closeTo(DEGREE, 3),
    averageSpeedMetersPerSecond: expect.closeTo(DEGREE / 7200, 6),
    movingSeconds: 3600,
  });
  expect(tracks[1]).toMatchObject({ fixes: 1, lengthMeters: 0, averageSpeedMetersPerSecond: null, movingSeconds: 0 });
  expect(leftOut).toEqual([{ reason: 'repeated time', count: 1, lines: [4] }]);
});

it('summarises standard input as a table that cannot drive the terminal', () => {
  const { stdout, stderr, status } = tempoint(['summary', '--zone', 'Europe/Paris'], CSV);
  expect(stdout).toMatch(/^7 +3 +2024-03-20 07:00:00 +2024-03-20 09:00:00 +111\.32 +55\.66 +1:00:00$/m);
  expect(stdout).toContain('\\u001b[2J');
  expect([status, stderr]).toEqual([0, expect.stringContaining('Left out 1 row: repeated time (line 4).')]);
});

it('fails with one line that names the flag, and an honest code', () => {
  const outcomes = [
    tempoint(['summary'], 'id,time,lon,lat\n1,01/02/2024 10:00,1,2\n'),
    tempoint(['summary', 'absent.csv']),
    tempoint(['summary', '--nope']),
  ];
  expect(outcomes).toMatchObject([
    { status: 1, stdout: '', stderr: expect.stringMatching(/^tempoint: .* Set --date-order to dmy or mdy\n$/) },
    { status: 1, stdout: '', stderr: 'tempoint: absent.csv: no such file or directory\n' },
    { status: 2, stdout: '', stderr: expect.stringContaining('unknown option') },
  ]);
});

it("converts to the format of the output's name", () => {
  expect(tempoint(['convert', 'fixes.csv', '-o', 'out.gpx.gz']).status).toBe(0);
  expect(String(gunzipSync(readFileSync(join(folder, 'out.gpx.gz'))))).toContain('<trkpt lat="0" lon="1">');
  expect(tempoint(['convert', 'out.gpx.gz', '--to', 'csv']).stdout).toContain('7,2024-03-20T09:00:00Z,1,0\n');
});

it('does not convert a file over itself', () => {
  expect(tempoint(['convert', 'fixes.csv', '-o', './fixes.csv']).stderr).toMatch(/would replace fixes.csv/);
  expect(readFileSync(join(folder, 'fixes.csv'), 'utf8')).toBe(CSV);
});

it('ends quietly when the pipe closes', async () => {
  const child = spawn(process.execPath, [CLI, 'convert', '--to', 'gpx']);
  child.stdin.end(CSV);
  child.stdout.destroy();
  const [[status], stderr] = await Promise.all([once(child, 'close'), child.stderr.toArray()]);
  expect([status, stderr.join('')]).toEqual([0, '']);
});

it('leaves the old file, and no other, when writing fails', async () => {
  const place = mkdtempSync(join(folder, 'out-'));
  writeFileSync(join(place, 'out.csv'), 'old');
  function* failing() {
    yield 'new';
    throw new Error('midway');
  }
  await expect(writeOutput(join(place, 'out.csv'), failing())).rejects.toThrow('midway');
  expect([readdirSync(place), readFileSync(join(place, 'out.csv'), 'utf8')]).toEqual([['out.csv'], 'old']);
});

it('draws a progress bar only on a terminal, and only for a long read', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const write = vi.fn();
  expect(progressBar({ write }, 4e6)).toBeUndefined();
  const bar = progressBar({ isTTY: true, write }, 4e6);
  bar.update(1e6);
  vi.advanceTimersByTime(1000);
  bar.update(2e6);
  bar.clear();
  vi.useRealTimers();
  expect(write.mock.calls.flat()).toEqual([expect.stringMatching(/\[#{15}\.{15}\] 50% 2 MB$/), '\r\x1b[K']);
});

it.each(['', 'summary', 'convert', 'stops', 'visits', 'encounters', 'view', 'call', 'mcp'])(
  'has examples in "tempoint help %s"',
  (command) => expect(tempoint(['help', command].filter(Boolean)).stdout).toMatch(/\nExamples:\n.*tempoint /),
);

it.each(['Step', 'Discrete'])('summarises a path with %s interpolation, which has no speed', (interpolation) => {
  const datetimes = ['2024-03-20T08:00:00Z', '2024-03-20T09:00:00Z'];
  const point = {
    type: 'MovingPoint',
    interpolation,
    datetimes,
    coordinates: [
      [0, 0],
      [1, 0],
    ],
  };
  const { tracks } = JSON.parse(tempoint(['summary', '--json'], JSON.stringify(point)).stdout);
  expect(tracks).toMatchObject([{ fixes: 2, averageSpeedMetersPerSecond: null, movingSeconds: 0 }]);
});
