// Random fixes of something that drives, parks and falls silent, and the slow references that judge them.
import fc from 'fast-check';
import geodesic from 'geographiclib-geodesic';

export const MINUTE = 60_000;

export const SPACES = [
  {
    name: 'the plane',
    geodetic: false,
    place: (x, y) => [x, y],
    apart: (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]),
  },
  {
    name: 'the antimeridian',
    geodetic: true,
    place: (x, y) => [((x / 70_001 + 360) % 360) - 180, 51 + y / 111_001],
    apart: (a, b) => geodesic.Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0]).s12,
  },
];

const step = (metres) => fc.integer({ min: -metres, max: metres });
const wait = fc.oneof({ arbitrary: fc.integer({ min: 1, max: 6 }), weight: 6 }, fc.integer({ min: 20, max: 900 }));
const leg = fc.oneof(fc.tuple(step(15), step(15), wait), fc.tuple(step(900), step(900), wait));

/** Columns for `trackFromFixes`, with `points` beside them. Times are whole minutes from `start`. */
export const journeys = ({ place }, start = Date.UTC(2024, 4, 1)) =>
  fc.array(leg, { minLength: 1, maxLength: 50, size: 'max' }).map((legs) => {
    let [x, y, time] = [0, 0, start];
    const times = legs.map(([, , minutes]) => (time += minutes * MINUTE));
    const points = legs.map(([dx, dy]) => place((x += dx), (y += dy)));
    return { id: 'van', times, points, x: points.map((point) => point[0]), y: points.map((point) => point[1]) };
  });

export const maxGaps = fc.constantFrom('auto', 4 * MINUTE, 60 * MINUTE, Infinity);

export function limitOf(times, maxGap) {
  if (maxGap !== 'auto') return maxGap;
  const sorted = times
    .slice(1)
    .map((time, i) => time - times[i])
    .sort((a, b) => a - b);
  return Math.max(5 * MINUTE, 5 * (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]));
}

export const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);

/** Each leg with its `kind`, `start`, `end` and `length`, straight from the definition of episodes. */
export function legsByDefinition(
  { times, points },
  { apart },
  { diameter, minDuration, minLength = diameter, maxGap },
) {
  const limit = limitOf(times, maxGap);
  const legs = times.slice(1).map((end, i) => {
    const isSilent = end - times[i] > limit;
    const length = isSilent ? 0 : apart(points[i], points[i + 1]);
    return { kind: isSilent ? 'unknown' : 'trip', start: times[i], end, length };
  });
  for (let first = 0; first < legs.length; first++) {
    let last = first;
    const fits = (next) => points.slice(first, next).every((point) => apart(point, points[next]) <= diameter);
    while (last < legs.length && fits(last + 1)) last++;
    if (times[last] - times[first] < minDuration) continue;
    for (; first < last; first++) legs[first].kind = 'stop';
  }
  for (const run of runsOfKind(legs)) {
    if (run[0].kind === 'trip' && sum(run, ({ length }) => length) < minLength)
      run.forEach((one) => (one.kind = 'stop'));
  }
  return legs;
}

export function runsOfKind(legs) {
  const runs = [];
  for (const one of legs) {
    if (runs.at(-1)?.[0].kind === one.kind) runs.at(-1).push(one);
    else runs.push([one]);
  }
  return runs;
}

/** No distance between fixes equals one of these sizes, so rounding decides nothing. */
export const rules = fc.record({
  diameter: fc.constantFrom(20.3, 100.3, 700.3),
  minDuration: fc.constantFrom(3 * MINUTE, 15 * MINUTE),
  minLength: fc.constantFrom(undefined, 0, 1500.3),
  maxGap: maxGaps,
});
