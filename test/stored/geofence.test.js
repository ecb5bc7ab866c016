import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Geofence } from '../../src/tracks/index.js';

it("opens version 1 of a geofence's state, and goes on from it", () => {
  const state = readFileSync(new URL('geofence-v1.json', import.meta.url), 'utf8');
  const harbour = { id: 'harbour', geometry: 'POLYGON((1 -1, 3 -1, 3 1, 1 1, 1 -1))' };
  const fence = new Geofence([harbour], { state, timeUnit: 'minutes' });
  const [{ visit }] = fence.update({ trackId: 'ferry', time: '2024-05-01 12:00', x: 4, y: 0 });
  expect(visit).toMatchObject({ zoneId: 'harbour', duration: expect.closeTo(120, 6), entered: true, exited: true });
  expect(fence.current()).toMatchObject([{ trackId: 'tug', entered: false, entryPoint: [2, 0.5] }]);
});
