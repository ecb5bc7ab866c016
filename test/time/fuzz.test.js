// Damaged text gives a value that reads back, or a TempointError.
import { test } from 'vitest';
import * as tempoint from '../../src/index.js';
import { fuzzReader } from '../support/mutation.js';

const { timestamp } = tempoint;
const each = (samples) => Object.entries(samples).map(([name, text]) => [text, tempoint[name]]);

const PARSERS = {
  times: [
    ['2024-05-01T08:00:30.25+05:30', timestamp],
    ['Wed, 1 May 2024 8:00 pm CEST', timestamp],
  ],
  intervals: ['@ 1 year 2.5 days -04:05:06.7 ago', 'P1Y2M3DT4H5M6.5S'].map((text) => [
    text,
    (interval) => timestamp('2024-05-01').shift(interval),
    timestamp,
  ]),
  sets: each({ timestampset: '{"2024-05-01", 2024-05-02 08:00}', textset: '{"a\\"b", c d}', floatset: '{1.5, -2e3}' }),
  spans: each({
    periodset: '{[2024-05-01, 2024-05-02), (2024-05-02, 2024-05-03]}',
    intspanset: '{[-1, 2], (5, 2147483640)}',
    floatspanset: '{(-inf, 2.5e-3], [7, 1e300]}',
  }),
  boxes: each({
    tbox: 'TBOXINT XT([1, 3),[2024-05-01, 2024-05-02])',
    stbox: 'SRID=4326;GEODSTBOX ZT(((1,2,3),(4,5,6)),[2024-05-01, 2024-05-02])',
  }),
};

test.each(Object.entries(PARSERS))('%s', (_, samples) => {
  for (const [sample, read, readBack = read] of samples)
    fuzzReader([sample], read, (value) => readBack(value.toJSON()).equals(value), 1 / samples.length);
});
