import fc from 'fast-check';
import { expect, test } from 'vitest';
import { periodset, TGeogPoint } from '../../src/index.js';
import {
  at,
  check,
  expectNear,
  expectValid,
  magnitudeOf,
  micros,
  modelOf,
  offset,
  probes,
  scenes,
  slackFor,
  temporals,
  timesOf,
} from '../temporal/model.js';

const ALL = ['TBool', 'TInt', 'TFloat', 'TText', 'TGeomPoint'];

const binnings = (tick) =>
  fc.record({
    step: fc.integer({ min: 1, max: 9 }).map((halves) => Math.ceil((halves * tick) / 2)),
    origin: fc.integer({ min: -9, max: 40 }).map((count) => count * tick),
  });

function expectPartition(value, rows) {
  for (const { part } of rows) expectValid(part);
  // Without `merge`, periods that overlap are an error.
  const spans = rows.flatMap(({ part }) => part.getTime().spans()).sort((a, b) => a.compare(b));
  expect(String(periodset(spans))).toBe(String(value.getTime()));
}

/** The most that a coordinate changes in one microsecond: how far a cut may be from the value. */
function steepest({ linear, pieces }) {
  const changes = pieces.flatMap(({ times, values }) =>
    times
      .slice(1)
      .flatMap((time, i) =>
        [values[i]].flat().map((x, dim) => Math.abs([values[i + 1]].flat()[dim] - x) / (time - times[i])),
      ),
  );
  return linear ? Math.max(0, ...changes) : 0;
}

function expectParts(value, rows, drift = 0) {
  expectPartition(value, rows);
  const whole = modelOf(value);
  const slack = slackFor(magnitudeOf(whole)) + drift * steepest(whole);
  for (const { part, period } of rows) {
    if (period) expect(period.contains(part.timeSpan())).toBe(true);
    const model = modelOf(part);
    for (const time of probes(model))
      if (at(model, time) !== null) expectNear(at(model, time), at(whole, time), slack, time);
  }
}

const cornersOf = ({ span, box }) => (span ? [[span.lower], [span.upper]] : [box.min, box.max]);

function expectInTiles(value, rows) {
  // An excluded end keeps the value of its instant, even if that is past the side by a rounding.
  const slack = 1e-12 * magnitudeOf(modelOf(value));
  const keys = rows.map((row) => [row.period ? offset(row.period.lower) : 0, ...cornersOf(row)[0].toReversed()]);
  keys.slice(1).forEach((key, k) => expect(key.map((x, dim) => x - keys[k][dim]).find(Boolean)).toBeGreaterThan(0));
  for (const row of rows) {
    const [low, high] = cornersOf(row);
    const outside = modelOf(row.part)
      .pieces.flatMap(({ values }) => values)
      .filter((value) =>
        low.some((side, dim) => [value].flat()[dim] < side - slack || [value].flat()[dim] > high[dim] + slack),
      );
    expect(outside).toEqual([]);
  }
}

test('timeSplit partitions a value into its bins', () => {
  check(
    [scenes(ALL, (type, tick, scale) => [temporals(type, tick, scale), binnings(tick)])],
    ([value, { step, origin }]) => {
      const rows = value.timeSplit(step / 1000, { origin: micros(origin) });
      expectParts(value, rows);
      for (const { period } of rows) {
        expect([Math.abs((offset(period.lower) - origin) % step), offset(period.upper) - offset(period.lower)]).toEqual(
          [0, step],
        );
      }
    },
    80,
  );
});

const grids = (types) =>
  scenes(types, (type, tick, scale) => [
    temporals(type, tick, scale),
    type === 'TInt' ? fc.integer({ min: 1, max: 3 }) : fc.constantFrom(0.5, 1, 1.3, 2).map((size) => size * scale),
    fc.integer({ min: -2, max: 2 }).map((origin) => origin * (type === 'TInt' ? 1 : scale)),
    fc.option(binnings(tick)),
  ]);

test('splits by value partition a number into its tiles', () => {
  check(
    [grids(['TInt', 'TFloat', 'TFloat'])],
    ([value, size, origin, time]) => {
      const rows = time
        ? value.valueTimeSplit(size, time.step / 1000, { origin, timeOrigin: micros(time.origin) })
        : value.valueSplit(size, { origin });
      expectParts(value, rows, 1.01);
      expectInTiles(value, rows);
      const whole = modelOf(value);
      for (const { span, part } of rows) {
        const model = modelOf(part);
        const own = timesOf(whole).filter((instant) => at(model, instant) !== null);
        if (!time) expect(own.filter((instant) => !span.contains(at(whole, instant)))).toEqual([]);
      }
    },
    80,
  );
});

test('splits by space partition a planar track into its tiles', () => {
  check(
    [grids(['TGeomPoint'])],
    ([value, size, corner, time]) => {
      const [sizes, origin] = [
        [size, 1.5 * size],
        [corner, -corner],
      ];
      const rows = time
        ? value.spaceTimeSplit(sizes, time.step / 1000, { origin, timeOrigin: micros(time.origin) })
        : value.spaceSplit(sizes, { origin });
      expectParts(value, rows, 1.01);
      expectInTiles(value, rows);
    },
    60,
  );
});

test('spaceSplit partitions a track on the globe, across the antimeridian and over the poles', () => {
  const degrees = (most, special) =>
    fc.oneof(
      fc.integer({ min: -most * 97, max: most * 97 }).map((n) => n / 97),
      fc.constantFrom(...special),
    );
  const places = fc.array(fc.tuple(degrees(180, [-180, -90, 0, 90, 170, 180]), degrees(90, [-90, 0, 30, 60, 90])), {
    minLength: 2,
    maxLength: 5,
  });
  check(
    [places, fc.constantFrom(25, 30, 70, 400), fc.constantFrom([0, 0], [7, -11])],
    (points, size, origin) => {
      const opposite = ([x1, y1], [x2, y2]) =>
        Math.abs(y1 + y2) < 1e-3 && (Math.abs(y1) === 90 || Math.abs(Math.abs(x1 - x2) - 180) < 1e-3);
      fc.pre(points.slice(1).every((point, k) => !opposite(point, points[k])));
      const track = TGeogPoint.sequence(
        points.map((point, k) => TGeogPoint.instant(point, micros(k * 86_400_000_000))),
      );
      const rows = track.spaceSplit(size, { origin });
      expectPartition(track, rows);
      for (const { box, part } of rows) {
        for (const time of probes(modelOf(part)).map((probe) => micros(Math.round(probe)))) {
          const here = part.valueAt(time);
          if (here === null) continue;
          const [lon, lat] = track.valueAt(time);
          const across = Math.cos((lat * Math.PI) / 180);
          const beyond = (low, high) =>
            Math.min(...[-360, 0, 360].map((turn) => Math.max(0, low - lon - turn, lon + turn - high)));
          expect(Math.hypot(beyond(here[0], here[0]) * across, here[1] - lat)).toBeLessThan(1e-5);
          expect(Math.max(beyond(box.min[0], box.max[0]) * across, box.min[1] - lat, lat - box.max[1])).toBeLessThan(
            1e-6,
          );
        }
      }
    },
    60,
  );
});

test('unnest gives each value with exactly its times', () => {
  check(
    [scenes(ALL, (type, tick, scale) => [temporals(type, tick, scale)])],
    ([value]) => {
      fc.pre(value.interpolation !== 'linear');
      const rows = value.unnest();
      expectPartition(
        value,
        rows.map(({ periods }) => ({ part: value.atTime(periods) })),
      );
      for (const row of rows) expect(String(row.periods)).toBe(String(value.atValues(row.value).getTime()));
    },
    40,
  );
});

test('tsample is the value at every time of the grid, and tprecision the average of each bin', () => {
  check(
    [scenes(ALL, (type, tick, scale) => [temporals(type, tick, scale), binnings(tick)])],
    ([value, { step, origin }]) => {
      const whole = modelOf(value);
      const slack = slackFor(magnitudeOf(whole));
      const options = { origin: micros(origin) };
      const samples = modelOf(value.tsample(step / 1000, options));
      const grid = [];
      for (let time = origin - Math.ceil(origin / step) * step; time <= timesOf(whole).at(-1); time += step)
        grid.push(time);
      expect(timesOf(samples)).toEqual(grid.filter((time) => at(whole, time) !== null));
      for (const time of grid) expectNear(at(samples, time), at(whole, time), slack, time);

      if (!value.tprecision) return;
      const means = modelOf(value.tprecision(step / 1000, options));
      const bins = new Map(
        value.timeSplit(step / 1000, options).map(({ period, part }) => [offset(period.lower), part]),
      );
      for (const time of grid)
        expectNear(at(means, time), bins.get(time)?.twAvg?.() ?? bins.get(time)?.twCentroid() ?? null, slack, time);
    },
    80,
  );
});
