import { expect, test } from 'vitest';
import { tbool, TFloat, tfloat, tgeogpoint, tgeompoint, tint, TText, ttext } from '../../src/index.js';

const [T1, T2] = ['2000-01-01 00:00:00+00', '2000-01-02 00:00:00+00'];
const HEX_POINT = '0101000020E6100000000000000000F03F0000000000000040';

test.each([
  [tbool, '{ YES@2000-01-01, of @ 2000-01-02 }', `{t@${T1}, f@${T2}}`],
  [tint, 'Interp=Step;(+1@2000-01-01,-2@2000-01-02]', `(1@${T1}, -2@${T2}]`],
  [tfloat, 'interp=step;{[.5@2000-01-01], [1E2@2000-01-02T01:00:00+01]}', `Interp=Step;{[0.5@${T1}], [100@${T2}]}`],
  [ttext, '{a b@2000-01-01, "c\\"@"@2000-01-02}', `{"a b"@${T1}, "c\\"@"@${T2}}`],
  [tgeompoint, `[${HEX_POINT}@${T1}, Point(3 4)@${T2}]`, `SRID=4326;[POINT(1 2)@${T1}, POINT(3 4)@${T2}]`],
  [
    tgeompoint,
    `{Point(1 2 3)@${T1}, SRID=3857;PointZ(3 4 -5)@${T2}}`,
    `SRID=3857;{POINT Z (1 2 3)@${T1}, POINT Z (3 4 -5)@${T2}}`,
  ],
  [tgeogpoint, 'SRID=7844;Interp=Step;[Point(1 2)@2000-01-01]', `SRID=7844,Interp=Step;[POINT(1 2)@${T1}]`],
])('reads case %# as MobilityDB does', (parse, text, printed) => expect(String(parse(text))).toBe(printed));

test.each([
  [tfloat, `[1@${T1}, x@${T2}]`, 'position 27: expected a finite number'],
  [tfloat, `[1@${T1}, 2@${T2}`, 'position 51: expected ",", "]" or ")"'],
  [tfloat, `1@${T1} ,`, 'position 25: expected the end'],
  [tint, `[1@${T1}, 2@${T2}, 2147483648@2000-01-03 00:00:00+00]`, 'position 53: expected a 32-bit integer'],
  [tint, `[1@${T1}, 2@${T2}, 2.0@2000-01-03 00:00:00+00]`, 'position 53: expected a 32-bit integer'],
  [tgeompoint, `[Point(1 2)@${T1}, Point(1 2 3)@${T2}]`, 'position 36: the point has 3 coordinates'],
  [tgeompoint, `SRID=3857;[${HEX_POINT}@${T1}]`, 'position 11: the point has SRID 4326'],
])('says where case %# goes wrong', (parse, text, message) => expect(() => parse(text)).toThrow(message));

test('times without an offset are in the given zone, however long the text', () => {
  const text = '[1@2024-03-31 01:00:00, 5@2024-03-31 04:00:00, 2@2024-03-31 05:00:00+00]';
  expect(tfloat(text, { zone: 'Europe/Paris' }).asText({ zone: 'Europe/Paris' })).toBe(
    '[1@2024-03-31 01:00:00+01, 5@2024-03-31 04:00:00+02, 2@2024-03-31 07:00:00+02]',
  );
});

test('text has 15 decimals unless asked, and JSON has every digit', () => {
  const value = TFloat.instant(1 / 3000, T1);
  expect([`${value}`, value.asText({ maxDecimals: 4 }), value.toJSON()]).toEqual(
    ['0.000333333333333', '0.0003', '0.0003333333333333333'].map((number) => `${number}@${T1}`),
  );
});

test('a long value survives each format, across the pieces that its text is taken in', () => {
  const times = Float64Array.from({ length: 5000 }, (_, k) => k * 86_399_123);
  const numbers = TFloat.sequence({ times, values: times.map((time) => Math.sin(time) * 1e3) });
  const words = TText.sequence({ times, values: Array.from(times, (_, k) => `ü${k}`) });
  for (const [value, parse] of [
    [numbers, tfloat],
    [words, ttext],
  ]) {
    expect(parse(value.toJSON()).asHexWKB()).toBe(value.asHexWKB());
    expect(value.constructor.fromMFJSON(value.asMFJSON({ maxDecimals: Infinity })).asHexWKB()).toBe(value.asHexWKB());
  }
});
