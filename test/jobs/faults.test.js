import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { expect, it, vi } from 'vitest';
import { eachTrack, runJob } from '../../src/jobs/index.js';
import { fleetCsv } from './fleet.js';
import { collect, scratchFolder } from './support.js';

vi.setConfig({ testTimeout: 60_000 });

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const { folder, save } = scratchFolder();
const FLEET = save('fleet.csv', fleetCsv({ longFixes: 2000 }));
const THREADED = { memory: '1MB', threads: 2 };

/** A module that does something on a worker, and holds the first thread back until a worker has a track. */
const onWorker = (name, action) =>
  save(
    name,
    `import { existsSync, writeFileSync } from 'node:fs';
     import { setTimeout } from 'node:timers/promises';
     import { isMainThread } from 'node:worker_threads';
     export default async (track, mark) => {
       if (!isMainThread) {
         writeFileSync(mark, '');
         ${action};
       }
       while (!existsSync(mark)) await setTimeout(10);
       return { isMainThread };
     };`,
  );

const withModule = (module) => runJob('module', FLEET, { module, argument: `${module}.mark`, ...THREADED });

const openFiles = () => readdirSync('/dev/fd').length;

it('shares the tracks among the threads', async () => {
  const rows = await collect(await withModule(onWorker('where.mjs', '')));
  expect([rows.length, new Set(rows.map(({ isMainThread }) => isMainThread)).size]).toEqual([26, 2]);
});

it('fails with the message of a worker, and when one dies', async () => {
  await expect(withModule(onWorker('throws.mjs', 'throw new Error("no fuel")'))).rejects.toMatchObject({
    name: 'TempointError',
    message: expect.stringMatching(/throws.mjs failed on track ".*": no fuel$/),
  });
  await expect(withModule(onWorker('exits.mjs', 'process.exit(3)'))).rejects.toThrow(
    /worker thread was ended, with code 3/,
  );
});

it.skipIf(process.platform === 'win32')('frees its files when it is read, left, closed or stopped', async () => {
  const spilling = { memory: '1MB', threads: 1 };
  await collect(await runJob('summary', FLEET, spilling));
  const before = openFiles();
  const result = await runJob('summary', FLEET, spilling);
  expect(openFiles()).toBeGreaterThan(before);
  result.close();
  await expect(collect(result)).rejects.toThrow('closed');
  for await (const track of eachTrack(FLEET, spilling)) if (track) break;

  const stop = new AbortController();
  const onProgress = ({ phase }) => phase === 'running' && stop.abort(new Error('enough'));
  await expect(runJob('trips', FLEET, { ...spilling, onProgress, signal: stop.signal })).rejects.toThrow('enough');
  expect(openFiles()).toBeLessThanOrEqual(before);
});

it('stops while a stream has stalled', () =>
  expect(runJob('summary', new PassThrough(), { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
    name: 'TimeoutError',
  }));

it('tells each phase', async () => {
  const phases = new Set();
  (
    await runJob('encounters', FLEET, { distance: 10, memory: '1MB', onProgress: ({ phase }) => phases.add(phase) })
  ).close();
  expect([...phases]).toEqual(['reading', 'partitioning', 'running', 'merging']);
});

it.each([
  ['summary', { memory: '256' }, /memory to be a size/],
  ['summary', { threads: 0 }, /threads to be a whole number/],
  ['summary', { diameter: 5 }, /Unknown option "diameter"/],
  ['trips', { maxGap: 'soon' }, /maxGap/],
  ['encounters', {}, /distance/],
  ['everything', {}, /the job to be one of/],
])('refuses %s with %o before it reads', (name, options, message) =>
  expect(runJob(name, join(folder, 'absent.csv'), options)).rejects.toThrow(message),
);

/** A folder of its own for output and temporary files, with an older result in it. */
function workplace(name) {
  const cwd = join(folder, name);
  mkdirSync(cwd);
  save(`${name}/result.csv`, 'old');
  const expectUntouched = () =>
    expect([readdirSync(cwd), readFileSync(join(cwd, 'result.csv'), 'utf8')]).toEqual([['result.csv'], 'old']);
  return { options: { cwd, env: { ...process.env, TMPDIR: cwd }, encoding: 'utf8' }, expectUntouched };
}

it.skipIf(process.platform === 'win32')('leaves nothing behind when a file can grow no more', () => {
  const { options, expectUntouched } = workplace('full');
  const command = [process.execPath, CLI, 'convert', FLEET, '--memory', '1MB', '-o', 'result.csv'];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 64; exec "$@"', 'sh', ...command], options);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^tempoint: A temporary file .* too large.*TMPDIR.*--memory\n$/),
  ]);
  expectUntouched();
});

it.skipIf(process.platform === 'win32')('leaves nothing behind after Ctrl-C', async () => {
  const { options, expectUntouched } = workplace('interrupted');
  const [module, mark] = [onWorker('spins.mjs', 'for (;;)'), join(folder, 'spinning')];
  const flags = ['--module', module, '--argument', JSON.stringify(mark), '--memory', '1MB', '--threads', '2'];
  const child = spawn(process.execPath, [CLI, 'run', FLEET, ...flags, '-o', 'result.csv'], options);
  await vi.waitUntil(() => existsSync(mark), { timeout: 50_000 }).finally(() => child.kill('SIGINT'));
  expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
  expectUntouched();
});
