import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';
import { root, SAMPLES, withChecks } from './samples.js';

// A user's project, with the built package installed.
const project = mkdtempSync(join(tmpdir(), 'tempoint-docs-'));
mkdirSync(join(project, 'node_modules'));
symlinkSync(root, join(project, 'node_modules/tempoint'), 'junction');
afterAll(() => rmSync(project, { recursive: true }));

function write(name, text) {
  writeFileSync(join(project, name), text);
  return join(project, name);
}

function run(name, samples) {
  for (const sample of samples) write(`${sample.name}.mjs`, withChecks(sample));
  const main = write(
    `${name.replace(/\W/g, '-')}.mjs`,
    samples.map((one) => `await import('./${one.name}.mjs');`).join('\n'),
  );
  const { status, stderr } = spawnSync(process.execPath, [main], { cwd: project, encoding: 'utf8', timeout: 100_000 });
  return { status, stderr };
}

test('the samples compile strictly', () => {
  const misuse = `import { Period, TFloat } from 'tempoint';
    // @ts-expect-error The constructor is private.
    new TFloat();
    export const hours = (time: unknown) => (time instanceof Period ? time.duration('hours') : 0);`;
  const files = [...SAMPLES, { name: 'misuse', code: misuse }].map(({ name, code }) => write(`${name}.mts`, code));
  const program = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
  });
  const ours = program.getSourceFiles().filter(({ fileName }) => /\.mts$|\/dist\/[\w-]+\.d\.ts$/.test(fileName));
  const faults = ours.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost({}))).toBe('');
});

test.each([...new Set(SAMPLES.map(({ page }) => page))])('the samples of %s run, and give what they say', (page) => {
  const samples = SAMPLES.filter((sample) => sample.page === page);
  expect(run(page, samples)).toEqual({ status: 0, stderr: '' });
});

test('a wrong value in a comment is caught', () => {
  const code = "1 / 3; // 0.33\n[1, 'a']; // [1, 'b']: why\nconsole.log(2.4); // 2\n5; // some words\n";
  expect(run('wrong', [{ page: 'page', name: 'wrong-1', code }]).stderr.match(/page:\d/g)).toEqual([
    'page:2',
    'page:3',
  ]);
});
