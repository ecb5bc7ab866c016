// The core's number and time conversions, against the engine's own.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as kernels from '../../bindings/kernels.js';
import { BaseType } from '../../bindings/layout.js';
import { readTemporalText, writeTemporalText } from '../../src/formats/text.js';
import { formatNumber } from '../../src/text/numbers.js';
import { formatTime } from '../../src/time/format-time.js';
import { parseTime } from '../../src/time/timestamp.js';
import { runs } from '../support/runs.js';

const anyDouble = fc.bigInt(0n, 0x7fefffffffffffffn).map((bits) => new Float64Array(BigInt64Array.of(bits).buffer)[0]);
const usual = fc
  .tuple(fc.nat(), fc.nat(), fc.integer({ min: -22, max: 3 }))
  .map(([a, b, e]) => (a * 2 ** 22 + b) * 10 ** e);
const short = fc.tuple(fc.nat(99_999), fc.integer({ min: -12, max: 18 })).map(([n, e]) => Number(`${n}e${e}`));
const doubles = fc.noBias(fc.oneof(anyDouble, usual, short));
const powers = Array.from({ length: 2098 }, (_, k) => 2 ** (k - 1074));
const tens = Array.from({ length: 632 }, (_, k) => Number(`1e${k - 323}`));

const digitsOf = (text) => text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '');
const printsShortest = (x) => {
  const text = formatNumber(x, Infinity);
  return Number(text) === x && digitsOf(text) === digitsOf(String(x));
};
const scanned = (text) => kernels.scanJsonRuns(`[${text}]`)?.floats[0];

test('a number prints with its shortest digits', () => {
  expect([...powers, ...tens, Number.MAX_VALUE].filter((x) => !printsShortest(x) || !printsShortest(-x))).toEqual([]);
  fc.assert(fc.property(doubles, printsShortest), { seed: 1, numRuns: runs(10_000) });
});

test.each([
  [0.125, 2, '0.12'],
  [0.135, 2, '0.14'],
  [2.675, 2, '2.68'],
  [0.005, 2, '0'],
  [0.0051, 2, '0.01'],
  [-0.2, 0, '0'],
  [-99.96, 1, '-100'],
  [1e-7, 15, '0.0000001'],
  [1.1e-8, 3, '0'],
  [1e-8, 15, '1e-8'],
  [1.5e-9, 0, '2e-9'],
  [1e15, 15, '1e+15'],
  [999999999999999.9, 15, '999999999999999.9'],
  [123456789012345680, 15, '1.234567890123457e+17'],
  [0.00012345678901234567, 15, '0.000123456789012'],
])('%d at %d decimals is %s, as in MobilityDB', (value, decimals, text) => {
  expect(formatNumber(value, decimals)).toBe(text);
});

test('a scanned number is correctly rounded, or left to JavaScript', () => {
  const text = fc.tuple(fc.bigInt(0n, 10n ** 21n), fc.integer({ min: -345, max: 310 })).map(([n, e]) => `${n}e${e}`);
  const nearTies = fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n), fc.nat(9), fc.bigInt(-1n, 1n));
  const ties = nearTies.map(([n, shift, off]) => String(((2n * n + 1n) << BigInt(shift)) + off));
  const agrees = (digits) => [undefined, Number(digits)].includes(scanned(digits));
  fc.assert(fc.property(fc.noBias(fc.oneof(text, ties, doubles.map(String))), agrees), {
    seed: 2,
    numRuns: runs(10_000),
  });
});

test('usual numbers are scanned by the core', () => {
  for (const text of [
    '0',
    '-0',
    '1',
    '0.5',
    '-12.25',
    '1e3',
    '1E-7',
    '0.00000012345678901234567',
    '-731.2345678901234',
  ]) {
    expect(scanned(text)).toBe(Number(text));
  }
  for (const text of ['01', '1.', '-', '1e', '1e999', '1.2.3', '9007199254740993'])
    expect(scanned(text)).toBeUndefined();
});

test('the core prints and scans times as the time module does', () => {
  const micros = fc.noBias(fc.bigInt(-62135500000000000n, 253402200000000000n));
  const rounded = fc.tuple(micros, fc.bigInt(0n, 7n)).map(([time, zeros]) => time - (time % 10n ** zeros));
  const zones = fc.constantFrom('UTC', '+05:30', '-03', 'Europe/Amsterdam');
  const property = fc.property(rounded, zones, (time, zone) => {
    const text = `1@${formatTime(time, zone)}`;
    expect(writeTemporalText(readTemporalText(text, BaseType.Int), { zone })).toBe(text);
    const { times } = kernels.scanTextRuns(text, BaseType.Int, true);
    expect([...times]).toEqual(/[+-]\d\d:\d\d:\d\d$/.test(text) ? [] : [parseTime(text.slice(2))]);
  });
  fc.assert(property, { seed: 3, numRuns: runs(500) });
});

test.each([
  '2023-02-29 00:00:00',
  '1900-02-29 00:00:00',
  '2024-04-31 00:00:00',
  '2024-13-01 00:00:00',
  '0000-01-01 00:00:00',
])('the core does not take %s for a time', (time) =>
  expect(kernels.scanTextRuns(`1@${time}`, BaseType.Int, true).times).toHaveLength(0),
);

test.each([
  ['9999-12-31 23:00:00', '+02:00'],
  ['9999-12-31 23:59:59.999999', 'UTC'],
  ['0001-01-01 00:00:00', '-02:00'],
])('%s prints in the zone %s as the time module has it', (time, zone) => {
  const block = readTemporalText(`1@${time}`, BaseType.Int);
  expect(writeTemporalText(block, { zone })).toBe(`1@${formatTime(block.time(0), zone)}`);
});
