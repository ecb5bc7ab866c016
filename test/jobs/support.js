import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { runJob } from '../../src/jobs/index.js';

/** A folder that goes when the file's tests end, and a function that writes a file there and gives its path. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tempoint-jobs-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  function save(name, content) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  return { folder, save };
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** All that a job gives, as plain data. */
export async function outcomeOf(name, inputs, options) {
  const result = await runJob(name, inputs, options);
  const { format, columns, leftOut, notes } = result;
  const rows = await collect(result);
  return { rows: name === 'convert' ? Buffer.concat(rows).toString('latin1') : rows, format, columns, leftOut, notes };
}

/** The first place where two values differ, or null. Numbers may differ by a billionth. */
export function firstDifference(a, b, path = '') {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= 1e-9 * Math.abs(a)) return null;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null)
    return a === b ? null : `${path}: ${JSON.stringify(a)?.slice(0, 300)} and ${JSON.stringify(b)?.slice(0, 300)}`;
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const difference = firstDifference(a[key], b[key], `${path}/${key}`);
    if (difference) return difference;
  }
  return null;
}
