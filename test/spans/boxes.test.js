import geodesic from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { floatspan, intset, period, stbox, tbox } from '../../src/index.js';

const INVALID = expect.objectContaining({ code: 'INVALID_INPUT' });
const DAY = '[2024-05-01 00:00:00+00, 2024-05-02 00:00:00+00)';
const square = (x, y, side, rest) => stbox({ min: [x, y], max: [x + side, y + side], ...rest });

test.each([
  [() => tbox({ valueSpan: intset([3, 1]), period: DAY }), `TBOXINT XT([1, 4),${DAY})`],
  [() => tbox({ valueSpan: 2 }).expandValue(0.5), 'TBOXFLOAT X([1.5, 2.5])'],
  [() => tbox({ valueSpan: floatspan(0, 1), period: DAY }).intersection(tbox({ period: DAY })), `TBOX T(${DAY})`],
  [() => tbox('tbox x([1, 2])').extent(tbox('TBOXFLOAT X((5, 6))')), 'TBOXFLOAT X([1, 6))'],
  [() => stbox({ min: [3, 0, 9], max: [1, 2, 5], period: DAY }), `STBOX ZT(((1,0,5),(3,2,9)),${DAY})`],
  [() => square(0, 0, 1, { geodetic: true }), 'SRID=4326;GEODSTBOX X((0,0),(1,1))'],
  [() => square(0, 0, 2).intersection(stbox('STBOX Z((1,1,1),(3,3,3))')), 'STBOX X((1,1),(2,2))'],
  [() => square(0, 0, 1).intersection(square(2, 2, 1)), 'null'],
  [() => square(0, 0, 1).expandSpace(-0.6), 'null'],
  [() => square(0, 0, 2, { srid: 3857 }).quadSplit()[1], 'SRID=3857;STBOX X((1,0),(2,1))'],
  [() => square(0, 0, 1).nearestApproachDistance(square(4, 5, 1)), '5'],
  [() => stbox('STBOX Z((0,0,0),(1,2,3))').volume(), '6'],
])('result %#', (make, want) => expect(String(make())).toBe(want));

test('boxes are compared on the axes that both have', () => {
  const box = square(0, 0, 4, { period: DAY });
  expect(box.contains(stbox({ period: '2024-05-01 12:00' }))).toBe(true);
  expect(box.overlaps(stbox({ period: '2024-05-02' }))).toBe(false);
  expect([box.isSame(box.getSpace()), box.equals(box.getSpace())]).toEqual([true, false]);
  expect([box.isAdjacent(square(4, 1, 1)), box.isAdjacent(square(3, 1, 2))]).toEqual([true, false]);
});

test('position is taken along one axis, by default time', () => {
  const [a, b] = [square(0, 5, 1, { period: period(0, 1) }), square(2, 0, 1, { period: period(1, 2) })];
  expect([a.isBefore(b), a.isBefore(b, 'x'), a.isBefore(b, 'y'), a.isAfter(b, 'y')]).toEqual([true, true, false, true]);
  expect([a.isOverBefore(b, 'x'), a.isOverAfter(b, 'x')]).toEqual([true, false]);
});

test('a geodetic box is measured along its meridians and parallels', () => {
  const outline = geodesic.Geodesic.WGS84.Polygon(false);
  const steps = Array.from({ length: 2001 }, (_, k) => 10 + k / 100);
  for (const lon of steps) outline.AddPoint(40, lon);
  for (const lon of steps.toReversed()) outline.AddPoint(60, lon);
  const { area, perimeter } = outline.Compute(false, true);
  const box = square(10, 40, 20, { geodetic: true });
  expect(box.area() / area).toBeCloseTo(1, 7);
  expect(box.perimeter() / perimeter).toBeCloseTo(1, 7);
});

test.each([
  () => tbox({}),
  () => tbox(),
  () => tbox('TBOX X([1, 2]) and more'),
  () => tbox({ valueSpan: 1 }).overlaps(tbox({ valueSpan: intset([1]) })),
  () => tbox({ valueSpan: 1 }).overlaps(tbox({ period: 0 })),
  () => tbox({ valueSpan: 1 }).overlaps(square(0, 0, 1)),
  () => tbox({ valueSpan: 1 }).shiftTime('1 day'),
  () => tbox({ valueSpan: intset([1]) }).shiftValue(0.5),
  () => stbox({ min: [0, 0] }),
  () => stbox({ min: [0, 0], max: [1, 1, 1] }),
  () => stbox({ min: [0, 0], max: [1, Infinity] }),
  () => stbox({ period: 0 }).area(),
  () => square(0, 0, 1).union(square(2, 2, 1)),
  () => square(0, 0, 1).extent(square(0, 0, 1, { period: 0 })),
  () => square(0, 0, 1).isBefore(square(0, 0, 1), 'z'),
  () => square(0, 0, 1).isBefore(square(0, 0, 1), 'w'),
  () => square(0, 0, 1, { srid: 3857 }).overlaps(square(0, 0, 1, { srid: 2154 })),
  () => square(0, 0, 1, { srid: 4326 }).overlaps(square(0, 0, 1, { geodetic: true })),
])('refusal %#', (make) => expect(make).toThrow(INVALID));
