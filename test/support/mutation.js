// Damages valid inputs. A reader may only give a valid value or a TempointError.
import { expect } from 'vitest';
import { TempointError } from '../../src/index.js';
import { randomSource } from './random.js';
import { mutations } from './runs.js';

const TOKENS = [
  ...'[](){},;@"\\:.-+eEzZT 019\né',
  '1e999',
  'null',
  'true',
  '[]',
  '{}',
  '[1]',
  'SRID=4326;',
  'Point(1 2)',
  '"Cubic"',
];
const BYTES = [0, 1, 2, 3, 0x20, 0x7f, 0x80, 0xf0, 0xff];

/** Text or bytes with a few edits. `random` gives a whole number below a bound. */
export function mutated(input, random) {
  const isText = typeof input === 'string';
  const items = [...input];
  for (let edits = 1 + random(2) * random(3); edits > 0; edits--) {
    const [at, from] = [random(items.length), random(items.length)];
    const fresh = isText ? TOKENS[random(TOKENS.length)] : random(2) ? BYTES[random(BYTES.length)] : random(256);
    const kind = random(isText ? 6 : 12);
    if (kind === 0) items.splice(at, 1 + random(2) * random(12));
    else if (kind === 1) items.splice(at, 0, fresh);
    else if (kind === 2) items.splice(at, 0, ...items.slice(from, from + random(40)));
    else if (kind === 3 && random(4) === 0) items.length = at;
    else items[at] = fresh;
  }
  return isText ? items.join('') : Uint8Array.from(items);
}

/** The result, or null for a refusal. Any other error is thrown. */
export function attempt(read, input) {
  // Taking the stacks of refusals would be most of the work.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return read(input);
  } catch (error) {
    if (error instanceof TempointError && error.code !== 'INTERNAL') return null;
    throw new Error(`Unexpected failure on ${typeof input === 'string' ? input : Buffer.from(input).toString('hex')}`, {
      cause: error,
    });
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Feeds one reader damaged samples, and gives each value that it accepts to `check`. `share` scales their number. */
export function fuzzReader(samples, read, check, share = 1) {
  const random = randomSource(11).below;
  const outcomes = { read: 0, refused: 0 };
  for (let left = mutations(2000) * share; left > 0; left--) {
    const input = mutated(samples[random(samples.length)], random);
    const value = attempt(read, input);
    outcomes[value === null ? 'refused' : 'read']++;
    if (value !== null && !check(value)) throw new Error(`An invalid value came from ${input}`);
  }
  expect(outcomes.read).toBeGreaterThan(0);
  expect(outcomes.refused).toBeGreaterThan(0);
}
