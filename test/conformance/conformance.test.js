import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { answer } from '../../src/catalog/protocol.js';
import { judge } from './judge.js';

const FILES = ['spans', 'core', 'points', 'formats', 'analytics'].map((group) => `${group}.jsonl.gz`);
const LEAST_EXACT_SHARE = 0.97;

const read = (path) => readFileSync(new URL(path, import.meta.url));
const excused = new Set(JSON.parse(read('deviations.json')).flatMap(({ ids }) => ids));

function run(file) {
  const bytes = read(`cases/${file}`);
  const lines = (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString().trim().split('\n');
  return lines.map((line) => {
    const item = JSON.parse(line);
    const got = answer(JSON.stringify({ fn: item.fn, args: item.args }));
    return { ...item, got, verdict: judge(item, got) };
  });
}

test.each([...FILES, 'hard.jsonl'])('the recorded calls of %s', (file) => {
  const results = run(file);
  const judged = results.filter(({ id }) => !excused.has(id));
  const wrong = judged.filter(({ verdict }) => verdict === 'wrong');
  expect(wrong.slice(0, 3), `${wrong.length} of ${judged.length} are wrong`).toEqual([]);

  const needlesslyExcused = results.filter(({ id, verdict }) => excused.has(id) && verdict !== 'wrong');
  expect(needlesslyExcused.map(({ id }) => id)).toEqual([]);

  // The hard cases have no form of MobilityDB's to match.
  if (file === 'hard.jsonl') return;
  const exact = judged.filter(({ verdict }) => verdict === 'exact');
  expect(exact.length / judged.length).toBeGreaterThanOrEqual(LEAST_EXACT_SHARE);
});
