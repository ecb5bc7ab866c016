import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ORDERS, sorted } from '../../src/viewer/page/list.js';
import { markersAt } from '../../src/viewer/page/markers.js';
import { Scene } from '../../src/viewer/page/scene.js';
import { layOut } from '../../src/viewer/page/traces.js';
import { Clock } from '../../src/viewer/shared/clock.js';
import { folder, node, partsOf } from './support.js';

// Van 10 is silent for five hours on the road, and van 9 for as long in a car park.
const CSV = `id,time,lon,lat,fuel,state
10,2024-03-20 08:00,4.00,50,60,full
10,2024-03-20 08:01,4.01,50,59,full
10,2024-03-20 08:02,4.02,50,58,full
10,2024-03-20 13:02,5.00,50,30,empty
10,2024-03-20 13:03,5.01,50,29,empty
9,2024-03-20 09:00,4.10,51,,
9,2024-03-20 09:01,4.11,51,,
9,2024-03-20 09:02,4.12,51,,
9,2024-03-20 14:02,4.12,51,,
`;
const view = (...args) => node('dist/cli.js', ['view', ...args], { input: CSV });

function sceneOf(...args) {
  const { settings, tracks } = partsOf(view(...args).stdout);
  return new Scene(settings, tracks);
}

writeFileSync(
  join(folder, 'zones.json'),
  '{"type":"Feature","id":"Depot","geometry":{"type":"Point","coordinates":[4,50]}}',
);
const plain = sceneOf();
const full = sceneOf(
  ...'--measures fuel --max-gap none --show-zone Europe/Oslo --zones zones.json --radius 200'.split(' '),
);

it('has no marker and no distance in a silence, and keeps the stop that it hides', () => {
  const [road, parked] = plain.actors;
  const { plane, traces } = layOut(plain);
  expect(road.silences).toEqual([[Date.parse('2024-03-20T08:02Z'), Date.parse('2024-03-20T13:02Z')]]);
  expect(traces.map(({ afterSilences }) => afterSilences)).toEqual([[3], [3]]);
  expect(markersAt(plain, plane, Date.parse('2024-03-20T10:00Z'))).toEqual([]);
  expect(road.length).toBeCloseTo(2.15, 2);
  expect(parked.stops.map(({ start, end }) => (end - start) / 3_600_000)).toEqual([5]);
});

it('joins every leg when told to', () => {
  expect(full.actors[0].silences).toEqual([]);
  expect(markersAt(full, layOut(full).plane, Date.parse('2024-03-20T10:00Z'))).toHaveLength(2);
});

it('carries only the measures and zones that are asked for', () => {
  expect(plain.actors.map(({ measures }) => measures.size)).toEqual([0, 0]);
  expect(full.settings.measures).toEqual(['fuel']);
  expect(full.actors.map(({ measures }) => measures.get('fuel')?.valueAt('2024-03-20 08:00:30'))).toEqual([
    59.5,
    undefined,
  ]);
  expect(full.settings.zones).toMatchObject([{ id: 'Depot', lines: [] }]);
  expect(full.clock.text(Date.parse('2024-03-20T08:00Z'))).toBe('2024-03-20 09:00:00 +01:00');
});

it.each([
  [['--measures', 'state'], /--measures needs numbers, but "state" is text/],
  [['--measures', 'fule'], /"fule"/],
  [['--show-zone', 'Oslo'], /--show-zone/],
  [['--value', 'fuel', '--diameter', '5'], /--diameter is for a map of tracks, and --value for charts/],
])('refuses %j', (flags, message) => {
  expect(view(...flags)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
});

it('sorts the list either way', () => {
  const ids = (order, mostFirst) => sorted(plain.actors, ORDERS[order], mostFirst).map(({ id }) => id);
  expect([ids('id', false), ids('id', true), ids('start', false)]).toEqual([
    ['9', '10'],
    ['10', '9'],
    ['10', '9'],
  ]);
  expect([ids('length', true), ids('stops', true), ids('silence', true)]).toEqual([
    ['10', '9'],
    ['9', '10'],
    ['9', '10'],
  ]);
});

it('puts the ticks of an axis on the local clock, also when it changes', () => {
  const ticks = (zone, from, to, most) => [...new Clock(zone).ticks([from, to].map(Date.parse), most).values()];
  expect(ticks('Europe/Oslo', '2024-03-30T20:00Z', '2024-03-31T17:00Z', 4)).toEqual([
    '2024-03-31',
    '06:00',
    '12:00',
    '18:00',
  ]);
  expect(ticks('Asia/Kathmandu', '2024-01-10T00:00Z', '2024-04-10T00:00Z', 4)).toEqual([
    '2024-02',
    '2024-03',
    '2024-04',
  ]);
});
