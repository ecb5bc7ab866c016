// WebAssembly hands an address above 2 GiB to JavaScript as a negative number.
import { expect, test, vi } from 'vitest';
import * as instance from '../../bindings/instance.js';
import { answer } from '../../src/catalog/protocol.js';
import { configure, memoryUsage } from '../../src/index.js';
import { Fleet, findStops, smooth, splitByDuration } from '../../src/tracks/index.js';
import { RECORDED_LINES } from '../support/recorded.js';
import { VALUES } from './samples.js';

const lines = RECORDED_LINES.filter((_, k) => k % 3 === 0);

async function results() {
  configure({});
  const [path] = VALUES.TGeogPoint;
  const fleet = new Fleet(['a', 'b'].map((id) => ({ id, path })));
  return [
    ...lines.map(answer),
    [smooth(path), splitByDuration(path, '1 hour'), findStops(path, { diameter: 500, minDuration: 1 })],
    [fleet.positionsAt(path.startTimestamp()), fleet.nearest([1, 1]), await fleet.visits(VALUES.Geometry[0])],
    [await fleet.encounters(1), await fleet.density(100), await fleet.flows({ maxDistance: 100 })],
  ].map((result) => JSON.stringify(result));
}

test('results are the same when all operands and working space lie above 2 GiB', async () => {
  const low = await results();
  // The pages below are never touched, so they cost nothing.
  const { resetScratch } = instance;
  vi.spyOn(instance, 'resetScratch').mockImplementation((bytes) => resetScratch(bytes + 2 ** 31));
  const high = await results();
  expect(memoryUsage().coreBytes).toBeGreaterThan(2 ** 31);
  expect(high).toEqual(low);
});
