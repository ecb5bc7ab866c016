import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Geofence } from '../../src/tracks/index.js';
import { attempt, fuzzReader } from '../support/mutation.js';

const saved = JSON.stringify(JSON.parse(readFileSync(new URL('geofence-v1-margin.json', import.meta.url), 'utf8')));
const harbour = { id: 'harbour', geometry: [2, 0], radius: 1000 };
const open = (state) => new Geofence([harbour], { state, exitMargin: 500, timeUnit: 'minutes' });
const ferryAt = (time, x) => ({ trackId: 'ferry', time: `2024-05-01 ${time}`, x, y: 0 });

it('opens the state of a track that left a zone in a silence and is in its exit margin', () => {
  const [{ visit }] = open(saved).update(ferryAt('10:04', 2.02));
  expect(visit).toMatchObject({ duration: expect.closeTo(112.66, 2), silentDuration: expect.closeTo(111.87, 2) });
  const returning = open(saved);
  expect(returning.update(ferryAt('10:04', 2))).toEqual([]);
  expect(returning.current()).toMatchObject([{ duration: expect.closeTo(121.8, 2), silentDuration: 120 }]);
});

it('refuses or survives damage to that state', () => {
  fuzzReader([saved], open, (fence) => {
    attempt(() => fence.update(ferryAt('11:00', 4)), saved);
    return JSON.stringify(open(fence.save()).save()) === JSON.stringify(fence.save());
  });
});
