// Seeded values for the properties of dense, smooth data and of rough data.
import { TFloat, TGeogPoint, TGeomPoint } from '../../src/index.js';
import { randomSource } from '../support/random.js';

export const START = Date.UTC(2025, 0, 6);
export const DAY = 86_400;

const CLASSES = { number: TFloat, plane: TGeomPoint, globe: TGeogPoint };

/** A coordinate over seconds: a drift and two waves. */
function wave(random, centre, size) {
  const waves = [0, 1].map(() => [random.uniform(), 10 ** (-4.5 + 2 * random.uniform()), 7 * random.uniform()]);
  const drift = random.normal() / DAY;
  return (second) =>
    centre +
    size * waves.reduce((sum, [height, rate, phase]) => sum + height * Math.sin(rate * second + phase), drift * second);
}

/** Columns with a fix each second, smooth unless `noise` or `decimals` is set. */
export function denseColumns(kind, seed, { count = DAY, noise = 0, decimals } = {}) {
  const random = randomSource(seed * 7919 + 1);
  const size = 10 ** (kind === 'globe' ? -3 + 3 * random.uniform() : -2 + 6 * random.uniform());
  const centres = {
    number: [[0], [20], [1e5]],
    plane: [
      [0, 0],
      [5e5, 6e6],
      [-3, 4],
    ],
    globe: [
      [10, 60],
      [180, -17],
      [-70, 0],
    ],
  };
  const pause = random.below(count);
  const columns = centres[kind][seed % 3].map((centre) => {
    const at = wave(random, centre, size);
    return Float64Array.from({ length: count }, (_, i) => {
      const value = at(i < pause ? i : Math.max(pause, i - 600)) + noise * random.normal();
      return decimals === undefined ? value : Number(value.toFixed(decimals));
    });
  });
  const times = Float64Array.from({ length: count }, (_, i) => START + 1000 * i);
  return {
    size,
    columns,
    input: { times, ...(kind === 'number' ? { values: columns[0] } : { x: columns[0], y: columns[1] }) },
  };
}

/** A few fixes, far apart and at uneven times. On the globe some legs pass the antimeridian or a pole. */
export function roughColumns(kind, seed, count = 12) {
  const random = randomSource(seed * 104729 + 5);
  const size = kind === 'globe' ? [0.2, 5, 60][seed % 3] : 10 ** random.below(5);
  const [x, y] =
    kind === 'globe'
      ? [
          [180, 10],
          [30, 88],
          [-20, -40],
          [179, -89.9],
        ][(seed >> 1) % 4]
      : [0, 0];
  // Whole numbers make fixes that lie on the sides of tiles, and legs through their corners.
  const offset = () => size * (seed % 5 === 0 ? random.below(5) - 2 : 2 * random.uniform() - 1);
  const xs = Float64Array.from({ length: count }, () => x + offset());
  const ys = Float64Array.from({ length: count }, () => y + offset());
  if (kind === 'globe') ys.forEach((lat, i) => (ys[i] = Math.max(-90, Math.min(90, lat))));
  let time = START;
  const times = Float64Array.from(
    { length: count },
    () => (time += 1000 * (1 + random.below(3600)) + (seed % 2) * random.below(1000)),
  );
  return { size, input: { times, ...(kind === 'number' ? { values: xs } : { x: xs, y: ys }) } };
}

export const build = (kind, { input }, options) => CLASSES[kind].sequence(input, options);

/** A rough value, which never goes from pole to pole in one leg. */
export function roughValue(kind, seed, count) {
  const rough = roughColumns(kind, seed, count);
  const { y } = rough.input;
  if (y?.some((lat, i) => i > 0 && Math.abs(lat) === 90 && lat === -y[i - 1])) y.forEach((lat, i) => (y[i] = lat / 2));
  return { size: rough.size, value: build(kind, rough) };
}

export const KINDS = Object.keys(CLASSES);
export const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);
