// A damaged state is refused, or goes on working.
import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { PartialAggregate, tfloat, ttext } from '../../src/index.js';
import { Geofence } from '../../src/tracks/index.js';
import { attempt, fuzzReader } from '../support/mutation.js';

test('a partial aggregate', () => {
  const [number, text] = [tfloat, ttext].map((parse) => parse('[1@2024-05-01, 2@2024-05-02]'));
  const partials = [PartialAggregate.of('tAvg', [number]), PartialAggregate.of('tMin', [text], { window: '1 hour' })];
  fuzzReader(
    partials.map((partial) => new Uint8Array(partial.toBuffer())),
    (bytes) => PartialAggregate.fromBuffer(bytes),
    (partial) => String(PartialAggregate.fromBuffer(partial.toBuffer()).result()) === String(partial.result()),
  );
});

test("a geofence's state", () => {
  const saved = JSON.stringify(JSON.parse(readFileSync(new URL('geofence-v1.json', import.meta.url), 'utf8')));
  const harbour = { id: 'harbour', geometry: 'Polygon((1 -1, 3 -1, 3 1, 1 1, 1 -1))' };
  const open = (state) => new Geofence([harbour], { state });
  fuzzReader([saved], open, (fence) => {
    attempt(() => fence.update({ trackId: 'ferry', time: '2024-05-01 11:00', x: 4, y: 0 }), saved);
    return JSON.stringify(open(fence.save()).save()) === JSON.stringify(fence.save());
  });
});
