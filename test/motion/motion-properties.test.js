import { describe, expect, it } from 'vitest';
import { tfloat, tgeogpoint, TGeomPoint, tgeompoint } from '../../src/index.js';
import { anyTrack, apart, check, close, onGlobe, through } from './tracks.js';

const valuesOf = (value) => Array.from(value.toColumns().values);

describe('length and speed', () => {
  it('agree with a plain sum at every size around the vector width and the batch', () => {
    for (const count of [1, 2, 3, 4, 5, 8, 9, 10, 17, 512, 513, 514, 1030]) {
      for (const dims of [2, 3]) {
        const points = Array.from({ length: count }, (_, i) => [(i * i) % 17, (i * 7) % 11, i % 3].slice(0, dims));
        const legs = points.slice(1).map((point, i) => Math.hypot(...point.map((c, dim) => c - points[i][dim])));
        const total = legs.reduce((sum, leg) => sum + leg, 0);
        const track = through(points, { normalize: false });
        expect(track.length()).toBeCloseTo(total, 8);
        expect(track.cumulativeLength().endValue()).toBeCloseTo(total, 8);
        expect(track.speed()?.valuesAt(legs.map((_, i) => i * 1000)) ?? []).toEqual(close(legs));
      }
    }
  });

  it('come in the unit that is named', () => {
    const track = tgeompoint('[Point(0 0)@2024-01-01 00:00, Point(1852 0)@2024-01-01 01:00]');
    expect([track.length('nmi'), track.cumulativeLength('km').endValue()]).toEqual(close([1, 1.852]));
    expect([track.speed('knots').maxValue(), track.speed('km/h').maxValue()]).toEqual(close([1, 1.852]));
    expect(() => track.length('furlongs')).toThrow(/unit of distance/);
  });

  it('leave out jumps', () => {
    const set = tgeompoint(
      '{[Point(0 0)@2024-01-01, Point(3 4)@2024-01-02], [Point(9 9)@2024-01-03, Point(9 8)@2024-01-04]}',
    );
    expect(valuesOf(set.cumulativeLength())).toEqual([0, 5, 5, 6]);
    const steps = through(
      [
        [0, 0],
        [3, 4],
      ],
      { interpolation: 'step' },
    );
    expect([steps.length(), steps.azimuth()]).toEqual([0, null]);
    expect(() => steps.speed()).toThrow(/needs linear interpolation/);
  });

  it('hold over centuries', () => {
    const slow = tgeompoint('[Point(0 0)@1000-01-01, Point(1 0)@2000-01-01, Point(1 5)@3000-01-01]');
    expect(slow.speed().integral('seconds')).toBeCloseTo(6, 9);
  });

  it('are the integrals of speed and acceleration', () => {
    check(200, anyTrack, (track) => {
      const scale = 1e-9 * (1 + track.length());
      const speed = track.speed();
      expect(Math.abs(speed.integral('seconds') - track.length())).toBeLessThan(scale);
      const gained = speed.endValue() - speed.startValue();
      expect(Math.abs(track.acceleration().integral('seconds') - gained)).toBeLessThan(scale);
    });
  });
});

it('finds a steady acceleration from uneven fixes', () => {
  const seconds = [0, 1, 3, 4, 8, 9];
  const falling = TGeomPoint.sequence({
    times: seconds.map((t) => t * 1000),
    x: seconds.map((t) => t * t),
    y: seconds.map(() => 0),
  });
  expect(falling.acceleration().valuesAt([0, 500, 4000, 8499, 8500])).toEqual(close([0, 2, 2, 2, 0]));
});

describe('headings', () => {
  it('have a gap where the point stands still or only climbs', () => {
    const track = through([
      [0, 0, 0],
      [1, 1, 0],
      [1, 1, 5],
      [0, 1, 5],
    ]);
    expect(track.azimuth('degrees').valuesAt([0, 1000, 1500, 2000])).toEqual([45, 45, null, 270]);
    expect(track.direction()).toBe(0);
    expect(
      through([
        [1, 1],
        [2, 2],
        [1, 1],
      ]).direction(),
    ).toBeNull();
  });

  it('turn the shorter way round', () => {
    expect(
      valuesOf(
        through([
          [0, 0],
          [-1, 1],
          [0, 2],
        ]).angularDifference(),
      ),
    ).toEqual(close([0, 90, 0]));
    expect(valuesOf(tfloat('{10@2024-01-01, 350@2024-01-02, -550@2024-01-03}').angularDifference())).toEqual([
      0, 20, 180,
    ]);
  });

  it.each([through, onGlobe])(
    'give a bearing an instant where it passes north, and none where it passes south',
    (make) => {
      const track = make([
        [-1, 0],
        [3, 0],
      ]);
      expect(track.bearing([0, 1]).valueAt(250)).toBeCloseTo(0, 4);
      expect(track.bearingFrom([0, -1]).valueAt(250)).toBeCloseTo(0, 4);
      expect([track.bearing([0, -1]).numInstants(), track.bearingFrom([0, 1]).numInstants()]).toEqual([2, 2]);
      expect(
        track
          .bearing(
            make([
              [0, 1],
              [0, 1],
            ]),
          )
          .equals(track.bearing([0, 1])),
      ).toBe(true);
    },
  );

  it('cross the antimeridian', () => {
    const ship = onGlobe([
      [179, 0],
      [-179, 0],
    ]);
    expect([ship.direction('degrees'), ...valuesOf(ship.bearing([-170, 0], 'degrees'))]).toEqual(close([90, 90, 90]));
  });

  it('refuse operands from another space', () => {
    const ship = tgeogpoint('Point(1 1)@2024-01-01');
    expect(() => ship.bearing(tgeompoint('Point(1 1)@2024-01-01'))).toThrow(/planar/);
    expect(() => ship.bearing('SRID=3857;POINT(1 1)')).toThrow(/SRIDs differ/);
    expect(() => ship.bearing([30, 120])).toThrow(/swapped/);
    expect(ship.bearing(tgeogpoint('Point(2 2)@2025-01-01'))).toBeNull();
  });
});

describe('the time-weighted centroid', () => {
  it('is the mean of dense samples', () => {
    check(40, anyTrack, (track) => {
      const count = 4000;
      const { x, y } = track.columnsAt(
        Float64Array.from({ length: count }, (_, i) => ((i + 0.5) / count) * track.duration()),
      );
      const mean = (value) => x.reduce((sum, _, i) => sum + value(x[i], y[i]), 0) / count;
      const radian = Math.PI / 180;
      const [a, b] = [Math.cos, Math.sin].map((f) => mean((lon, lat) => Math.cos(lat * radian) * f(lon * radian)));
      const up = mean((_, lat) => Math.sin(lat * radian));
      const sampled =
        track instanceof TGeomPoint
          ? [mean((p) => p), mean((_, q) => q)]
          : [Math.atan2(b, a) / radian, Math.atan2(up, Math.hypot(a, b)) / radian];
      expect(apart(track, track.twCentroid(), sampled)).toBeLessThan(1e-5 + 1e-6 * track.length());
    });
  });

  it('does not exist for a steady lap of the equator', () => {
    expect(() =>
      onGlobe([
        [0, 0],
        [120, 0],
        [-120, 0],
        [0, 0],
      ]).twCentroid(),
    ).toThrow(/no centroid/);
  });
});

describe('affine maps', () => {
  const track = through([
    [1, 2, 3],
    [2, 2, 3],
  ]);

  it('move, turn and stretch on the plane', () => {
    expect(track.translate([1, -1]).startValue()).toEqual([2, 1, 3]);
    expect(track.rotate(Math.PI / 2, [1, 2]).endValue()).toEqual(close([1, 3, 3]));
    expect(track.scale([2, 3, 4], [1, 1, 1]).startValue()).toEqual([1, 4, 9]);
    expect(track.affine([0, 1, 1, 0, 10, 20]).startValue()).toEqual([12, 21, 3]);
  });

  it('work in metres about the first position on the globe', () => {
    const ship = onGlobe([
      [179.99, 60],
      [-179.98, 60.01],
    ]);
    const turned = ship.rotate(Math.PI / 6);
    expect([turned.length(), turned.direction('degrees')]).toEqual(
      close([ship.length(), ship.direction('degrees') - 30], 6),
    );
    expect(ship.scale(3).length()).toBeCloseTo(3 * ship.length(), 5);
    expect(apart(ship, ship.startValue(), ship.translate([3000, 4000]).startValue())).toBeCloseTo(5000, 6);
  });

  it('check their arguments', () => {
    const calls = [
      () => track.translate(3),
      () => track.translate([1]),
      () => track.rotate(),
      () => track.scale([1, NaN]),
      () => track.affine([1, 2, 3]),
      () => track.scale(1e308),
      () =>
        onGlobe([
          [0, 0],
          [1, 1],
        ]).scale(1e308),
    ];
    for (const call of calls) expect(call).toThrow(expect.objectContaining({ code: 'INVALID_INPUT' }));
  });
});

it('casts between the plane and the globe', () => {
  const ship = through([
    [200, 10],
    [30, 40],
  ]).toTGeogPoint();
  expect([ship.srid, ship.startValue(), ship.toTGeomPoint().srid]).toEqual([4326, [-160, 10], 4326]);
  expect(() =>
    through([
      [0, 0],
      [0, 91],
    ]).toTGeogPoint(),
  ).toThrow(/swapped/);
  expect(() =>
    through([
      [0, 0],
      [180, 0],
    ]).toTGeogPoint(),
  ).toThrow(/antipodes/);
  expect(() => through([[0, 0]], { srid: 3857 }).toTGeogPoint()).toThrow(/projected/);
});

it('the length of a long planar track is exact where its segments are', () => {
  for (const scale of [2 ** -40, 1, 2 ** 60]) {
    // Steps of 3, 4 and so 5 times a whole number, with rests among them.
    const steps = Array.from({ length: 1100 }, (_, k) => (k * k) % 7);
    let reached = 0;
    const along = steps.map((step) => (reached += step) * scale);
    const columns = { times: steps.map((_, k) => k), x: along.map((d) => 3 * d), y: along.map((d) => 4 * d) };
    expect(TGeomPoint.sequence(columns, { normalize: false }).length()).toBe(5 * reached * scale);
  }
});
