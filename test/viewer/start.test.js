import { readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sampleCsv } from '../../examples/sample.mjs';
import { folder, node, partsOf } from './support.js';

// npm runs a script away from the folder where it was called, and names that one in INIT_CWD.
const start = (...args) =>
  node('scripts/start.mjs', args, {
    cwd: tmpdir(),
    env: { ...process.env, INIT_CWD: folder, TEMPOINT_OUT: join(folder, 'out') },
  });
const page = () => partsOf(readFileSync(join(folder, 'out/map.html'), 'utf8'));

writeFileSync(join(folder, 'my collars.csv'), 'tag,when,lon,lat\nk9,01/02/2024 08:00,36,-1\n');

it('summarises, tours and maps a sample that says it is synthetic', () => {
  const { status, stdout, stderr } = start();
  expect(status).toBe(0);
  expect(stdout).toMatch(/synthetic sample[^]*12 tracks[^]*fuel\.valueAt\(.*\) +\/\/ 50\n[^]*fleet\.nearest/);
  expect(stderr).toMatch(/3 rows: repeated fix[^]*1 row: no position[^]*1 row: unreadable time/);
  expect(page().tracks).toHaveLength(12);
  expect(page().settings.title).toBe('Synthetic sample');
  expect(readFileSync(join(folder, 'out/synthetic-boats.csv'), 'utf8')).toBe(sampleCsv());
});

it("takes the user's file, and passes each flag to the commands that have it", () => {
  const { status, stdout } = start(
    '--date-order',
    'mdy',
    'my collars.csv',
    '--id=tag',
    '--moving',
    '1',
    '--title',
    'Dogs',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/k9 +1 +2024-01-02[^]*the path of "k9"/);
  expect(page().settings.title).toBe('Dogs');
});

it('prints nothing but JSON with --json', () => {
  expect(JSON.parse(start('my collars.csv', '--date-order', 'dmy', '--json').stdout).fixes).toBe(1);
});

it('stops at a missing file', () => {
  expect(start('absent.csv')).toMatchObject({ status: 1, stderr: 'tempoint: absent.csv: no such file or directory\n' });
});
