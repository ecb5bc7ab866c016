// Damaged text gives a value that reads back, or a TempointError.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as tempoint from '../../src/index.js';
import { runs } from '../support/runs.js';

const shifted = (text) => tempoint.timestamp('2024-05-01').shift(text);

const SAMPLES = [
  ['2024-05-01T08:00:30.25+05:30', tempoint.timestamp],
  ['Wed, 1 May 2024 8:00 pm CEST', tempoint.timestamp],
  ['@ 1 year 2.5 days -04:05:06.7 ago', shifted, tempoint.timestamp],
  ['P1Y2M3DT4H5M6.5S', shifted, tempoint.timestamp],
  ['{"2024-05-01", 2024-05-02 08:00}', tempoint.timestampset],
  ['{[2024-05-01, 2024-05-02), (2024-05-02, 2024-05-03]}', tempoint.periodset],
  ['{[-1, 2], (5, 2147483640)}', tempoint.intspanset],
  ['{(-inf, 2.5e-3], [7, 1e300]}', tempoint.floatspanset],
  ['{"a\\"b", c d}', tempoint.textset],
  ['TBOXINT XT([1, 3),[2024-05-01, 2024-05-02])', tempoint.tbox],
  ['SRID=4326;GEODSTBOX ZT(((1,2,3),(4,5,6)),[2024-05-01, 2024-05-02])', tempoint.stbox],
];

const insertion = fc.string({ unit: fc.constantFrom(...'0199-+:.,eTZ "\\[](){}é'), maxLength: 3 });
const edits = fc.array(fc.tuple(fc.nat(70), fc.nat(2), insertion), { minLength: 1, maxLength: 3 });

test.each(SAMPLES)('%s', (sample, read, readBack = read) => {
  const survives = (changes) => {
    const text = changes.reduce((damaged, [place, removed, inserted]) => {
      const at = place % (damaged.length + 1);
      return damaged.slice(0, at) + inserted + damaged.slice(at + removed);
    }, sample);
    let value;
    try {
      value = read(text);
    } catch (error) {
      return void expect(error).toMatchObject({ name: 'TempointError', code: 'INVALID_INPUT' });
    }
    expect(readBack(value.toJSON()).equals(value)).toBe(true);
  };
  fc.assert(fc.property(edits, survives), { seed: 1, numRuns: runs(400) });
});
