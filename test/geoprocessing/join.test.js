import { expect, it } from 'vitest';
import { tgeogpoint, tgeompoint } from '../../src/index.js';
import { transform } from '../../src/proj/index.js';
import { join } from '../../src/tracks/index.js';

const planar = { geodetic: false };
const place = (id, geometry, more) => ({ id, geometry, ...more });
const square = (x, y, side) =>
  `POLYGON((${x} ${y},${x + side} ${y},${x + side} ${y + side},${x} ${y + side},${x} ${y}))`;
const idsOf = async (...args) => (await join(...args)).map(({ left }) => left.id);

it.each([
  ['touches', ['beside', 'skirts']],
  ['crosses', ['through']],
  ['overlaps', ['shifted']],
  ['equals', ['same']],
])('joins by %s', async (space, want) => {
  const left = [
    place('beside', square(4, 1, 2)),
    place('shifted', square(2, 2, 4)),
    place('same', 'POLYGON((4 4, 4 2, 4 0, 0 0, 0 4, 4 4))'),
    place('inside', square(1, 1, 1)),
    { id: 'through', path: tgeompoint('[Point(-1 2)@2024-05-01, Point(9 2)@2024-05-02]') },
    { id: 'skirts', path: tgeompoint('[Point(-1 0)@2024-05-01, Point(9 0)@2024-05-02]') },
  ];
  expect(await idsOf(left, [place('zone', square(0, 0, 4))], { space })).toEqual(want);
});

it("honours a zone's radius, on either side", async () => {
  const circle = [place('circle', [0, 0], { radius: 5 })];
  const others = [
    place('in', [3, 3]),
    place('out', [4, 4]),
    place('small', [2, 0], { radius: 2 }),
    place('across', [6, 0], { radius: 2 }),
    place('box', square(0, 0, 3)),
  ];
  expect(await idsOf(others, circle, { space: 'intersects', ...planar })).toEqual(['in', 'small', 'across', 'box']);
  expect(await idsOf(others, circle, { space: 'within', ...planar })).toEqual(['in', 'small', 'box']);
  expect(await idsOf(others, circle, { space: 'near', distance: 1, ...planar })).toHaveLength(5);
  expect(
    await idsOf([place('wide', square(-5, -5, 10)), place('narrow', square(-4, -4, 10))], circle, {
      space: 'contains',
      ...planar,
    }),
  ).toEqual(['wide']);
  await expect(join(others, circle, { space: 'touches', ...planar })).rejects.toThrow(/buffer\(\)/);
});

it("leaves a timed point's own members alone", async () => {
  const row = place('row', [0, 0], { time: '2024-05-01', distance: 7, properties: { radius: 'large' } });
  expect(await idsOf([row], [place('zone', square(-1, -1, 2))], { space: 'within' })).toEqual(['row']);
});

it('names the call that brings two SRIDs together', async () => {
  const school = { type: 'Feature', geometry: { type: 'Point', coordinates: [-71.06, 42.36] }, properties: {} };
  const projected = transform({ type: 'FeatureCollection', features: [school] }, 2249);
  const ship = { id: 'ship', path: tgeogpoint('Point(-71.06 42.36)@2024-05-01') };
  const near = { space: 'near', distance: 1 };
  await expect(join(projected, [transform(school, 3857)], near)).rejects.toThrow(/transform\(items, 2249\).*3857/);
  await expect(join(projected, [ship], near)).rejects.toThrow(/toLonLat\(items\).*2249$/);
  await expect(join(projected, [school], near)).rejects.toThrow(/transform\(places, 2249\)/);
  expect(await join(projected, [transform(ship, 2249)], near)).toHaveLength(1);
});
