// Mutates valid inputs. A reader may only give a valid value or a TempointError.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromMovingFeatures, toMovingFeatures } from '../../src/index.js';
import { STORED_TYPES } from '../../src/temporal/stored-types.js';
import { attempt, mutated } from '../support/mutation.js';
import { randomSource } from '../support/random.js';
import { mutations } from '../support/runs.js';
import { bitsOf, OTHERS, temporals, TYPES } from './values.js';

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
    for (let left = Math.ceil(mutations(4000) / names.length); left > 0; left--) {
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
