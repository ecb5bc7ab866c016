import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, vi } from 'vitest';
import { jobProgress } from '../../src/cli/progress.js';
import { readOptionsOf } from '../../src/cli/reading-flags.js';
import { fleetCsv } from '../jobs/fleet.js';
import { scratchFolder } from '../jobs/support.js';

vi.setConfig({ testTimeout: 60_000 });

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const { folder: cwd, save } = scratchFolder();
const tempoint = (line) => spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd, encoding: 'utf8' });
const jsonOf = (line) => JSON.parse(tempoint(line).stdout);

const DEGREE = (6_378_137 * Math.PI) / 180;
const table = (...rows) => `id,time,lon,lat\n${rows.map((row) => `=van,2024-03-${row}\n`).join('')}`;

// Along the equator: an hour's drive over midnight in Oslo, an hour's rest, a silence, and another drive.
save('logs/1.csv', table('30T22:30Z,1,0', '30T23:30Z,2,0', '31T00:00Z,0,0', '31T00:30Z,2,0'));
save('logs/2.csv', table('31T10:00Z,3,0', '31T10:30Z,40,0', '31T11:00Z,3.5,0'));
save('depot.json', JSON.stringify({ type: 'Feature', id: 'depot', geometry: { type: 'Point', coordinates: [2, 0] } }));
const VAN = 'logs --max-gap PT2H --max-speed 300km/h --drop-null-island';

it('lists the episodes of a folder', () => {
  const { episodes, trips, lengthMeters, leftOut } = jsonOf(`trips ${VAN} --json`);
  expect(episodes.map(({ kind, start, durationSeconds }) => [kind, start, durationSeconds])).toEqual([
    ['trip', '2024-03-30T22:30:00Z', 3600],
    ['stop', '2024-03-30T23:30:00Z', 3600],
    ['unknown', '2024-03-31T00:30:00Z', 34_200],
    ['trip', '2024-03-31T10:00:00Z', 3600],
  ]);
  expect([trips, lengthMeters]).toEqual([2, expect.closeTo(1.5 * DEGREE, 3)]);
  expect(leftOut.map(({ input, lines }) => [input, lines])).toEqual([
    [join('logs', '1.csv'), [4]],
    [join('logs', '2.csv'), [3]],
  ]);
});

it('reports by local day, as CSV that runs no formula', () => {
  const { stdout } = tempoint(
    `trips ${VAN} --by day --zone Europe/Oslo --speed-limit 80km/h --zones depot.json --radius 1 --csv`,
  );
  expect(stdout.split('\n').map((line) => line.replace(/\.\d+/g, ''))).toEqual([
    'trackId,day,start,end,trips,lengthMeters,drivenSeconds,stoppedSeconds,unknownSeconds,aboveLimitSeconds,seconds in depot',
    "'=van,2024-03-30,2024-03-30T00:00:00+01:00,2024-03-31T00:00:00+01:00,1,55659,1800,0,0,1800,0",
    "'=van,2024-03-31,2024-03-31T00:00:00+01:00,2024-04-01T00:00:00+02:00,1,111319,5400,3600,34200,1800,3600",
    '',
  ]);
});

it("takes a pattern, and writes the form of the output's name", () => {
  tempoint(
    'trips logs/*.csv --max-gap PT2H --max-speed 90 --drop-null-island --show-zone Europe/Oslo -o trips.geojson',
  );
  const { features } = JSON.parse(readFileSync(join(cwd, 'trips.geojson'), 'utf8'));
  expect(features.map(({ geometry }) => geometry.type)).toEqual(['LineString', 'Point', 'LineString', 'LineString']);
  expect(features[3].properties.start).toBe('2024-03-31T12:00:00+02:00');
});

it('names the flags that settle its doubts', () => {
  const ring = [0, 0, 40, 0, 40, 50, 0, 50, 0, 0].flatMap((x, k, all) => (k % 2 ? [] : [[x, all[k + 1]]]));
  save('wide.json', JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  const { notes, visits } = jsonOf('visits logs --zones wide.json --json');
  expect(notes.join()).toMatch(/--max-gap.*--max-speed.*--edges/);
  expect(visits.some(({ restsOnSilence }) => restsOnSilence)).toBe(true);
  expect(jsonOf(`visits ${VAN} --zones wide.json --edges straight --json`).notes).toEqual([]);
});

it('gives the statistics of series by bin', () => {
  save('gauge.csv', 'time,level,heat\n2024-05-01 18:00,0,1\n2024-05-02 06:00,12,\n');
  expect(jsonOf('series gauge.csv --every P1D --max-gap none --json').series).toMatchObject([
    {
      id: null,
      column: 'level',
      readings: 2,
      bins: [{ start: '2024-05-01T00:00:00Z', coveredSeconds: 21_600, mean: 3 }, { mean: 9 }],
    },
    { column: 'heat', readings: 1 },
  ]);
});

it('prints the same bytes whatever the memory and the threads', () => {
  save('fleet.csv', fleetCsv({ longFixes: 2000 }));
  const { stdout } = tempoint('trips fleet.csv --json');
  expect(stdout).toBe(`${JSON.stringify(JSON.parse(stdout), null, 2)}\n`);
  expect(tempoint('trips fleet.csv --json --memory 1MB --threads 2').stdout).toBe(stdout);
});

it.each([
  ['trips logs --speed-limit 30', '--speed-limit needs --by day'],
  ['trips logs --by day -o days.geojson', 'no place'],
  ['summary logs -o logs/2.csv', 'would replace'],
  ['summary logs --memory lots', '--memory'],
  ['series gauge.csv --every often', '--every'],
])('refuses "%s"', (line, message) => {
  expect(tempoint(line)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
});

it.each([
  [{ maxGap: '-1 hour' }, '--max-gap'],
  [{ maxSpeed: '80 furlongs' }, '--max-speed'],
  [{ during: ['2024-05-02', 'later'] }, '--during'],
  [{ box: [1, 2, 3] }, '--box'],
  [{ headerRow: 0 }, '--header-row'],
  [{ zone: 'Europe/Atlantis' }, '--zone'],
])('names the flag of %o', (flags, flag) => expect(() => readOptionsOf(flags, 'fixes')).toThrow(flag));

it('shows the phase and the time left', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const write = vi.fn();
  const bar = jobProgress({ isTTY: true, write });
  vi.advanceTimersByTime(1000);
  bar.update({ phase: 'running', share: 0.5, secondsLeft: 64.2, bytes: 1e9 });
  vi.useRealTimers();
  expect(write.mock.calls.flat()).toEqual([expect.stringMatching(/Running \[#{15}\.{15}\] 50%, 0:01:05 left$/)]);
});
