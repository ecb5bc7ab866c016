// The commands on a file far larger than their memory, beside three million fixes in memory; and two threads beside one.
// --sizes gives the large numbers of fixes. The default, 100 million, needs about 12 GB in the temporary folder.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { closeSync, createReadStream, fsyncSync, mkdtempSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { flags } from '../lib/flags.mjs';
import { INTERVAL, writeFleetFile } from '../lib/fleet-file.mjs';
import { checkAgreement } from '../lib/measure.mjs';
import { table, times } from '../lib/report.mjs';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const TRACKS = 3000;
const SMALL = 3_000_000;
const SIZES = process.argv.some((argument) => argument.startsWith('--sizes')) ? flags.sizes : [100_000_000];
const LIMITED = ['--memory', '256MB'];

/** Each is a command, and what its last lines must say of a file of this many fixes. */
const JOBS = {
  summary: { args: [], check: (json, fixes) => checkAgreement('The fixes', json.fixes, fixes, 0) },
  trips: {
    args: [],
    check: ({ drivenSeconds, stoppedSeconds, unknownSeconds }, fixes) =>
      checkAgreement(
        'The time of all episodes',
        drivenSeconds + stoppedSeconds + unknownSeconds,
        (fixes - TRACKS) * INTERVAL,
      ),
  },
  encounters: {
    args: ['--distance', '50'],
    check: (json) => checkAgreement('The rows left out', json.leftOut.length, 0),
  },
};

/** Loaded before the command, to tell its peak as it ends. */
const PEAK = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));
`)}`;

const folder = mkdtempSync(join(tmpdir(), 'tempoint-'));
const output = join(folder, 'result.json');

/** The members that follow the list of rows. */
function totalsOfOutput() {
  const [file, { size }, tail] = [openSync(output), statSync(output), Buffer.alloc(2 ** 16)];
  const text = tail.toString('utf8', 0, readSync(file, tail, 0, tail.length, Math.max(size - tail.length, 0)));
  closeSync(file);
  return JSON.parse(`{${text.slice(/^ {2}(?:"\w+": \[)?\],$/m.exec(text).index).replace(/.*/, '')}`);
}

async function runOnce(job, { path, fixes }, options) {
  const file = openSync(output, 'w');
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--import', PEAK, CLI, job, path, ...JOBS[job].args, '--json', ...options], {
    stdio: ['ignore', file, 'inherit', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(file);
  if (run.status !== 0) throw new Error(`${job} ${options.join(' ')} failed`);
  JOBS[job].check(totalsOfOutput(), fixes);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(output)) hash.update(chunk);
  return { seconds, megabytes: (Number(run.output[3]) * 1024) / 1e6, digest: hash.digest('hex') };
}

/** The ways take turns, and must all print the same. Gives the median time and the highest peak of each. */
async function compare(job, file, ways, turns) {
  const runs = ways.map(() => []);
  for (let turn = 0; turn < turns; turn++)
    for (const [k, options] of ways.entries()) runs[k].push(await runOnce(job, file, options));
  if (new Set(runs.flat().map(({ digest }) => digest)).size > 1) throw new Error(`${job}: the outputs differ`);
  return runs.map((some) => ({
    seconds: some.map(({ seconds }) => seconds).sort((a, b) => a - b)[turns >> 1],
    megabytes: Math.max(...some.map(({ megabytes }) => megabytes)),
  }));
}

/** It is flushed, so that writing it back does not slow the runs. */
function fleetFile(name, fixes) {
  const path = join(folder, name);
  writeFleetFile(path, { fixes, tracks: TRACKS });
  const file = openSync(path, 'r+');
  fsyncSync(file);
  closeSync(file);
  return { path, fixes };
}

const threads = (count) => ['--threads', String(count)];

async function measure() {
  const jobs = Object.keys(JOBS).filter((job) => flags.only.test(job));
  const small = fleetFile('small.csv', SMALL);
  const inMemory = {};
  for (const job of jobs) {
    inMemory[job] = await compare(job, small, [threads(1), threads(2)], 5);
    await compare(job, small, [threads(1), ['--memory', '32MB', ...threads(2)]], 1);
  }
  for (const fixes of SIZES.filter((size) => size >= TRACKS)) {
    const large = fleetFile('large.csv', fixes);
    const title = `${fixes / 1e6} million fixes in order of time (${Math.round(statSync(large.path).size / 1e6)} MB), with ${LIMITED.join(' ')}`;
    const print = table(title, [
      'Command',
      'Seconds',
      'Peak MB',
      'ns a fix',
      'In memory',
      'Ratio',
      'Against one thread',
    ]);
    for (const job of jobs) {
      const limited = await compare(
        job,
        large,
        [1, 2].map((count) => [...LIMITED, ...threads(count)]),
        fixes > 3e7 ? 1 : 3,
      );
      limited.forEach(({ seconds, megabytes }, k) => {
        const [each, base] = [(1e9 * seconds) / fixes, (1e9 * inMemory[job][k].seconds) / SMALL];
        const gain = k === 0 ? undefined : times(limited[0].seconds / seconds);
        print(`${job}, ${['one thread', 'two threads'][k]}`, seconds, megabytes, each, base, times(each / base), gain);
      });
    }
    print(
      'Target: at most; for two threads on trips, at least',
      undefined,
      400,
      undefined,
      undefined,
      times(2),
      times(1.6),
    );
    console.log('\n"In memory" is the ns a fix of the same command and threads on three million fixes, with no limit.');
  }
}

try {
  await measure();
} finally {
  rmSync(folder, { recursive: true });
}
