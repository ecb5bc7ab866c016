import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromMovingFeatures, TemporalValue, toMovingFeatures } from '../../src/index.js';
import { STORED_TYPES } from '../../src/temporal/stored-types.js';
import { runs } from '../support/runs.js';
import { bitsOf, OTHERS, temporals, TYPES } from './values.js';

const check = (arbitraries, predicate) =>
  fc.assert(fc.property(...arbitraries, predicate), { seed: 4, numRuns: runs(120) });
const endians = fc.constantFrom('NDR', 'XDR');
const lossless = { maxDecimals: Infinity };

describe.each(Object.keys(TYPES))('%s', (name) => {
  const { Class, parse } = STORED_TYPES[name];
  const isPoint = name.endsWith('point');
  const cases = fc.boolean().chain((normalize) => fc.tuple(temporals(name, normalize), fc.constant({ normalize })));

  test('survives WKB to the bit', () =>
    check([cases, endians], ([value, options], endian) => {
      const bytes = isPoint ? value.asEWKB({ endian }) : value.asWKB({ endian });
      expect(bitsOf(Class.fromWKB(bytes, options))).toBe(bitsOf(value));
      expect(Class.fromWKB(value.asHexWKB({ endian }), options).asText(lossless)).toBe(value.asText(lossless));
    }));

  test('survives text to the bit, in any zone', () =>
    check([cases, fc.constantFrom('UTC', '+05:45', 'Asia/Tokyo')], ([value, options], zone) => {
      expect(bitsOf(parse(value.toJSON(), options))).toBe(bitsOf(value));
      const local = isPoint ? value.asEWKT({ ...lossless, zone }) : value.asText({ ...lossless, zone });
      expect(bitsOf(parse(local, options))).toBe(bitsOf(value));
    }));

  test('survives MF-JSON to the bit, as text and parsed', () =>
    check([cases, fc.boolean(), fc.constantFrom('short', 'long')], ([value, options], bbox, crs) => {
      const json = value.asMFJSON({ ...lossless, bbox, crs });
      expect(bitsOf(Class.fromMFJSON(json, options))).toBe(bitsOf(value));
      expect(bitsOf(Class.fromMFJSON(JSON.parse(json), options))).toBe(bitsOf(value));
    }));

  test('survives a transfer to the bit', () =>
    check([cases], ([value]) => {
      const buffer = value.toBuffer();
      const moved = structuredClone(buffer, { transfer: [buffer] });
      expect(bitsOf(Class.fromBuffer(moved))).toBe(bitsOf(value));
      expect(TemporalValue.fromBuffer(moved)).toBeInstanceOf(Class);
    }));

  test("survives OGC's Prism", () =>
    check([temporals(isPoint ? name : 'tgeogpoint'), temporals(isPoint ? 'tfloat' : name)], (path, measure) => {
      const [read] = fromMovingFeatures(JSON.stringify(toMovingFeatures([{ id: 7, path, measures: { measure } }])));
      expect(read.id).toBe(7);
      expect(read.path.equals(path)).toBe(true);
      // OGC has one kind of number.
      expect(read.measures.measure.equals(name === 'tint' ? measure.toTFloat() : measure)).toBe(true);
    }));
});

test.each(Object.keys(OTHERS))('%s survives WKB and text to the bit', (name) => {
  const { Class, parse } = STORED_TYPES[name];
  check([OTHERS[name], endians], (value, endian) => {
    expect(Class.fromWKB(value.asWKB({ endian })).toJSON()).toBe(value.toJSON());
    expect(bitsOf(Class.fromWKB(value.asHexWKB({ endian })))).toBe(bitsOf(value));
    expect(bitsOf(parse(value.toJSON()))).toBe(bitsOf(value));
  });
});
