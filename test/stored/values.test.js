// The samples are what the first release wrote. Never write them anew: a new version of a format gets a new file.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as tempoint from '../../src/index.js';

const { temporal, others, partials } = JSON.parse(readFileSync(new URL('values-v1.json', import.meta.url), 'utf8'));
const parse = (type, text) => tempoint[type.toLowerCase()](text);

test.each(temporal)('a stored $type opens in each format', ({ type, text, wkb, ewkb, buffer, mfjson }) => {
  const Class = tempoint[type];
  const opened = [
    parse(type, text),
    Class.fromWKB(ewkb ?? wkb),
    Class.fromBuffer(Buffer.from(buffer, 'hex')),
    Class.fromMFJSON(mfjson),
  ];
  expect(opened.map(String)).toEqual(opened.map(() => text));
  expect(Class.fromWKB(wkb).asText()).toBe(text.replace(/^SRID=\d+;/, ''));
});

test.each(others)('a stored $type opens', ({ type, text, wkb }) => {
  expect([parse(type, text), tempoint[type].fromWKB(wkb)].map(String)).toEqual([text, text]);
});

test.each(partials)(
  'a stored partial $name opens, and merges with a new one',
  ({ name, type, inputs, window, buffer }) => {
    const { PartialAggregate } = tempoint;
    const values = inputs.map((text) => parse(type, text));
    const [stored, fresh] = [PartialAggregate.fromBuffer(buffer), PartialAggregate.of(name, values, { window })];
    expect(`${stored.result()}`).toBe(`${fresh.result()}`);
    const twice = PartialAggregate.merge([fresh, fresh]).result();
    expect(`${PartialAggregate.merge([stored, fresh]).result()}`).toBe(`${twice}`);
  },
);
