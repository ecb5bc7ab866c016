// Judges an answer to a recorded call. See README.md.
import { isStamp, micros, readTemporal, sameValue, timesOf, tokens, valueAt } from './temporal-text.js';

const TEMPORAL = /^t(bool|int|float|text|geompoint|geogpoint)$/;
const PLANAR = { number: 1e-8, micros: 2 };
const GEODETIC = { number: 1e-6, micros: 1000 };

function sameTokens(a, b, tolerance) {
  const [got, want] = [tokens(a), tokens(b)];
  const same = (x, y) => {
    if (typeof x === 'string' || typeof y === 'string') return x === y;
    return 'time' in x
      ? Math.abs(x.time - y.time) <= tolerance.micros
      : sameValue(x.number, y.number, tolerance.number);
  };
  return got.length === want.length && got.every((token, k) => same(token, want[k]));
}

/** True when two temporal values are the same function of time, however they are written. */
function sameFunction(type, a, b, tolerance) {
  const [got, want] = [readTemporal(type, a), readTemporal(type, b)];
  if (got.srid !== want.srid || got.sequences.length === 0) return false;
  const times = [...new Set([...timesOf(got), ...timesOf(want)])].sort((x, y) => x - y);
  const gap = 2 * tolerance.micros;
  const near = (time, other) => time !== other && Math.abs(time - other) <= gap;
  const probes = times.flatMap((time, k) => [
    ...(near(time, times[k - 1]) || near(time, times[k + 1]) ? [] : [time]),
    ...(times[k + 1] - time > gap ? [(time + times[k + 1]) / 2] : []),
  ]);
  return probes.length > 0 && probes.every((time) => sameValue(valueAt(got, time), valueAt(want, time), 2e-6));
}

function sameJson(got, want) {
  if (typeof want === 'string' && isStamp(want)) return isStamp(got) && micros(got) === micros(want);
  if (typeof want !== 'object' || want === null) return sameValue(got, want, 1e-12);
  const keys = Object.keys(want);
  return (
    typeof got === 'object' &&
    got !== null &&
    Object.keys(got).length === keys.length &&
    keys.every((k) => sameJson(got[k], want[k]))
  );
}

function durationSeconds(iso) {
  const parts = /^P(?:(-?[\d.]+)D)?(?:T(?:(-?[\d.]+)H)?(?:(-?[\d.]+)M)?(?:(-?[\d.]+)S)?)?$/.exec(iso);
  return parts ? [86400, 3600, 60, 1].reduce((sum, unit, k) => sum + unit * Number(parts[k + 1] ?? 0), 0) : NaN;
}

const worst = (verdicts) => ['wrong', 'equivalent'].find((v) => verdicts.includes(v)) ?? 'exact';

function compare(type, got, want, tolerance) {
  const verdict = (same) => (same ? 'exact' : 'wrong');
  if (want === null || typeof got !== typeof want || got === null) return verdict(got === want);
  if (Array.isArray(want)) {
    if (got.length !== want.length) return 'wrong';
    const columns = /^\((.*)\)$/.exec(type)?.[1].split(',');
    return worst(want.map((item, k) => compare(columns?.[k] ?? type.slice(0, -2), got[k], item, tolerance)));
  }
  if (typeof want !== 'string') return verdict(sameValue(got, want, tolerance.number));
  if (type === 'json') return verdict(sameJson(JSON.parse(got), JSON.parse(want)));
  if (type === 'interval') return verdict(Math.abs(durationSeconds(got) - durationSeconds(want)) < 3e-6);
  if (type === 'text') return verdict(got === want);
  if (type === 'bytea') return verdict(got.toLowerCase() === want);
  if (sameTokens(got, want, tolerance)) return 'exact';
  return TEMPORAL.test(type) && sameFunction(type, got, want, tolerance) ? 'equivalent' : 'wrong';
}

/** `exact`, `equivalent` or `wrong`. */
export function judge(item, answer) {
  if (answer.error) return item.error && answer.error.code === 'INVALID_INPUT' ? 'exact' : 'wrong';
  if (item.error) return 'wrong';
  const geodetic = /geog/.test(item.fn) || item.args.some(([type]) => type.includes('geog'));
  try {
    return compare(item.type, answer.value, item.want, geodetic ? GEODETIC : PLANAR);
  } catch {
    return 'wrong';
  }
}
