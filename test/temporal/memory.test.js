import { afterEach, expect, test } from 'vitest';
import * as kernels from '../../bindings/kernels.js';
import { configure, memoryUsage, period, TFloat } from '../../src/index.js';

const zigzag = (count, height = 1) =>
  TFloat.sequence({
    times: Float64Array.from({ length: count }, (_, k) => k * 1000),
    values: Float64Array.from({ length: count }, (_, k) => (k % 2) * height),
  });

afterEach(() => configure({ cacheBytes: 32 * 2 ** 20 }));

test('the cache stays within its limit, however many values pass through', () => {
  configure({ cacheBytes: 100_000 });
  const value = zigzag(1000);
  for (let k = 0; k < 2000; k++) {
    expect(value.atTime(period(0, 500_000)).twAvg()).toBe(0.5);
    expect(memoryUsage().cacheBytes).toBeLessThanOrEqual(100_000);
  }
  expect(memoryUsage().coreBytes).toBeLessThan(2 ** 20);
});

test('a lookup does not copy a large value into the cache', () => {
  const values = [1, 2, 3].map((height) => zigzag(100_000, height));
  configure({ cacheBytes: 2 ** 20 });
  for (let k = 0; k < 3000; k++) expect(values[k % 3].valueAt(k * 31_000 + 500)).toBe(((k % 3) + 1) / 2);
  expect(memoryUsage().cacheBytes).toBe(0);
});

test('a value that is looked up often enters the cache', () => {
  const value = zigzag(100_000);
  configure({});
  for (let k = 0; k < 1000; k++) value.valueAt(k);
  expect(memoryUsage().cacheBytes).toBeGreaterThan(1_600_000);
});

test('every value survives a trap', () => {
  const value = zigzag(101);
  expect(value.twAvg()).toBe(0.5);
  // No public call traps, so this one lies to the core about a block: it claims far more instants than there is memory.
  const forged = new Uint8Array(value.block.bytes);
  new Int32Array(forged.buffer).fill(2 ** 28, 6, 7);
  expect(() => kernels.valueInExcerpt(forged, 0n)).toThrow(expect.objectContaining({ code: 'INTERNAL' }));
  expect(memoryUsage().cacheBytes).toBe(0);
  expect(value.twAvg()).toBe(0.5);
});
