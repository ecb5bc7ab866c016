import { expect, test } from 'vitest';
import {
  FloatSpan,
  IntSet,
  STBox,
  TBox,
  TFloat,
  tfloat,
  TGeogPoint,
  TGeomPoint,
  tgeompoint,
  TInt,
  TText,
  ttext,
} from '../../src/index.js';

const ONE = '000000000000F03F';
const TIME = '0000000000000000';
const refusal = (message, code = 'INVALID_INPUT') =>
  expect.objectContaining({ code, message: expect.stringContaining(message) });

test.each([
  [TFloat, `01210001${ONE}${TIME}00`, 'byte 20: more bytes follow'],
  [TFloat, `01210001${ONE}00`, 'byte 4: the bytes end too early'],
  [TFloat, `02210001${ONE}${TIME}`, 'byte 0: expected a byte order'],
  [TInt, `01210001${ONE}${TIME}`, 'byte 1: expected tint as MobilityDB 1.3 writes it, found tfloat'],
  [TInt, `0123000E010000000301000000${TIME}`, 'byte 3: 0xe are not flags'],
  [TFloat, `0121000EFFFFFF7F03${ONE}${TIME}`, 'byte 4: a count of 2147483647'],
  [TFloat, `01210001000000000000F87F${TIME}`, 'finite'],
  [TText, `01290001FFFFFFFFFFFFFF7F${TIME}`, 'end too early'],
  [TText, `012900010100000000000000FF${TIME}`, 'byte 12: the text is not UTF-8'],
  // Bare coordinates, with no header of their own.
  [TGeomPoint, `012E0011${ONE}${ONE}${ONE}${TIME}`, 'byte 4: expected a point as MobilityDB 1.3 writes it'],
  [TGeogPoint, `012E00010101000000${ONE}${ONE}${TIME}`, 'found tgeompoint'],
  [IntSet, '01120001FFFFFF7F01000000', 'byte 4: a count of 2147483647'],
  [IntSet, '01120001020000000200000001000000', 'byte 12: the values of a set must rise'],
  [FloatSpan, `010D0003000000000000F87F${ONE}`, 'byte 4: expected a finite number'],
  [TBox, '0100', 'byte 1: 0x0 are not flags'],
  [STBox, `0101${ONE}${TIME}${ONE}${ONE}`, 'the box ends at 0'],
  [TFloat, '01210', 'position 4'],
  [TFloat, '', 'end too early'],
  [TFloat, [1, 33], 'Expected a Uint8Array'],
])('refuses bad WKB %#', (Class, wkb, message) => expect(() => Class.fromWKB(wkb)).toThrow(refusal(message)));

test('takes bytes in each form', () => {
  const value = tfloat('[1@2000-01-01, 2@2000-01-02]');
  const bytes = value.asWKB();
  const forms = [
    bytes.buffer,
    Buffer.concat([Buffer.of(9), bytes]).subarray(1),
    `\\x${value.asHexWKB().toLowerCase()}`,
  ];
  for (const form of forms) expect(TFloat.fromWKB(form).equals(value)).toBe(true);
});

test('plain WKB keeps heights, and drops the SRID', () => {
  const hex = tgeompoint('SRID=3857;Point(1 1 1)@2000-01-01').asHexWKB();
  expect(hex).toBe(`012E001101E9030000${ONE}${ONE}${ONE}${TIME}`);
});

test('text that UTF-8 cannot hold is refused, not changed', () => {
  expect(() => TText.instant('\ud800', 0).asWKB()).toThrow(refusal('surrogate'));
});

/** `ttext('{[a@2000-01-01, b@2000-01-02]}')` in version 1, which users may have stored. */
const STORED_BUFFER =
  'VE1QVAEAAAADAAAAAgAAAAEAAAAAAAAAAQAAAAIAAAABAAAAAQAAAAkAAAAAAAAAAOA3OwFdAwAAQA9ZFV0DAAAAAAAAAAAAAAAAAAAA8D8DAAAAWyJhIiwiYiJd';

test('a stored buffer opens', () => {
  expect(TText.fromBuffer(Buffer.from(STORED_BUFFER, 'base64')).toString()).toBe(
    `${ttext('{[a@2000-01-01, b@2000-01-02]}')}`,
  );
});

test('a buffer is checked like any input', () => {
  const fresh = () => tfloat('[1@2000-01-01, 2@2000-01-02]').toBuffer();
  const changed = (index, value) => new Int32Array(fresh()).fill(value, index, index + 1).buffer;
  const gone = fresh();
  structuredClone(gone, { transfer: [gone] });
  expect(() => TFloat.fromBuffer(gone)).toThrow(refusal('transferred'));
  expect(() => TFloat.fromBuffer(changed(0, 1))).toThrow(refusal('byte 0'));
  expect(() => TFloat.fromBuffer(changed(1, 2))).toThrow(refusal('version 2', 'UNSUPPORTED'));
  expect(() => TFloat.fromBuffer(changed(7, 2 ** 30))).toThrow(refusal('byte 28'));
  expect(() => TFloat.fromBuffer(changed(15, 0))).toThrow(refusal('Times must increase'));
  expect(() => TInt.fromBuffer(fresh())).toThrow(refusal('Expected a TInt'));
});

test("a buffer shares nothing with its value, and holds none of its parent's other words", () => {
  const part = ttext('{secret@2000-01-01, public@2000-01-02}').atValues('public');
  const buffer = part.toBuffer();
  expect(Buffer.from(buffer).includes('secret')).toBe(false);
  const copy = TText.fromBuffer(buffer);
  new Uint8Array(buffer).fill(0);
  expect([part, copy].map((value) => value.startValue())).toEqual(['public', 'public']);
});
