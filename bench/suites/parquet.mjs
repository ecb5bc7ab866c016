// Parquet and Arrow within one process, beside CSV, and the share of a file that a filter for one hour of a day reads.
// --sizes gives the numbers of fixes (three million by default), and PYTHON the interpreter that has the other writers.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeArrow } from '../../dist/arrow.js';
import { readTracks } from '../../dist/files.js';
import { writeParquet } from '../../dist/parquet.js';
import { START } from '../lib/data.mjs';
import { flags } from '../lib/flags.mjs';
import { INTERVAL, writeFleetFile } from '../lib/fleet-file.mjs';
import { bestMicroseconds, checkAgreement } from '../lib/measure.mjs';
import { table, times } from '../lib/report.mjs';

const SIZES = process.argv.some((argument) => argument.startsWith('--sizes')) ? flags.sizes : [3_000_000];
const HOUR = { during: [START + 8 * 3_600_000, START + 9 * 3_600_000] };

/** Each turns the CSV at `source` into Parquet at `target`, with its own defaults. */
const WRITERS = {
  'pyarrow, snappy': 'import pyarrow.csv as c, pyarrow.parquet as p; p.write_table(c.read_csv(source), target)',
  'DuckDB, snappy': 'import duckdb; duckdb.read_csv(source).write_parquet(target)',
  'polars, zstd': 'import polars; polars.read_csv(source, try_parse_dates=True).write_parquet(target)',
};

const totalsOf = ({ tracks }) => [
  tracks.reduce((sum, { path }) => sum + path.numInstants(), 0),
  tracks.reduce((sum, { path }) => sum + path.length(), 0),
];

async function measure(fixes, folder) {
  const [source, target] = [join(folder, 'day.csv'), join(folder, 'day.parquet')];
  writeFleetFile(source, { fixes, tracks: Math.ceil((fixes * INTERVAL) / 86_400) });
  const csv = readFileSync(source);
  const whole = await readTracks(csv);
  const [expected, inHour] = [totalsOf(whole), totalsOf(await readTracks(csv, HOUR))];
  const csvTime = await bestMicroseconds(() => readTracks(csv));
  const print = table(`A day of ${fixes.toLocaleString('en-US')} fixes, to and from tracks`, [
    'File',
    'Bytes a fix',
    'Written, million/s',
    'Read, million/s',
    'Times CSV',
    'Share read for an hour',
  ]);
  print('CSV', csv.length / fixes, undefined, fixes / csvTime);

  async function report(name, bytes, writeTime) {
    let asked = 0;
    const slice = (start, end) => ((asked += end - start), bytes.subarray(start, end));
    const filtered = await readTracks({ byteLength: bytes.length, slice }, HOUR);
    checkAgreement(name, totalsOf(await readTracks(bytes)), expected);
    // Whole paths are cut at the ends of the hour, and not at their fixes.
    if (!name.includes('temporal')) checkAgreement(`${name}, an hour`, totalsOf(filtered), inHour);
    const time = await bestMicroseconds(() => readTracks(bytes));
    const share = writeTime ? undefined : asked / bytes.length;
    print(name, bytes.length / fixes, writeTime && fixes / writeTime, fixes / time, times(csvTime / time), share);
  }

  const skipped = [];
  for (const [name, code] of Object.entries(WRITERS)) {
    const script = `import sys; source, target = sys.argv[1:]; ${code}`;
    if (spawnSync(process.env.PYTHON ?? 'python3', ['-c', script, source, target]).status !== 0) skipped.push(name);
    else await report(`Parquet in order of time: ${name}`, readFileSync(target));
  }
  for (const [format, write] of Object.entries({ Parquet: writeParquet, Arrow: writeArrow })) {
    for (const layout of ['flat', 'temporal']) {
      const written = () => write(whole.tracks, { layout });
      await report(`${format} by track: tempoint, ${layout}`, written(), await bestMicroseconds(written, 1));
    }
  }
  if (skipped.length > 0) console.log(`\nNot installed, and skipped: ${skipped.join('; ')}.`);
}

const folder = mkdtempSync(join(tmpdir(), 'tempoint-bench-'));
try {
  for (const fixes of SIZES) await measure(fixes, folder);
} finally {
  rmSync(folder, { recursive: true });
}
