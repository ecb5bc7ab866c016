import { orient2d } from 'robust-predicates';
import { describe, expect, it } from 'vitest';
import { tfloat, TGeomPoint, tgeompoint } from '../../src/index.js';
import { anyTrack, check, close, gridPoints, onGlobe, through } from './tracks.js';

const pointsOf = (track) => track.instants().map(({ value }) => value);
const side = (a, b, c) => Math.sign(orient2d(...a, ...b, ...c));
const liesOn = (a, b, p) => side(a, b, p) === 0 && (p[0] - a[0]) * (p[0] - b[0]) + (p[1] - a[1]) * (p[1] - b[1]) <= 0;

/** Compares every pair of segments. */
function isSimpleLine(points) {
  const segments = points.slice(1).map((end, i) => [points[i], end]);
  return segments.every(([c, d], j) =>
    segments.slice(0, j).every(([a, b], i) => {
      if (liesOn(a, b, d) || liesOn(c, d, a)) return false;
      const crosses = side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
      return i === j - 1 || !(crosses || liesOn(a, b, c) || liesOn(c, d, b));
    }),
  );
}

describe('simple paths', () => {
  it('are those in which no two segments meet', () => {
    check(500, gridPoints(6), (points) => {
      const track = through(points);
      expect(track.isSimple()).toBe(isSimpleLine(pointsOf(track)));
    });
  });

  it('are what makeSimple cuts a track into', () => {
    check(200, anyTrack, (track) => {
      const pieces = track.makeSimple();
      expect(pieces.every((piece) => piece.isSimple())).toBe(true);
      expect(pieces.length === 1).toBe(track.isSimple());
      expect(track.constructor.merge(pieces).equals(track)).toBe(true);
    });
  });

  it('are found in a long spiral, until it cuts back through itself', () => {
    const spiral = Array.from({ length: 20_000 }, (_, i) => [(50 + i) * Math.cos(i / 20), (50 + i) * Math.sin(i / 20)]);
    expect(through(spiral).isSimple()).toBe(true);
    expect(
      through([...spiral, [0, 0]])
        .makeSimple()
        .map((piece) => piece.numInstants()),
    ).toEqual([20_000, 2]);
  });

  it('follow great circles on the globe', () => {
    const hook = [
      [-60, 50],
      [60, 50],
      [30, 45],
      [0, 60],
      [0, 70],
    ];
    expect([
      through(hook.slice(0, 4)).isSimple(),
      onGlobe(hook.slice(0, 4)).isSimple(),
      onGlobe(hook).isSimple(),
    ]).toEqual([false, true, false]);
  });

  it('visit no place twice when they jump', () => {
    const pieces = through(
      [
        [0, 0],
        [1, 1],
        [0, 0],
        [2, 2],
      ],
      { interpolation: 'discrete' },
    ).makeSimple();
    expect(pieces.map(pointsOf)).toEqual([
      [
        [0, 0],
        [1, 1],
      ],
      [
        [0, 0],
        [2, 2],
      ],
    ]);
  });
});

describe('the trajectory', () => {
  it('has points for rests and lines for moves', () => {
    const track = tgeompoint(
      '{[Point(0 0)@2024-01-01, Point(0 0)@2024-01-02, Point(1 1)@2024-01-03], [Point(3 3)@2024-01-04]}',
    );
    expect(track.trajectory().geometries).toEqual([
      { type: 'Point', coordinates: [3, 3] },
      {
        type: 'LineString',
        coordinates: [
          [0, 0],
          [1, 1],
        ],
      },
    ]);
    expect(
      through(
        [
          [2, 2],
          [0, 0],
          [2, 2],
        ],
        { interpolation: 'step' },
      ).trajectory(),
    ).toEqual({
      type: 'MultiPoint',
      coordinates: [
        [0, 0],
        [2, 2],
      ],
    });
  });

  it.each([through, onGlobe])('gives a stretch once in a union', (make) => {
    expect(
      make([
        [0, 0],
        [0, 2],
        [0, 1],
        [3, 1],
      ]).trajectory({ union: true }).coordinates,
    ).toEqual([
      [[0, 0], close([0, 1])],
      [close([0, 1]), [0, 2]],
      [
        [0, 1],
        [3, 1],
      ],
    ]);
  });

  it('is cut where it crosses itself in a union', () => {
    expect(
      through([
        [0, 0],
        [2, 2],
        [2, 0],
        [0, 2],
      ]).trajectory({ union: true }).coordinates,
    ).toEqual([
      [
        [0, 0],
        [1, 1],
      ],
      [
        [1, 1],
        [2, 2],
        [2, 0],
        [1, 1],
      ],
      [
        [1, 1],
        [0, 2],
      ],
    ]);
  });
});

describe('the convex hull', () => {
  it('holds the whole track, and has its corners on it', () => {
    check(300, anyTrack, (track) => {
      const hull = track.convexHull();
      expect(track.alwaysIntersects(hull)).toBe(true);
      const corners =
        hull.type === 'Polygon' ? hull.coordinates[0] : hull.type === 'Point' ? [hull.coordinates] : hull.coordinates;
      expect(pointsOf(track)).toEqual(expect.arrayContaining(corners));
    });
  });

  it('turns one way at every corner', () => {
    check(200, gridPoints(20), (points) => {
      const { type, coordinates } = through(points).convexHull();
      const ring = type === 'Polygon' ? coordinates[0].slice(1) : [];
      expect(ring.map((corner, i) => side(ring.at(i - 2), ring.at(i - 1), corner))).toEqual(ring.map(() => 1));
    });
  });

  it('is a line along a meridian or the equator', () => {
    expect(
      onGlobe([
        [7, 10],
        [7, 50],
        [7, 20],
        [7, 33],
      ]).convexHull().coordinates,
    ).toEqual([
      [7, 10],
      [7, 50],
    ]);
    expect(
      onGlobe([
        [170, 0],
        [-100, 0],
        [-170, 0],
      ]).convexHull().coordinates,
    ).toEqual([
      [170, 0],
      [-100, 0],
    ]);
  });

  it('needs a hemisphere', () => {
    expect(
      onGlobe([
        [0, 1],
        [120, 1],
        [-120, 1],
      ]).convexHull().coordinates[0],
    ).toHaveLength(4);
    expect(() =>
      onGlobe([
        [0, -20],
        [120, -20],
        [-120, -20],
        [0, 90],
      ]).convexHull(),
    ).toThrow(/hemisphere/);
  });
});

describe('geometries with measures', () => {
  it('carry the times there and back', () => {
    check(100, anyTrack, (track) => {
      const shifted = track.shiftTime('20000 days 0.123456 seconds');
      for (const segmentize of [false, true]) {
        expect(track.constructor.fromGeometry(shifted.toGeometry({ segmentize }).asEWKT()).equals(shifted)).toBe(true);
      }
    });
  });

  it('take the values of a tfloat at the instants of both', () => {
    const track = through([
      [0, 0],
      [2, 0],
    ]);
    const steps = tfloat('Interp=Step;[5@1970-01-01, 7@1970-01-01 00:00:00.5, 7@1970-01-02]');
    expect(track.geoMeasure(steps).asText()).toBe('LINESTRING M (0 0 5,1 0 7,2 0 7)');
    expect(track.geoMeasure(tfloat('1@2024-01-01'))).toBeNull();
  });

  it('draw no line over a jump of the point, when the measure moves in steps', () => {
    const jumping = tgeompoint(
      '{[Point(0 0)@2024-01-01, Point(1 0)@2024-01-02], (Point(5 5)@2024-01-02, Point(6 5)@2024-01-03]}',
    );
    const steps = tfloat('Interp=Step;[1@2024-01-01, 2@2024-01-02, 2@2024-01-03]');
    expect(jumping.geoMeasure(steps).asText()).toBe('MULTILINESTRING M ((0 0 1,1 0 2),(5 5 2,6 5 2))');
  });

  it.each([
    ['LINESTRING(0 0,1 1)', /needs its times/],
    ['LINESTRING M (0 0 2,1 1 1)', /1970-01-01/],
    ['POLYGON M ((0 0 1,1 0 2,1 1 3,0 0 4))', /polygon/],
    ['POINT M (0 0 1e300)', /9999/],
    ['LINESTRING M EMPTY', /at least one instant/],
  ])('refuse %s', (text, message) => {
    expect(() => TGeomPoint.fromGeometry(text)).toThrow(message);
  });
});
