// The scanner and the general reader must agree on every value, note, line number and error.
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { fillFrom } from '../../src/files/batches/index.js';
import { csvReader } from '../../src/files/csv/read.js';
import { Scanner } from '../../src/files/csv/scanner.js';
import { readTable } from '../../src/files/read.js';
import { readSeriesTable } from '../../src/files/series/read.js';
import { runs } from '../support/runs.js';
import { exactly, seededTable } from './tables.js';

const inChunks = (bytes, size, scanFrom) => async (table) => {
  const reader = csvReader(table, bytes.subarray(0, 1200), bytes.length <= 1200, { scanFrom });
  for (let at = 0; at < bytes.length; at += size) await table.flush(reader.write(bytes.subarray(at, at + size)));
  reader.end();
};

/** How many rows the scanner stores during a call. */
async function scannedBy(call) {
  const store = vi.spyOn(Scanner.prototype, 'store');
  await call();
  const rows = store.mock.calls.reduce((sum, [count]) => sum + count, 0);
  store.mockRestore();
  return rows;
}

it.each([
  ['fixes', readTable],
  ['readings', readSeriesTable],
])('reads %s as the general reader does, wherever the chunks end', async (subject, read) => {
  let rows = 0;
  const property = fc.asyncProperty(fc.noBias(fc.integer()), fc.integer({ min: 1, max: 9000 }), async (seed, size) => {
    const { bytes, options } = seededTable(seed, 150, subject);
    rows += 150;
    const general = await exactly(read(inChunks(bytes, bytes.length, Infinity), options));
    expect(await exactly(read(inChunks(bytes, size, 0), options))).toEqual(general);
  });
  const scanned = await scannedBy(() => fc.assert(property, { seed: 18, numRuns: runs(60) }));
  expect(scanned).toBeGreaterThan(rows / 3);
});

it('serves more reads at one time than it has instances', async () => {
  const tables = Array.from({ length: 9 }, (_, seed) => seededTable(seed, 100));
  const readAll = (scanFrom) =>
    Promise.all(tables.map(({ bytes, options }) => exactly(readTable(inChunks(bytes, 900, scanFrom), options))));
  expect(await readAll(0)).toEqual(await readAll(Infinity));
});

it('agrees across its own windows, and with more ids and longer texts than it remembers at once', async () => {
  const rows = Array.from({ length: 9000 }, (_, i) => {
    const id = `${'long '.repeat(i % 997 === 0 ? 14_000 : 120)}${i % 4100}`;
    return `${id},${1714550400 + i},${(i % 360) - 179.5},${(i % 89) / 7}`;
  });
  const bytes = Buffer.from(['id,time,lon,lat', ...rows].join('\r\n'));
  expect(await exactly(readTable(fillFrom(bytes)))).toEqual(await exactly(readTable(inChunks(bytes, 1e9, Infinity))));
});

it.each([
  ['id,time,lon,lat', (i) => `${i % 7},2024-05-01T08:00:${10 + (i % 50)}Z,4.${i},-50.5`],
  ['id;time;lon;lat;note', (i) => `Å${i % 7};20.03.2021 4:${10 + (i % 50)};4,${i};50,5;"a;b ""c"""`],
  ['"id","date","time","lon","lat"', (i) => `"a","3/20/2021","4:00:${10 + (i % 50)} PM","${4 + i / 7e3}","50.5"`],
  ['time,lon,lat,depth,ok', (i) => `${1714550400000 + i}, 4.${i}, 50.5,${i % 3 ? i : 'NA'},${i % 2 === 0},,`],
])('takes nearly every row of %s', async (header, row) => {
  const bytes = Buffer.from([header, ...Array.from({ length: 1000 }, (_, i) => row(i))].join('\n'));
  expect(await scannedBy(() => readTable(inChunks(bytes, 4096, 0), { zone: 'Europe/Oslo' }))).toBeGreaterThan(985);
});
