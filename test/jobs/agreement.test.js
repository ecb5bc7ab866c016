import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { readTracks, writeTracks } from '../../src/files/index.js';
import { eachTrack } from '../../src/jobs/index.js';
import { episodes, Fleet } from '../../src/tracks/index.js';
import { fleetCsv, ZONES } from './fleet.js';
import { collect, firstDifference, outcomeOf, scratchFolder } from './support.js';

vi.setConfig({ testTimeout: 120_000 });

const { folder, save } = scratchFolder();
const CSV = fleetCsv();
const [HEADER, ...LINES] = CSV.trimEnd().split('\n');
const tableOf = (lines, header = HEADER) => `${header}\n${lines.join('\n')}\n`;
const FLEET = save('fleet.csv', CSV);
const MODULE = save(
  'fuel.mjs',
  'export default ({ measures }, scale) => ({ used: scale * measures.fuel.maxValue() });',
);

const SPILLING = { memory: '1MB', threads: 1 };
const THREADED = { memory: '1MB', threads: 2 };

async function expectAgreement(name, inputs, options, ways = [SPILLING, THREADED]) {
  const whole = await outcomeOf(name, inputs, options);
  expect(whole.rows.length).toBeGreaterThan(0);
  for (const way of ways)
    expect(firstDifference(whole, await outcomeOf(name, inputs, { ...options, ...way }))).toBeNull();
  return whole;
}

describe('in memory, spilling, and with two threads', () => {
  it.each([
    ['summary', {}],
    ['stops', { diameter: 50, showZone: 'Europe/Oslo' }],
    ['trips', { maxSpeed: 50 }],
    ['days', { zone: 'Europe/Oslo', zones: ZONES, speedLimit: 2 }],
    ['visits', { zones: ZONES, minDwell: '2 minutes' }],
    ['encounters', { distance: 150 }],
    ['encounters', { distance: 0.15, unit: 'km', maxGap: 'auto' }],
    ['density', { cellSize: 300, maxGap: '1 hour' }],
    ['series', { value: 'fuel', every: '6 hours', quantiles: [0.5] }],
    ['convert', { to: 'csv', maxGap: 'auto' }],
    ['module', { module: MODULE, argument: 2 }],
  ])('%s gives the same rows and notes', (name, options) => expectAgreement(name, FLEET, options));

  it('from Parquet, whose row groups the threads share', async () => {
    const csv = save('wide.csv', fleetCsv({ boats: 8, fixes: 20_000 }));
    const { rows: bytes } = await outcomeOf('convert', csv, { to: 'parquet', threads: 1 });
    const { rows } = await expectAgreement('summary', save('wide.parquet', Buffer.from(bytes, 'latin1')), {}, [
      { memory: '4MB', threads: 2 },
    ]);
    expect(rows).toEqual((await outcomeOf('summary', csv)).rows);
  });

  it('with rows that are left out, which keep their lines', async () => {
    const damaged = LINES.flatMap((line, k) => (k % 3001 === 7 ? [line, line, 'boat 1,soon,1,2,3'] : line));
    const { leftOut } = await expectAgreement('summary', save('damaged.csv', tableOf(damaged)), {}, [THREADED]);
    expect(leftOut.find(({ reason }) => reason === 'unreadable time').lines.slice(0, 2)).toEqual([11, 3014]);
  });

  it('with line breaks in quotes, where a range cannot start', async () => {
    const remark = `"${'boat 1,2024-03-30T00:00:00Z,1,1,1,x\n'.repeat(20_000)}"`;
    const lines = LINES.slice(0, 6000).map((line, k) => `${line},${k === 4000 ? remark : ''}`);
    const file = save('quoted.csv', tableOf(lines, `${HEADER},remark`));
    const { rows } = await expectAgreement('summary', file, {}, [THREADED]);
    expect(rows.reduce((sum, { fixes }) => sum + fixes, 0)).toBe(6000);
  });

  it('where only the last rows show that the month comes first', async () => {
    const lines = LINES.map((line) => line.replace(/2024-03-3(\d)T(.{8}).{5}/, '02/1$1/2024 $2'));
    const file = save('month-first.csv', tableOf([...lines, 'lone,02/13/2024 10:00:00,10,60,1']));
    const { rows } = await expectAgreement('encounters', file, { distance: 100 }, [THREADED]);
    expect(rows[0].nearest.time).toMatch(/^2024-02-1/);
  });
});

describe('against the library', () => {
  it('finds the same encounters, cells and episodes', async () => {
    const { tracks } = await readTracks(CSV);
    const fleet = new Fleet(tracks);
    const pairs = (await outcomeOf('encounters', FLEET, { distance: 150, ...SPILLING })).rows;
    const theirs = await fleet.encounters(150, { timeUnit: 'seconds' });
    expect(new Map(pairs.map((row) => [String(row.trackIds), [row.durationSeconds, row.restsOnSilence]]))).toEqual(
      new Map(theirs.map((pair) => [String(pair.trackIds), [pair.duration, pair.restsOnSilence]])),
    );
    const cells = (await outcomeOf('density', FLEET, { cellSize: 300, ...SPILLING })).rows;
    expect(cells.map(({ west, south, fixCount, trackCount }) => [west, south, fixCount, trackCount])).toEqual(
      (await fleet.density(300)).map(({ box, fixCount, trackCount }) => [box[0], box[1], fixCount, trackCount]),
    );
    expect(
      (await outcomeOf('trips', FLEET, SPILLING)).rows.map(({ kind, lengthMeters }) => [kind, lengthMeters]),
    ).toEqual(
      tracks
        .flatMap((track) => episodes(track, { diameter: 100, minDuration: '5 minutes' }))
        .map((it) => [it.kind, it.length]),
    );
  });

  it('joins the fixes of an id across a folder of mixed formats and a stream', async () => {
    const quarter = (k) => tableOf(LINES.slice((k * LINES.length) / 4, ((k + 1) * LINES.length) / 4));
    save('parts/day 2.csv', quarter(0));
    save('parts/day 10.csv.gz', gzipSync(quarter(1)));
    save('parts/later/3.geojson', writeTracks((await readTracks(quarter(2))).tracks, 'geojson'));
    save('parts/_SUCCESS', '');
    const whole = writeTracks((await readTracks(CSV)).tracks, 'csv');
    for (const way of [{}, THREADED]) {
      const tracks = await collect(eachTrack([`${folder}/parts`, Readable.from([quarter(3)])], way));
      expect(firstDifference(writeTracks(tracks, 'csv').split('\n'), whole.split('\n'))).toBeNull();
    }
  });
});

describe('a track that is too long for the memory', () => {
  const LONG = save('long.csv', fleetCsv({ boats: 4, longFixes: 100_000 }));

  it.each([
    ['summary', { maxGap: '1 hour' }],
    ['stops', {}],
    ['trips', {}],
    ['visits', { zones: ZONES, maxGap: 'auto' }],
    ['encounters', { distance: 600, maxGap: '1 hour' }],
    ['density', { cellSize: 500, maxGap: '1 hour' }],
  ])('is cut up by %s', async (name, options) => {
    const [whole, cut] = [
      await outcomeOf(name, LONG, options),
      await outcomeOf(name, LONG, { ...options, ...SPILLING }),
    ];
    expect(whole.rows.length).toBeGreaterThan(1);
    expect(firstDifference(whole.rows, cut.rows)).toBeNull();
  });

  it.each([
    ['module', { module: MODULE, argument: 1 }, /100000 rows of "long".*needs them all at once/],
    ['summary', { maxSpeed: 50 }, /100000 rows of "long".*maxSpeed/],
  ])('is refused by name where %s cannot cut it', (name, options, message) =>
    expect(outcomeOf(name, LONG, { ...options, ...SPILLING })).rejects.toMatchObject({
      code: 'LIMIT',
      message: expect.stringMatching(message),
    }),
  );
});
