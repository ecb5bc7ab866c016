// Whole jobs, from starting the process to its answer, beside each peer that is installed and beside the first release.
// --sizes gives the numbers of fixes (three million by default), and PYTHON the interpreter that has the peers.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { flags } from '../lib/flags.mjs';
import { STYLES, writeFleetFile } from '../lib/fleet-file.mjs';
import { checkAgreement } from '../lib/measure.mjs';
import { RELEASE, releaseFolder } from '../lib/release.mjs';
import { table, times } from '../lib/report.mjs';

const TURNS = 5;
const FIXES_A_TRACK = 1000;
const SIZES = process.argv.some((argument) => argument.startsWith('--sizes')) ? flags.sizes : [3_000_000];
const PYTHON = process.env.PYTHON ?? 'python3';
/** The sphere of the haversine formula is this far from the spheroid. */
const SPHERE_ERROR = 0.006;

const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const skipped = new Set();

function run([command, ...args]) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { maxBuffer: 2 ** 31 - 1 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed: ${stderr}`);
  return { seconds, stdout };
}

/** The numbers of each command's JSON that must agree, in an order that does not depend on the program. */
const sorted = (rows) => rows.sort(([a], [b]) => String(a).localeCompare(b)).map(([, ...numbers]) => numbers);
const ANSWERS = {
  summary: ({ tracks }) =>
    sorted(tracks.map((row) => [row.id, row.fixes, Date.parse(row.start), Date.parse(row.end), row.lengthMeters])),
  stops: ({ stops }) => sorted(stops.map((row) => [`${row.trackId} ${row.start}`, row.fixCount, row.durationSeconds])),
  encounters: ({ encounters }) =>
    sorted(encounters.map((row) => [row.trackIds.toSorted().join(' '), row.periods.length, row.nearest.distance])),
};

const tempoint = (name, folder, job, args) => ({
  name,
  command: [process.execPath, join(folder, 'dist/cli.js'), job, ...args, '--json'],
  answer: ANSWERS[job],
  tolerance: 1e-6,
});

const ours = (job, ...args) => tempoint('tempoint', pathTo('../..'), job, args);

function release(job, ...args) {
  try {
    return [tempoint(`Release ${RELEASE}`, releaseFolder(), job, args)];
  } catch {
    skipped.add(`release ${RELEASE}`);
    return [];
  }
}

function peer(name, file, tolerance) {
  const module = name.toLowerCase();
  const { status, stdout } = spawnSync(PYTHON, [
    '-c',
    `from importlib.metadata import version; print(version('${module}'))`,
  ]);
  if (status !== 0) skipped.add(name);
  const command = [PYTHON, pathTo(`../peers/summary_${module}.py`), file];
  return status === 0 ? [{ name: `${name} ${String(stdout).trim()}`, command, answer: sorted, tolerance }] : [];
}

/** The last number of a row is a measurement, and the others are exact. */
function checkRows(what, expected, got, tolerance) {
  if (expected.length === 0) throw new Error(`${what}: there is no result to compare`);
  checkAgreement(`${what}, the number of rows`, expected.length, got.length, 0);
  expected.forEach((row, k) => {
    checkAgreement(`${what}, row ${k}`, row.slice(0, -1), got[k].slice(0, -1), 0);
    checkAgreement(`${what}, row ${k}`, row.at(-1), got[k].at(-1), tolerance);
  });
}

/** Prints a row for each of the others. A first turn checks the answers and warms the file cache, and is not counted. */
function compare(print, job, makeSides) {
  const sides = flags.only.test(job) ? makeSides() : [];
  if (sides.length === 0) return;
  const [expected, ...answers] = sides.map(({ command, answer }) => answer(JSON.parse(run(command).stdout)));
  answers.forEach((got, k) => checkRows(`${job}, ${sides[k + 1].name}`, expected, got, sides[k + 1].tolerance));
  const turns = Array.from({ length: TURNS }, () => sides.map(({ command }) => run(command).seconds));
  const [own, ...others] = sides.map((_, k) => turns.map((turn) => turn[k]).sort((a, b) => a - b)[TURNS >> 1]);
  if (others.length === 0) print(job, own);
  others.forEach((seconds, k) => print(job, own, sides[k + 1].name, seconds, times(seconds / own)));
}

function measure(fixes, folder) {
  const fleet = (name, count, style) => {
    const path = join(folder, name);
    writeFleetFile(path, { fixes: count, tracks: Math.ceil(count / FIXES_A_TRACK) }, style);
    return path;
  };
  const csv = fleet('fleet.csv', fixes);
  const title = `Whole jobs on ${fixes.toLocaleString('en-US')} fixes in order of time (${Math.round(statSync(csv).size / 1e6)} MB of CSV)`;
  const print = table(title, ['Job', 'tempoint, s', 'Beside'.padStart(20), 'Its seconds', 'Times as fast']);
  const general = (file) => [...peer('DuckDB', file, SPHERE_ERROR), ...peer('polars', file, SPHERE_ERROR)];

  compare(print, 'summary from CSV', () => [ours('summary', csv), ...general(csv), ...release('summary', csv)]);
  compare(print, 'summary from Parquet', () => {
    const parquet = join(folder, 'fleet.parquet');
    const peers = general(parquet);
    run(
      peers.length > 0
        ? [PYTHON, pathTo('../peers/to_parquet.py'), csv, parquet]
        : [process.execPath, pathTo('../../dist/cli.js'), 'convert', csv, '-o', parquet],
    );
    return [ours('summary', parquet), ...peers];
  });
  compare(print, 'stops', () => [ours('stops', csv), ...release('stops', csv)]);
  const near = [csv, '--distance', '100'];
  compare(print, 'encounters', () => [ours('encounters', ...near), ...release('encounters', ...near)]);

  for (const [name, style] of Object.entries(STYLES).filter(([name]) => name !== 'plain')) {
    compare(print, `summary: ${name}`, () => {
      const args = [fleet('other.csv', fixes, style), ...(style.flags ?? [])];
      return [ours('summary', ...args), ...release('summary', ...args)];
    });
  }
  const few = Math.max(Math.round(fixes / 30), 2);
  compare(print, `summary of ${few.toLocaleString('en-US')} fixes`, () => {
    const small = fleet('small.csv', few);
    return [ours('summary', small), ...peer('PyMEOS', small, 1e-4), ...peer('MovingPandas', small, 1e-6)];
  });
}

const folder = mkdtempSync(join(tmpdir(), 'tempoint-'));
try {
  for (const fixes of SIZES) measure(fixes, folder);
  if (skipped.size > 0)
    console.log(`\nSkipped, as not installed for ${PYTHON} or not to be built: ${[...skipped].join(', ')}.`);
} finally {
  rmSync(folder, { recursive: true });
}
