// Mutates valid inputs. A reader may only give a valid value or a TempointError.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromMovingFeatures, TempointError, toMovingFeatures } from '../../src/index.js';
import { STORED_TYPES } from '../../src/temporal/stored-types.js';
import { randomSource } from '../support/random.js';
import { runs } from '../support/runs.js';
import { bitsOf, OTHERS, temporals, TYPES } from './values.js';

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

function mutated(input, random) {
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
function attempt(read, input) {
  try {
    return read(input);
  } catch (error) {
    if (error instanceof TempointError && error.code !== 'INTERNAL') return null;
    throw new Error(`Unexpected failure on ${typeof input === 'string' ? input : Buffer.from(input).toString('hex')}`, {
      cause: error,
    });
  }
}

function expectValid(value) {
  const text = value.toJSON();
  const { parse } = Object.values(STORED_TYPES).find(({ Class }) => value instanceof Class);
  if (parse(text, 'subtype' in value ? { normalize: false } : undefined).toJSON() !== text)
    throw new Error(`${text} does not parse back`);
}

/** `read` gives a list of values. `twin`, if there is one, reads by another path and must agree. */
function fuzz(names, write, read, twin) {
  const random = randomSource(5).below;
  const outcomes = { read: 0, refused: 0 };
  for (const name of names) {
    const { Class, parse } = STORED_TYPES[name];
    const inputs = fc.sample(OTHERS[name] ?? temporals(name), { seed: 6, numRuns: 60 }).map(write);
    for (let left = Math.ceil(runs(4000) / names.length); left > 0; left--) {
      const input = mutated(inputs[random(inputs.length)], random);
      const values = attempt((given) => read(given, Class, parse), input);
      outcomes[values ? 'read' : 'refused']++;
      values?.forEach(expectValid);
      if (!twin || (name === 'ttext' && !values)) continue;
      const others = attempt((given) => twin(given, Class, parse), input);
      if (String(others?.map(bitsOf)) !== String(values?.map(bitsOf)))
        throw new Error(`The paths disagree on ${input}`);
    }
  }
  expect(outcomes.read).toBeGreaterThan(40);
  expect(outcomes.refused).toBeGreaterThan(40);
}

const TEMPORAL = Object.keys(TYPES);
const alternately = (k) => ({ endian: k % 2 ? 'XDR' : 'NDR' });
const wkbOf = (value, k) => (k % 3 && value.asEWKB ? value.asEWKB(alternately(k)) : value.asWKB(alternately(k)));

/** Points as hex EWKB, which is how the database prints them. */
function withHexPoints(value) {
  const points = [...value].map((instant) => instant.asHexEWKB().slice(instant.srid ? 16 : 8, -16));
  let next = 0;
  return value.asText().replace(/POINT[^@]*/g, () => points[Math.min(next++, points.length - 1)]);
}

test('text', () => {
  const write = (value, k) => (k % 3 === 0 && value.asEWKT ? withHexPoints(value) : value.toJSON());
  // The core scans no run that follows a form feed, so that JavaScript reads every instant of the twin.
  const slowly = (text, _, parse) => [
    parse(text.replace(/(?<=\d|Z)(?=[,\])}]|$)/g, (_, at) => (/@[^@"(]*$/.test(text.slice(0, at)) ? '\f' : ''))),
  ];
  fuzz(
    TEMPORAL.filter((name) => name !== 'ttext'),
    write,
    (text, _, parse) => [parse(text)],
    slowly,
  );
  fuzz(['ttext'], write, (text, _, parse) => [parse(text)]);
});

test('WKB of temporal values', () => fuzz(TEMPORAL, wkbOf, (bytes, Class) => [Class.fromWKB(bytes)]));

test('WKB of sets, spans and boxes', () => fuzz(Object.keys(OTHERS), wkbOf, (bytes, Class) => [Class.fromWKB(bytes)]));

test('hex', () => fuzz(TEMPORAL, bitsOf, (hex, Class) => [Class.fromWKB(hex)]));

test('buffers', () =>
  fuzz(
    TEMPORAL,
    (value) => new Uint8Array(value.toBuffer()),
    (bytes, Class) => [Class.fromBuffer(bytes)],
  ));

test('MF-JSON', () => {
  const write = (value, k) => value.asMFJSON({ bbox: k % 4 === 0 });
  // The core leaves text that is not ASCII to JavaScript.
  const slowly = (json, Class) => [Class.fromMFJSON(`\uFEFF${json}`)];
  fuzz(TEMPORAL, write, (json, Class) => [Class.fromMFJSON(json)], slowly);
});

test("OGC's MF-JSON", () => {
  const measures = ['tfloat', 'ttext', 'tbool'].flatMap((name) => fc.sample(temporals(name), { seed: 7, numRuns: 20 }));
  const write = (path, k) => {
    const feature = { id: k, path, properties: { name: 'a' }, measures: { m: measures[k], x: path.getX() } };
    const encoding = path.interpolation === 'linear' && k % 2 ? 'trajectory' : 'prism';
    return JSON.stringify(toMovingFeatures([feature], { encoding }));
  };
  const read = (json) => fromMovingFeatures(json).flatMap(({ path, measures }) => [path, ...Object.values(measures)]);
  fuzz(['tgeompoint', 'tgeogpoint'], write, read);
});
