import geographiclib from 'geographiclib-geodesic';
import { describe, expect, test } from 'vitest';
import { floatspan, geometry, stbox, TGeogPoint, TGeomPoint, tgeompoint } from '../../src/index.ts';

/** A track with a fix each second from the epoch. */
function along(Class, points, options) {
  const [x, y, z] = points[0].map((_, k) => points.map((point) => point[k]));
  return Class.sequence({ times: points.map((_, k) => 1000 * k), x, y, z }, options);
}
const flat = (...points) => along(TGeomPoint, points);
const round = (...points) => along(TGeogPoint, points);

/** The periods of a value in seconds, such as `[0 0.5) (1 2]`. */
function seconds(value, decimals = 6) {
  const second = (time) => Number((Number(time.epochMicroseconds) / 1e6).toFixed(decimals));
  const text = ({ lower, upper, lowerInc, upperInc }) =>
    `${lowerInc ? '[' : '('}${second(lower)} ${second(upper)}${upperInc ? ']' : ')'}`;
  return value === null ? '' : value.getTime().spans().map(text).join(' ');
}
const whenTrue = (answer) => seconds(answer.atValues(true));
const metres = ([lon1, lat1], [lon2, lat2]) => geographiclib.Geodesic.WGS84.Inverse(lat1, lon1, lat2, lon2).s12;

const SQUARE = 'POLYGON((0 0,4 0,4 4,0 4,0 0))';

describe('on the plane', () => {
  test('running along an edge touches, and is not contained', () => {
    const track = flat([-2, 0], [6, 0]);
    expect([track.tIntersects(SQUARE), track.tTouches(SQUARE), track.tContainedIn(SQUARE)].map(whenTrue)).toEqual([
      '[0.25 0.75]',
      '[0.25 0.75]',
      '',
    ]);
  });

  test('the least step off an edge counts', () => {
    const wedge = 'POLYGON((-12 -12,24 24,-12 24,-12 -12))';
    const answers = [0.5 - 2 ** -54, 0.5, 0.5 + 2 ** -53]
      .map((y) => flat([0.5, y]))
      .map((point) => [point.everTouches(wedge), point.everContainedIn(wedge)]);
    expect(answers).toEqual([
      [false, false],
      [true, false],
      [false, true],
    ]);
  });

  test('crossings within one microsecond merge', () => {
    const track = TGeomPoint.sequence({ times: BigInt64Array.of(0n, 3n), x: [-100, 100], y: [2, 2] });
    expect(seconds(track.atGeometry(SQUARE))).toBe('[0.000001 0.000001]');
    expect(track.everContainedIn(SQUARE)).toBe(false);
  });

  test('an excluded bound is near, but is not met', () => {
    const track = along(
      TGeomPoint,
      [
        [-2, 2],
        [0, 2],
      ],
      { upperInc: false },
    );
    expect([track.everIntersects(SQUARE), track.nearestApproachDistance(SQUARE), track.atGeometry(SQUARE)]).toEqual([
      false,
      0,
      null,
    ]);
  });

  test('a long track keeps its state from one window to the next', () => {
    const track = flat(...Array.from({ length: 1500 }, (_, k) => [k < 1400 ? 1 + (k % 2) : 7 - (k % 2), 1 + (k % 3)]));
    expect(seconds(track.atGeometry(SQUARE))).toBe('[0 1399.4]');
    expect(whenTrue(track.tDwithin(SQUARE, 1))).toBe('[0 1399.6]');
  });

  test('a point equals no line or polygon', () => {
    for (const point of [flat([0, 0]), round([0, 0])])
      expect([point.everEq(SQUARE), point.atValues(SQUARE)]).toEqual([false, null]);
  });

  test('a range of heights makes a prism', () => {
    const track = flat([-4, 2, 0], [4, 2, 8]);
    const z = floatspan('(5, 7]');
    expect([track.atGeometry(SQUARE, { z }), track.minusGeometry(SQUARE, { z })].map((part) => seconds(part))).toEqual([
      '(0.625 0.875]',
      '[0 0.625] (0.875 1]',
    ]);
  });

  test('heights count when both have them, but not for a restriction', () => {
    const roof = 'POLYGON((0 0 5,4 0 5,4 4 5,0 4 5,0 0 5))';
    const lift = flat([2, 2, 0], [2, 2, 10]);
    expect([lift.tIntersects(roof), lift.tDwithin(roof, 1), lift.tIntersects(SQUARE)].map(whenTrue)).toEqual([
      '[0.5 0.5]',
      '[0.4 0.6]',
      '[0 1]',
    ]);
    expect(seconds(lift.atGeometry(roof))).toBe('[0 1]');
  });

  test('the distance to a polygon is zero inside it, and rises over a hole', () => {
    const frame = 'POLYGON((1 0,7 0,7 6,1 6,1 0),(3 1,3 5,5 5,5 1,3 1))';
    expect(flat([0, 3], [8, 3]).tDistance(frame).toColumns().values).toEqual(Float64Array.of(1, 0, 0, 1, 0, 0, 1));
  });

  test('a track is at any of some points', () => {
    const track = flat([0, 0], [4, 4]);
    expect(seconds(track.atValues([[3, 3], 'POINT(1 1)', [1, 2]]))).toBe('[0.25 0.25] [0.75 0.75]');
    expect(seconds(track.minusValues('MULTIPOINT(1 1)'))).toBe('[0 0.25) (0.25 1]');
  });

  test('nothing is in or near an empty geometry', () => {
    const [track, empty] = [flat([0, 0], [4, 4]), geometry('POLYGON EMPTY')];
    expect([track.everDwithin(empty, 9), track.alwaysDisjoint(empty), seconds(track.minusGeometry(empty))]).toEqual([
      false,
      true,
      '[0 1]',
    ]);
    expect([track.tDistance(empty), track.shortestLine(empty), round([-179, 0], [179, 1]).shortestLine(empty)]).toEqual(
      [null, null, null],
    );
  });
});

describe('on the globe', () => {
  const CAP = [
    [0, 80],
    [90, 80],
    [180, 80],
    [-90, 80],
    [0, 80],
  ];

  test.each([[CAP], [CAP.toReversed()]])('a ring around a pole holds it, in either direction', (ring) => {
    expect(seconds(round([0, 70], [180, 70]).atGeometry({ type: 'Polygon', coordinates: [ring] }))).toBe('[0.25 0.75]');
  });

  test('a ring holds the smaller side, however large, and on any side of the globe', () => {
    for (const lat of [-1, 1]) {
      const half = geometry(`POLYGON((0 ${lat},90 ${lat},180 ${lat},-90 ${lat},0 ${lat}))`);
      for (let lon = -170; lon < 180; lon += 40) {
        expect([35, -35].map((y) => round([lon, lat * y]).everContainedIn(half))).toEqual([true, false]);
      }
    }
  });

  test('an arc on the far side of the globe is not crossed', () => {
    expect(round([170, 0], [-170, 0]).everIntersects('LINESTRING(0 -10,0 10)')).toBe(false);
  });

  test('running along a meridian border touches it all the way', () => {
    const [track, field] = [round([10.1, 40], [10.1, 50]), 'POLYGON((10.1 42,12 42,12 47,10.1 47,10.1 42))'];
    expect([track.tTouches(field), track.tContainedIn(field)].map(whenTrue)).toEqual(['[0.2 0.7]', '']);
  });

  test('a box lies between parallels, and may reach over the antimeridian', () => {
    const box = (min, max) => stbox({ min, max, geodetic: true });
    expect(seconds(round([177, 0], [-177, 0]).atStbox(box([179, -1], [181, 1])), 3)).toBe('[0.333 0.667]');
    expect(seconds(round([0, 60], [60, 60]).atStbox(box([-5, 50], [65, 60])))).toBe('[0 0] [1 1]');
    expect(seconds(round([10, 86], [-170, 86]).atStbox(box([0, 88], [20, 90])))).toBe('[0.25 0.5]');
  });

  test('a distance turns at its greatest too', () => {
    const distance = round([-60, 0], [60, 0]).tDistance([180, 30]);
    expect(distance.maxValue()).toBeCloseTo(metres([0, 0], [180, 30]), 5);
    expect(Math.abs(distance.maxInstant().startTimestamp() - 500)).toBeLessThan(0.01);
  });

  test('a reach of more than a quarter circle has gaps on the far side', () => {
    const track = round([150, 0], [-143, 0]);
    expect(track.tDistance([0, 1]).maxValue()).toBeCloseTo(metres([180, 0], [0, 1]), 0);
    expect(seconds(track.tDwithin('LINESTRING(-20 0,20 0)', metres([0, 0], [155, 0])).atValues(false), 3)).toBe(
      '(0.373 0.522)',
    );
  });

  test('a reach ends at that distance on the spheroid', () => {
    const harbour = [4.4, 51.2];
    const near = round([3, 50], [6, 52]).tDwithin(harbour, 30, 'km').whenTrue().spans()[0];
    for (const time of [near.lower, near.upper])
      expect(metres(round([3, 50], [6, 52]).valueAt(time), harbour)).toBeCloseTo(30_000, 0);
  });

  test('two tracks meet where their arcs cross, and are equal only at one height', () => {
    const [east, north] = [round([-20, 0, 0], [20, 0, 10]), round([0, -30, 5], [0, 30, 5])];
    expect([east.tIntersects(north), east.tEq(north), east.tEq(round([0, -30, 6], [0, 30, 6]))].map(whenTrue)).toEqual([
      '[0.5 0.5]',
      '[0.5 0.5]',
      '',
    ]);
  });
});

test.each([
  [() => round([0, 0]).atGeometry('POINT(50 120)'), /swapped/],
  [() => round([0, 0]).atGeometry('LINESTRING(10 20,-170 -20)'), /antipode/],
  [() => tgeompoint('SRID=3857;Point(0 0)@2024-01-01').everIntersects('SRID=4326;POINT(0 0)'), /3857 and 4326/],
  [() => flat([0, 0]).tDistance(round([0, 0])), /planar.*geodetic/],
  [() => flat([0, 0]).atStbox(stbox('GEODSTBOX X((0,0),(1,1))')), /planar.*geodetic/],
  [() => flat([0, 0]).tDwithin([0, 0], -1), /zero or more/],
  [() => flat([0, 0]).everEq([0, 0, 0]), /2D and 3D/],
])('bad input is named: %#', (call, message) => {
  expect(call).toThrow(expect.objectContaining({ code: 'INVALID_INPUT', message: expect.stringMatching(message) }));
});
