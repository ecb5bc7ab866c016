// The operations that are timed, through the public API. meos/driver.c has the same ones under the same ids.
import { seededRandom, series, star } from './data.mjs';

/** Plain columns, which both sides start from. */
export function columnsFor(count) {
  const [a, b] = [series(count, 1), series(count, 2)];
  const random = seededRandom(3);
  const at = (share) => Math.round(a.times[0] + share * (a.times[count - 1] - a.times[0]));
  const probes = Float64Array.from({ length: 2 ** 16 }, () => at(random()));
  // Every other hundredth of the time.
  const periods = Float64Array.from({ length: 100 }, (_, k) => at((k + 0.5) / 100));
  return { a, b, probes, periods, middle: Float64Array.of(at(0.25), at(0.75)), ring: star(64, 400, 500) };
}

/** The engine joins the pieces of a long string when it is first read. That is part of making it. */
const whole = (text) => (text.charCodeAt(text.length >> 1) > 0 ? text : null);

/** What a result comes to, as a few numbers. */
export function digest(result) {
  if (result === null) return [0];
  if (typeof result === 'number') return [result];
  if (result.whenTrue) return [result.duration('seconds'), result.whenTrue()?.duration('seconds') ?? 0];
  const measure = result.twAvg ? result.twAvg() : result.length();
  return [result.duration('seconds'), measure, result.numInstants()];
}

/**
 * Each operation has an `id`, a `name`, the `target` ratio to MEOS at 10,000 instants, and `prepare`, which gives the
 * call to time. `read` turns a result into a value for `digest`.
 */
export function operationsFor(library, { a, b, probes, periods, middle, ring }) {
  const { floatspan, geometry, period, periodset, TFloat, TGeogPoint, TGeomPoint, tgeompoint } = library;
  const float = (columns = a) => TFloat.sequence(columns);
  const point = (columns = a) => TGeomPoint.sequence(columns);
  const globe = ({ times, lon, lat } = a) => TGeogPoint.sequence({ times, x: lon, y: lat });
  const fifty = () => periodset(Array.from({ length: 50 }, (_, k) => period(periods[2 * k], periods[2 * k + 1])));
  const polygon = () => geometry({ type: 'Polygon', coordinates: [ring] });
  let probe = 0;
  const nextProbe = () => probes[probe++ & (probes.length - 1)];

  // prettier-ignore
  return [
    ['build-float', 'Build a tfloat from arrays', 10, () => () => float()],
    ['build-point', 'Build a tgeompoint from arrays', 25, () => () => point()],
    ['value-at', 'valueAt, one random time a call', 2, (v = float()) => ((probe = 0), () => v.valueAt(nextProbe()))],
    ['at-period', 'atTime, the middle half', 5, (v = float(), p = period(...middle)) => () => v.atTime(p)],
    ['at-periods', 'atTime, 50 periods', 4, (v = float(), p = fifty()) => () => v.atTime(p)],
    ['at-value', 'atValues 0.5', 10, (v = float()) => () => v.atValues(0.5)],
    ['at-span', 'atValues [-2, 2]', 15, (v = float(), s = floatspan('[-2, 2]')) => () => v.atValues(s)],
    ['tw-avg', 'twAvg', 30, (v = float()) => () => v.twAvg()],
    ['add', 'add, two series', 15, (v = float(), w = float(b)) => () => v.add(w)],
    ['less', 'tLt, two series', 20, (v = float(), w = float(b)) => () => v.tLt(w)],
    ['length', 'length', 4, (p = point()) => () => p.length()],
    ['speed', 'speed', 30, (p = point()) => () => p.speed()],
    ['distance', 'tDistance, two tracks', 30, (p = point(), q = point(b)) => () => p.tDistance(q)],
    ['within', 'tDwithin 300, two tracks', 50, (p = point(), q = point(b)) => () => p.tDwithin(q, 300)],
    ['at-geometry', 'atGeometry, a 64-vertex star', 30, (p = point(), g = polygon()) => () => p.atGeometry(g)],
    ['simplify', 'Synchronized Douglas-Peucker, 100', 20, (p = point()) => () => p.douglasPeuckerSimplify(100)],
    ['read-text', "Parse a tgeompoint's text", 8, (text = point().asText()) => () => tgeompoint(text)],
    ['write-text', "Write a tgeompoint's text", 1.2, (p = point()) => () => whole(p.asText()), tgeompoint],
    ['read-wkb', 'Parse WKB', 25, (bytes = point().asWKB()) => () => TGeomPoint.fromWKB(bytes)],
    ['write-wkb', 'Write WKB', 10, (p = point()) => () => p.asWKB(), TGeomPoint.fromWKB],
    ['read-json', 'Parse MF-JSON', 4, (text = point().asMFJSON()) => () => TGeomPoint.fromMFJSON(text)],
    ['write-json', 'Write MF-JSON', 1, (p = point()) => () => whole(p.asMFJSON()), TGeomPoint.fromMFJSON],
    ['globe-length', 'Geodetic length', null, (p = globe()) => () => p.length()],
    ['globe-speed', 'Geodetic speed', null, (p = globe()) => () => p.speed()],
    ['globe-distance', 'Geodetic tDistance, two tracks', null, (p = globe(), q = globe(b)) => () => p.tDistance(q)],
  ].map(([id, name, target, prepare, read = (result) => result]) => ({ id, name, target, prepare, read }));
}
