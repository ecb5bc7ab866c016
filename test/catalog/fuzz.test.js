// Damaged lines for `tempoint call`, from one recorded call of each function.
import { test } from 'vitest';
import { answer } from '../../src/catalog/protocol.js';
import { TempointError } from '../../src/index.js';
import { RECORDED_LINES } from '../support/recorded.js';
import { fuzzReader } from '../support/mutation.js';

const calls = RECORDED_LINES.map((line) => JSON.parse(line))
  .map(({ fn, args }) => [fn, JSON.stringify({ fn, args })])
  // A changed digit can make a grid of millions of tiles, which is right but slow.
  .filter(([fn, line]) => line.length < 400 && !/tile|split|bins|sample|precision|boxes/i.test(fn));

function read(line) {
  const result = answer(line);
  if (result.error) throw new TempointError(result.error.code, result.error.message);
  return result;
}

test('a line gets a result or an error that is not INTERNAL', () =>
  fuzzReader([...new Map(calls).values()], read, ({ type, value }) => typeof type === 'string' && value !== undefined));
