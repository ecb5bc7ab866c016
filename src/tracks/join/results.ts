import { geometry, type GeometryInput } from '../../geometry/geometry.js';
import { type Feature, feature, featureOfTrack } from '../features.js';
import { isTrack, type Joinable } from './items.js';
import { meanDirection } from '../../base/angles.js';
import { isAngleName } from '../../formats/column-names.js';

/** The left side as a feature, with more properties. */
function featureOf(left: Joinable, more: Record<string, unknown>): Feature {
  const own = isTrack(left)
    ? featureOfTrack(left)
    : feature(geometry(left.geometry as GeometryInput).toGeoJSON(), { ...left.properties });
  const id = left.id === undefined ? {} : { id: String(left.id) };
  return { ...own, ...id, properties: { ...own.properties, ...more } };
}

/** One row of a one-to-many join. Both sides are the very objects that were given. */
export class JoinPair<Left extends Joinable = Joinable, Right extends Joinable | null = Joinable | null> {
  /** The item of the left side. */
  readonly left: Left;
  /** Null in a left join, for a left item that matches nothing. */
  readonly right: Right;

  /** @internal */
  constructor(left: Left, right: Right) {
    this.left = left;
    this.right = right;
  }

  /** The left item as a feature, with the right one's id and properties as `right`. */
  toGeoJSON(): Feature {
    const { left, right } = this;
    return featureOf(left, { right: right && { id: right.id ?? null, ...right.properties } });
  }
}

/** The values that one property has in the matches. Those from `sum` on are null unless all values are numbers. */
export interface Statistics {
  /** How many matches have a value. Null and NaN are none. */
  count: number;
  /** The value of the match that starts first. Ties, and places without a time, go by the order given. */
  first: unknown;
  /** The value of the match that starts last. */
  last: unknown;
  /** The total. */
  sum: number | null;
  /** The least. */
  min: number | null;
  /** The greatest. */
  max: number | null;
  /** The greatest less the least. */
  range: number | null;
  /** The average. */
  mean: number | null;
  /** Of a sample, so it is null for one value. */
  variance: number | null;
  /** The square root of `variance`. */
  standardDeviation: number | null;
}

/** @internal */
export function statisticsOf(all: readonly unknown[], name: string): Statistics {
  const values = all.filter((value) => value != null && !Number.isNaN(value));
  const { length: count } = values;
  const ends = { count, first: values[0] ?? null, last: values.at(-1) ?? null };
  if (count === 0 || !values.every((value) => typeof value === 'number')) {
    return {
      ...ends,
      sum: null,
      min: null,
      max: null,
      range: null,
      mean: null,
      variance: null,
      standardDeviation: null,
    };
  }
  const sum = values.reduce((total, value) => total + value);
  const [min, max] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const mean = sum / count;
  // Within half a turn, the plain figures of an angle are as good.
  const wraps = isAngleName(name) && max - min > 180;
  const variance =
    count < 2 || wraps ? null : values.reduce((total, value) => total + (value - mean) ** 2, 0) / (count - 1);
  return {
    ...ends,
    sum,
    min,
    max,
    range: max - min,
    mean: wraps ? meanDirection(values) : mean,
    variance,
    standardDeviation: variance && Math.sqrt(variance),
  };
}

/** @internal As properties such as `speed_mean`. */
export function flatStatistics(statistics: Record<string, Statistics>): Record<string, unknown> {
  const flat = Object.entries(statistics).flatMap(([name, all]) =>
    Object.entries(all).map(([statistic, value]) => [`${name}_${statistic}`, value]),
  );
  return Object.fromEntries(flat);
}

/** One row of a one-to-one join: a left item, and a summary of its matches. */
export class JoinSummary<Left extends Joinable = Joinable, Name extends string = string> {
  /** The item of the left side. */
  readonly left: Left;
  /** How many items of the right side match it. */
  readonly count: number;
  /** For each property that was named. */
  readonly statistics: Record<Name, Statistics>;

  /** @internal */
  constructor(left: Left, count: number, statistics: Record<Name, Statistics>) {
    this.left = left;
    this.count = count;
    this.statistics = statistics;
  }

  /** The left item as a feature, with `count` and properties such as `speed_mean`, which a map can style by. */
  toGeoJSON(): Feature {
    return featureOf(this.left, { count: this.count, ...flatStatistics(this.statistics) });
  }
}
