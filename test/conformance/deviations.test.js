import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { answer } from '../../src/catalog/protocol.js';
import { RECORDED_LINES } from '../support/recorded.js';
import { DEFINITIONS, distanceOfAnswer } from './definitions.js';
import { judge } from './judge.js';

const deviations = JSON.parse(readFileSync(new URL('deviations.json', import.meta.url)));
const recorded = new Map(RECORDED_LINES.map((line) => JSON.parse(line)).map((item) => [item.id, item]));

const listed = deviations.flatMap(({ answers = {} }) =>
  Object.entries(answers).map(([id, right]) => ({ ...recorded.get(id), right })),
);
const own = deviations.flatMap(({ ids, calls = [] }) =>
  calls.map((call) => ({ ...call, id: `like ${ids[0]}`, right: call.answer })),
);

/** Of equally near places any is right, so a tie is judged by its distance. */
function isRight({ right, ...item }, got) {
  if (right.distance === undefined) return judge({ ...item, want: right, error: right.error }, got) === 'exact';
  return typeof got.value === 'string' && Math.abs(distanceOfAnswer(item, got.value) - right.distance) < 1e-6;
}

test('every deviation has the right answer of each of its recorded calls, or else a call of its own', () => {
  for (const { ids, answers = {}, calls = [] } of deviations) {
    expect(Object.keys(answers)).toEqual(ids.filter((id) => recorded.has(id)));
    expect(Object.keys(answers).length + calls.length, ids[0]).toBeGreaterThan(0);
  }
});

describe.each([...listed, ...own])('$id, $fn', (item) => {
  const { fn, args, right } = item;

  test('gets its right answer, and no spoilt one would pass', () => {
    const got = answer(JSON.stringify({ fn, args }));
    expect(isRight(item, got), JSON.stringify(got)).toBe(true);

    const spoilt = [{ error: { code: 'INTERNAL' } }, { value: null }];
    if (right.distance !== undefined) spoilt.push({ value: got.value.replace('(', '(1') });
    else if ('want' in item) spoilt.push({ value: item.want });
    expect(spoilt.filter((other) => isRight(item, other))).toEqual([]);
  });

  // The other right answers are short enough to follow from their reasons.
  if (!recorded.has(item.id) || right.error || !DEFINITIONS[fn]) return;
  if (right.distance !== undefined) {
    test("MobilityDB's answer is as near", () => expect(isRight(item, { value: item.want })).toBe(true));
  } else {
    test("the right answer meets the definition, and MobilityDB's does not", () => {
      expect([DEFINITIONS[fn](item, right), DEFINITIONS[fn](item, item.want)]).toEqual([true, false]);
    });
  }
});
