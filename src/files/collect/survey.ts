// Counts of where a file's coordinates lie. They add up over the parts of a file, so that it need not be held whole.

/** AIS sends these when it has no position. */
export const NO_LONGITUDE = 181;
export const NO_LATITUDE = 91;

/** Two turns, for a longitude that runs on round the globe. */
const FARTHEST_LONGITUDE = 720;

/** With no other fix within these degrees of it, (0, 0) is hardly a place that was visited. */
const NEAR_ZERO = 5;

export interface Census {
  /** Not within 180 and 90 degrees of zero. */
  outside: number;
  /** Of those, the ones that are not AIS's mark of no position, ... */
  offGlobe: number;
  /** ... of which these have a latitude, and a longitude that may have run on, ... */
  pastEdge: number;
  /** ... and these a longitude between 180 and 360. */
  pastEast: number;
  west: number;
  /** Within a quarter turn of Greenwich. */
  inner: number;
  atZero: number;
  nearZero: number;
}

export interface Survey {
  rows: number;
  asWritten: Census;
  /** Kept only where the names of the columns suggest a scale. */
  scaled: Census;
  fractional: number;
}

const emptyCensus = (): Census => ({
  outside: 0,
  offGlobe: 0,
  pastEdge: 0,
  pastEast: 0,
  west: 0,
  inner: 0,
  atZero: 0,
  nearZero: 0,
});

export const emptySurvey = (): Survey => ({ rows: 0, asWritten: emptyCensus(), scaled: emptyCensus(), fractional: 0 });

/** Google's exports count ten-millionths of a degree, and tables made from FIT files count semicircles. */
export function scaleOf(position: readonly string[] = []): { perDegree: number; unit: string } | null {
  const areAll = (pattern: RegExp): boolean =>
    position.length >= 2 && position.slice(0, 2).every((name) => pattern.test(name));
  if (areAll(/^l[ao][a-z]*_?e7$/i)) return { perDegree: 1e7, unit: 'ten-millionths of a degree' };
  if (!areAll(/^(?:record\.)?position_l(?:at|ong)\b|semicircles/i)) return null;
  return { perDegree: 2 ** 31 / 180, unit: 'semicircles' };
}

/** Some exports write a negative count as an unsigned one of 32 bits. */
export const inDegrees = (count: number, perDegree: number): number =>
  (count >= 2 ** 31 && count < 2 ** 32 ? count - 2 ** 32 : count) / perDegree;

function count(census: Census, tracks: Int32Array, xs: Float64Array, ys: Float64Array): number {
  let rows = 0;
  let west = 0;
  let inner = 0;
  for (let i = 0; i < tracks.length; i++) {
    if (tracks[i] < 0) continue;
    const x = xs[i];
    const y = ys[i];
    rows++;
    west += +(x < 0);
    inner += +(Math.abs(x) <= 90);
    if (Math.abs(x) + Math.abs(y) < NEAR_ZERO) census[x === 0 && y === 0 ? 'atZero' : 'nearZero']++;
    if (Math.abs(x) <= 180 && Math.abs(y) <= 90) continue;
    census.outside++;
    if (x === NO_LONGITUDE || y === NO_LATITUDE) continue;
    census.offGlobe++;
    if (Math.abs(y) > 90 || Math.abs(x) > FARTHEST_LONGITUDE) continue;
    census.pastEdge++;
    if (x > 0 && x <= 360) census.pastEast++;
  }
  census.west += west;
  census.inner += inner;
  return rows;
}

export function addToSurvey(
  survey: Survey,
  tracks: Int32Array,
  x: Float64Array,
  y: Float64Array,
  perDegree?: number,
): void {
  survey.rows += count(survey.asWritten, tracks, x, y);
  if (perDegree === undefined) return;
  const scaled = (values: Float64Array): Float64Array => values.map((value) => inDegrees(value, perDegree));
  count(survey.scaled, tracks, scaled(x), scaled(y));
  if (tracks.some((track, i) => track >= 0 && !(Number.isInteger(x[i]) && Number.isInteger(y[i])))) survey.fractional++;
}

export function joinSurveys(a: Survey, b: Survey): Survey {
  const join = (kind: 'asWritten' | 'scaled'): Census => {
    const sum = emptyCensus();
    for (const key of Object.keys(sum) as (keyof Census)[]) sum[key] = a[kind][key] + b[kind][key];
    return sum;
  };
  return {
    rows: a.rows + b.rows,
    asWritten: join('asWritten'),
    scaled: join('scaled'),
    fractional: a.fractional + b.fractional,
  };
}
