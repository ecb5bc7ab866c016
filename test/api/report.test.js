import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXPORTS } from '../../scripts/api/exports.mjs';
import { reports } from '../../scripts/api/reports.mjs';

const exported = [...EXPORTS.values()].flat();
const members = exported.flatMap(({ name, members }) =>
  members.map((one) => ({ ...one, name: `${name}.${one.name}` })),
);

test.each(reports())('%s is up to date', (path, text) => {
  const committed = readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
  expect(text, 'If the change is meant, run `npm run api`').toBe(committed);
});

test('every export and every public member has TSDoc', () => {
  expect([...exported, ...members].filter(({ hasDoc }) => !hasDoc).map(({ name }) => name)).toEqual([]);
});

test('no signature shows `any` or a type of the core', () => {
  const lines = [...exported, ...members].flatMap(({ lines }) => lines);
  expect(lines.filter((line) => /\b(any|Block|Packed|BaseType|Cuts|Domain)\b/.test(line))).toEqual([]);
});

test.each([...EXPORTS])('%s declares the values that it exports, and no others', async (entryPoint, exports) => {
  const declared = exports.filter(({ lines }) => !/^(type|interface)\b/.test(lines[0])).map(({ name }) => name);
  expect(declared).toEqual(Object.keys(await import(entryPoint)).sort());
});
