// Read in ranges and batches, and built in any grouping, a file must give what it gives when it is read whole.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as batches from '../../src/files/batches/index.js';
import { csvReader } from '../../src/files/csv/read.js';
import { readSeries, readTracks, writeTracks } from '../../src/files/index.js';
import { runs } from '../support/runs.js';
import { GPX, inPieces, lines, plain } from './support.js';
import { exactly, seededTable } from './tables.js';

const { canSplit, fillFrom, fillFromRange, planOf, readSeveral, scanBatches } = batches;

/** Scans the parts, and builds the ids in two groups, as a job would. */
async function readInParts(parts, options, subject = 'fixes') {
  const [kept, findings] = [[], []];
  for (const [part, { fill, ...how }] of parts.entries()) {
    const onBatch = (batch) => void kept.push(structuredClone(batch));
    findings.push(structuredClone(await scanBatches(fill, options, { ...how, part, subject, rows: 20 }, onBatch)));
  }
  if (findings.slice(0, -1).some(({ endsInQuote }) => endsInQuote)) return null;
  const plan = structuredClone(planOf(findings, options));
  const build = subject === 'fixes' ? batches.tracksOfBatches : batches.seriesOfBatches;
  const built = [plan.ids.slice(0, 1), plan.ids.slice(1)].map((ids) => {
    const own = kept.map(({ part, track, columns }) => {
      const isOwn = (_, i) => ids.includes(findings[part].ids[track[i]]);
      const filtered = Object.entries(columns).map(([name, values]) => [name, values.filter(isOwn)]);
      return {
        part,
        count: track.filter(isOwn).length,
        track: track.filter(isOwn),
        columns: Object.fromEntries(filtered),
      };
    });
    return build(own, plan, options, ids);
  });
  const [key, report] = subject === 'fixes' ? ['tracks', batches.reportOf] : ['series', batches.seriesReportOf];
  return {
    [key]: built.flatMap((group) => group[key]),
    ...report(
      plan,
      built.map(({ outcome }) => outcome),
      options,
    ),
  };
}

it.each([
  ['fixes', readTracks],
  ['readings', readSeries],
])('ranges of %s add up to the whole file', async (subject, read) => {
  let compared = 0;
  const property = fc.asyncProperty(fc.noBias(fc.integer()), fc.integer({ min: 1, max: 98 }), async (seed, percent) => {
    const { bytes, options } = seededTable(seed, 120, subject);
    const cut = bytes.indexOf('\n', (bytes.length * percent) / 100) + 1;
    if (cut < bytes.length / 4 || !(await canSplit(bytes, options, subject))) return;
    const whole = await exactly(read(bytes, options));
    if (whole.refused) return;
    // Each range finds its columns from the same head, as in a file that is longer than that.
    const fillFirst = async (table) => {
      const reader = csvReader(table, bytes, false);
      for await (const chunk of inPieces(bytes.subarray(0, cut), 700)) await table.flush(reader.write(chunk));
      reader.end();
    };
    const parts = [{ fill: fillFirst }, { fill: fillFromRange(bytes, bytes.subarray(cut)), continues: true }];
    const inParts = await readInParts(parts, options, subject);
    if (inParts === null) return;
    expect(await exactly(inParts)).toEqual(whole);
    compared++;
  });
  await fc.assert(property, { seed: 17, numRuns: runs(25) });
  expect(compared).toBeGreaterThan(6);
});

describe('several files', async () => {
  const prism = writeTracks(
    (await readTracks(lines('id,time,lon,lat', 'van,2024-02-01,5,50', 'van,2024-02-02,6,50'))).tracks,
    'mfjson',
  );
  const FILES = {
    'uk.csv': lines(
      'id,time,lon,lat,load',
      'van,13/01/2024 08:00,1,50,1',
      'bus,02/01/2024 08:00,2,50,7',
      'bus,,2,50,7',
    ),
    'us.csv': lines('load;lat;lon;time;id', '2;50;1,5;01/14/2024 08:00;van', '7;50;2;01/02/2024 08:00;bus'),
    'logs/walk.2.csv.gz': lines('time,lon,lat', '2024-01-01 08:00,3,50'),
    'ride.gpx': GPX,
    'later.json': prism,
  };
  const inputs = (files) => Object.entries(files).map(([name, text]) => ({ name, fill: fillFrom(text) }));

  it('join the fixes of an id, each file with its own layout', async () => {
    const { tracks, format, leftOut, notes } = await readSeveral(inputs(FILES));
    const [van, bus, walk] = tracks.map(plain);
    expect(van.path).toMatch(/^\{\[POINT\(1 50\)@2024-01-13 .*POINT\(1.5 50\)@2024-01-14 .*\], \[POINT\(5 50\)/);
    expect([bus.path, walk.id, format]).toEqual(['[POINT(2 50)@2024-01-02 08:00:00+00]', 'walk.2', 'mixed']);
    expect(van.measures.load).toMatch(/^\[1@.*, 2@/);
    expect(leftOut).toContainEqual({ reason: 'no time', count: 1, lines: [4], input: 'uk.csv' });
    expect(leftOut).toContainEqual({ reason: 'repeated fix', count: 1, lines: [3], input: 'us.csv' });
    expect(notes).toContainEqual(expect.stringMatching(/^logs\/walk.2.csv.gz: No column looks like an id/));
  });

  it('give the same in batches', async () => {
    expect(await exactly(readInParts(inputs(FILES)))).toEqual(await exactly(readSeveral(inputs(FILES))));
  });

  it('name the file in an error, and refuse to mix spaces', async () => {
    const plane = lines('id,time,x,y', 'van,2024-01-01,500000,4000000');
    await expect(readSeveral(inputs({ ...FILES, 'bad.csv': 'a,b\n' }))).rejects.toThrow(/^bad.csv: /);
    await expect(readSeveral(inputs({ ...FILES, plane }))).rejects.toThrow(/"uk.csv" is in SRID 4326, but "plane"/);
  });
});

it('sorts a table of several groups of tracks, whatever their order', async () => {
  const [count, ids] = [300_000, 7];
  const trackOf = (row) => (row % 1000 < 500 ? row % ids : Math.floor(row / 100) % 3);
  const numbers = Float64Array.from({ length: count }, (_, row) => row);
  const fill = async (table) => {
    for (let id = 0; id < ids; id++) table.ids.codeOf(`${id}`);
    table.stateSrid(0);
    const track = Int32Array.from(numbers, (row) => (row % 9973 === 1 ? -1 : trackOf(row)));
    table
      .attribute('row')
      .putNumbers(table.addColumns({ track, time: numbers, x: numbers, y: numbers, firstLine: 1 }), numbers);
  };
  const { tracks } = await readSeveral([{ fill }]);
  for (const { id, path, measures } of tracks) {
    const expected = numbers.filter((row) => row % 9973 !== 1 && trackOf(row) === Number(id));
    const columns = [
      Float64Array.from(path.block.times(), Number),
      path.block.column(0),
      path.block.column(1),
      measures.row.block.column(),
    ];
    expect(
      columns.map((column) => column.length === expected.length && column.every((value, i) => value === expected[i])),
    ).toEqual([true, true, true, true]);
  }
  expect(tracks).toHaveLength(ids);
});
