// Seeded, synthetic data.

/** Uniform numbers in [0, 1), by a 32-bit counter that is scrambled with multiplications. */
export function seededRandom(seed) {
  const word = () => {
    let x = (seed = (seed + 0x9e3779b9) | 0);
    x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    return (x ^ (x >>> 16)) >>> 0;
  };
  return () => (word() * 2 ** 21 + (word() >>> 11)) / 2 ** 53;
}

export const START = Date.UTC(2024, 0, 1);

/**
 * Fixes 1 to 10 s apart, with `v = 0.99 v + U(-1, 1)` and the same for x and y with `U(-100, 100)`. `lon` and `lat` are
 * x and y, taken as about metres, off the coast of Denmark.
 */
export function series(count, seed) {
  const random = seededRandom(seed);
  const walk = (step) => {
    let value = 0;
    return Float64Array.from({ length: count }, () => (value = 0.99 * value + step * (2 * random() - 1)));
  };
  let time = START;
  const times = Float64Array.from({ length: count }, () => (time += 1000 + Math.floor(9000 * random())));
  const [values, x, y] = [walk(1), walk(100), walk(100)];
  return { times, values, x, y, lon: x.map((east) => 11 + east / 62_000), lat: y.map((north) => 56 + north / 111_000) };
}

/** The closed ring of a star whose vertices lie by turns at two distances from the origin. */
export function star(vertices, inner, outer) {
  return Array.from({ length: vertices + 1 }, (_, k) => {
    const angle = (2 * Math.PI * (k % vertices)) / vertices;
    const radius = k % 2 ? inner : outer;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}
