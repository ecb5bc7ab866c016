import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FOLDER, referencePages } from '../../scripts/api/reference.mjs';
import * as tempoint from '../../src/index.js';

test('the reference has no page of something that is gone', () => {
  const written = referencePages().map(([path]) => path);
  expect(
    readdirSync(FOLDER)
      .map((name) => `${FOLDER}/${name}`)
      .sort(),
  ).toEqual(written.sort());
});

test('no public class is more than four classes deep', () => {
  const depthOf = (Class) => (Class === Function.prototype ? 0 : 1 + depthOf(Object.getPrototypeOf(Class)));
  const tooDeep = Object.entries(tempoint).filter(([name, value]) => /^[A-Z]/.test(name) && depthOf(value) > 4);
  expect(tooDeep.map(([name]) => name)).toEqual([]);
});
