import { inspect } from 'node:util';

/** A number in a comment. One with decimals is rounded to them, and a whole one is exact. */
export class Shown {
  constructor(text) {
    const [, decimals] = text.split('.');
    this.value = Number(text);
    this.tolerance = decimals ? 0.5 * 10 ** -decimals.length : 1e-9;
  }

  matches(number) {
    return typeof number === 'number' && Math.abs(number - this.value) <= this.tolerance;
  }
}

function matches(got, shown) {
  if (shown instanceof Shown) return shown.matches(got);
  if (typeof shown !== 'object' || shown === null) return got === shown;
  const keys = Object.keys(shown);
  return Object.keys(got ?? {}).length === keys.length && keys.every((key) => matches(got[key], shown[key]));
}

export function assertShown(got, shown, place) {
  if (matches(got, shown)) return;
  console.error(`${place} gives ${inspect(got, { depth: 4 })}`);
  process.exitCode = 1;
}
