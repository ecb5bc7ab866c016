// A seeded fleet on which every way of running a job must agree.
import { randomSource } from '../support/random.js';

const START = Date.parse('2024-03-30T00:00:00Z');
const MINUTE = 60_000;

/** A boat that circles a harbour, rests now and then, and sometimes falls silent for hours. */
function* voyage(id, [longitude, latitude], count, stepMs, random) {
  const radius = 0.01 + 0.01 * random();
  const turn = (random() < 0.5 ? -1 : 1) * (0.05 + 0.1 * random()) * (stepMs / MINUTE);
  let [time, angle, restUntil] = [START + Math.floor(random() * 120) * MINUTE, random() * 7, 0];
  for (let fix = 0; fix < count; fix++) {
    const x = longitude + radius * Math.cos(angle) + random() * 1e-5;
    const y = latitude + radius * Math.sin(angle) + random() * 1e-5;
    yield { id, time, x: (x > 180 ? x - 360 : x).toFixed(6), y: y.toFixed(6), fuel: (100 - fix / 1000).toFixed(3) };
    time += random() < 3 / count ? Math.floor(60 + random() * 300) * MINUTE : stepMs + Math.floor(random() * 3) * 1000;
    if (random() < 6 / count) restUntil = time + (10 + random() * 40) * MINUTE;
    if (time > restUntil) angle += turn;
  }
}

/**
 * CSV in order of time, with the columns id, time, longitude, latitude and fuel. Half of the boats are on the
 * antimeridian, one has far more fixes than the others, one has a single fix, and the clocks of Europe change meanwhile.
 */
export function fleetCsv({ seed = 1, boats = 24, fixes = 400, longFixes = 12_000 } = {}) {
  const random = randomSource(seed).uniform;
  const harbours = [
    [10.7, 59.9],
    [179.999, -16.8],
  ];
  const voyages = Array.from({ length: boats }, (_, k) =>
    voyage(`boat ${k}`, harbours[k % 2], fixes, 3 * MINUTE, random),
  );
  voyages.push(voyage('long', harbours[0], longFixes, 5000, random), voyage('lone', harbours[1], 1, MINUTE, random));
  const rows = voyages.flatMap((fixes) => [...fixes]).sort((a, b) => a.time - b.time);
  const lines = rows.map(({ id, time, x, y, fuel }) => `${id},${new Date(time).toISOString()},${x},${y},${fuel}\n`);
  return `id,time,longitude,latitude,fuel\n${lines.join('')}`;
}

const rectangle = (name, west, south, east, north) => ({
  type: 'Feature',
  properties: { name },
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
      ],
    ],
  },
});

/** A zone in each harbour, one of them across the antimeridian. */
export const ZONES = {
  type: 'FeatureCollection',
  features: [rectangle('fjord', 10.705, 59.88, 10.73, 59.92), rectangle('strait', 179.99, -16.795, -179.99, -16.77)],
};
