import { describe, expected, invalid } from '../../../bindings/error.js';
import { Bound } from '../../../bindings/layout.js';
import { itemsOf, oneOf, optionsOf, string } from '../../base/arguments.js';
import { append } from '../append.js';
import { between, type Bounds, during, EVERYWHERE, grownBy } from '../search/bounds.js';
import { PieceIndex } from '../search/piece-index.js';
import { perform, type Work, type WorkOptions } from '../work.js';
import { isSameTrack, type Track } from '../track.js';
import { type JoinConditions, Matcher } from './conditions.js';
import { boundsOf, flatBoundsOf, type Item, itemsIn, type Joinable, spaceOfItems } from './items.js';
import { JoinPair, JoinSummary, statisticsOf } from './results.js';

/** One side of a join: a `Fleet`, `Zones`, an array of tracks and places, or a GeoJSON feature collection. */
export type JoinSide<T extends Joinable> = Iterable<T> | { readonly features: readonly T[] };

/** Settings for `join`. */
export interface JoinOptions<Left = Joinable, Right = Joinable> extends JoinConditions<Left, Right>, WorkOptions {
  /** A `left` join also gives the left items that match nothing. `inner` by default. */
  type?: 'inner' | 'left';
  /** Whether x and y are longitude and latitude. By default as the tracks have it; without any, unless the SRID is projected. */
  geodetic?: boolean;
}

type AnyOptions = JoinOptions & { summarize?: readonly string[] };

const CONDITIONS = ['space', 'distance', 'unit', 'time', 'tolerance', 'on', 'where'] as const;
const OPTION_NAMES = [...CONDITIONS, 'type', 'geodetic', 'summarize', 'onProgress', 'signal'] as const;

const valueOf = ({ properties, source }: Item, name: string): unknown =>
  Object.hasOwn(properties, name) ? properties[name] : name === 'id' ? source.id : undefined;

/** A misspelt name would match nothing, or sum nothing, in silence. */
function checkNames(items: readonly Item[], names: readonly string[], side: string): void {
  const missing = names.find((name) => items.length > 0 && items.every((item) => valueOf(item, name) === undefined));
  if (missing !== undefined) throw invalid(`No item on the ${side} has the property ${describe(missing)}`);
}

/** Equal for items with equal values. As in SQL, a missing value equals none: its key is null. */
function keyOf(item: Item, names: readonly string[]): string | null {
  const values = names.map((name) => valueOf(item, name));
  if (values.some((value) => value == null || Number.isNaN(value))) return null;
  const stray = values.find(
    (value) => typeof value === 'object' && typeof (value as { toJSON?: unknown }).toJSON !== 'function',
  );
  if (stray !== undefined) throw expected('the properties of on to be text, numbers, booleans or times', stray);
  return JSON.stringify(
    values.map((value) => (typeof value === 'object' ? ['time', value] : [typeof value, String(value)])),
  );
}

/** Gives, in ascending order, the right items that the index cannot rule out for a left one. */
function* finderOf(
  right: readonly Item[],
  matcher: Matcher,
  geodetic: boolean,
): Work<((left: Item) => number[]) | null> {
  const { space, time, distance, isSimultaneous } = matcher;
  const sharesTime = time !== undefined && time !== 'before' && time !== 'after';
  if (space === undefined && !sharesTime) return null;
  // Without a test of space, all items are at one point.
  const whole = ({ period }: Item): Bounds => during([0, 0, 0, 0], period);
  const grown = (item: Item): Bounds => grownBy(flatBoundsOf(item, geodetic), matcher.reachOf(item), geodetic);
  const all: Bounds[] = [];
  for (const item of right) {
    all.push(space === undefined ? whole(item) : grown(item));
    yield 0;
  }
  const pieces = new PieceIndex(all, geodetic);
  // A float may round a time by 32 microseconds.
  const lag = Number(matcher.lag) + 64;
  return (left) => {
    const places = space === undefined ? [whole(left)] : boundsOf(left, geodetic);
    const widened = places.map((bounds) => {
      const { [Bound.Start]: start, [Bound.End]: end } = isSimultaneous || space === undefined ? bounds : EVERYWHERE;
      return between(bounds, start - lag, end + lag);
    });
    return pieces.ownersNear(widened, space === undefined ? 0 : distance + matcher.reachOf(left));
  };
}

function summaryOf(left: Item, matches: Item[], names: readonly string[]): JoinSummary {
  const startOf = ({ period }: Item): bigint => period?.lowerMicros ?? -(2n ** 63n);
  matches.sort((a, b) => Number(startOf(a) - startOf(b)));
  const statistics = names.map((name) => [
    name,
    statisticsOf(
      matches.map((match) => valueOf(match, name)),
      name,
    ),
  ]);
  return new JoinSummary(left.source, matches.length, Object.fromEntries(statistics));
}

function* joinOf(
  leftSide: JoinSide<Joinable>,
  rightSide: JoinSide<Joinable>,
  options: AnyOptions,
): Work<(JoinPair | JoinSummary)[]> {
  const { type = 'inner', where, summarize } = optionsOf(options, OPTION_NAMES);
  const keepsAll = oneOf(type, ['inner', 'left'], 'type') === 'left';
  if (where !== undefined && typeof where !== 'function') throw expected('where to be a function', where);
  const summed =
    summarize === undefined
      ? null
      : itemsOf(summarize, 'summarize to be an array').map((name) => string(name, "a property's name"));
  const side = 'a side of the join to be a Fleet, an array or a feature collection';
  const left = yield* itemsIn(leftSide, side);
  const right = leftSide === rightSide ? left : yield* itemsIn(rightSide, side);
  const space = spaceOfItems(left.concat(right), options?.geodetic);
  const matcher = new Matcher(optionsOf(options), space);
  const [leftNames, rightNames] = [0, 1].map((side) => matcher.names.map((pair) => pair[side]));
  if (!(matcher.space || matcher.time || where || leftNames.length > 0))
    throw invalid('A join needs space, time, on or where');
  if (matcher.time && !matcher.isSimultaneous && left.concat(right).some(({ period }) => period === null)) {
    throw invalid(`The time '${matcher.time}' needs every place to have a time`);
  }
  checkNames(left, leftNames, 'left');
  checkNames(right, [...rightNames, ...(summed ?? [])], 'right');

  const keys = right.map((item) => keyOf(item, rightNames));
  const byKey = new Map<string | null, number[]>();
  keys.forEach((key, index) => append(byKey, key, index));
  // Equal properties mostly rule out more than time alone does.
  const find =
    matcher.space === undefined && leftNames.length > 0 ? null : yield* finderOf(right, matcher, space.isGeodetic);
  const rows: (JoinPair | JoinSummary)[] = [];
  for (const [done, item] of left.entries()) {
    const key = keyOf(item, leftNames);
    const matches: Item[] = [];
    for (const index of key === null ? [] : (find?.(item) ?? byKey.get(key) ?? [])) {
      const other = right[index];
      if (keys[index] !== key || isSameTrack(other.source as Track, item.source as Track)) continue;
      if (matcher.matches(item, other) && (where === undefined || where(item.source, other.source)))
        matches.push(other);
      yield done / left.length;
    }
    if (summed && (keepsAll || matches.length > 0)) rows.push(summaryOf(item, matches, summed));
    else if (keepsAll && matches.length === 0) rows.push(new JoinPair(item.source, null));
    else for (const { source } of matches) rows.push(new JoinPair(item.source, source));
    yield done / left.length;
  }
  return rows;
}

/** Joins one-to-one: each left item with the count of its matches, and statistics of their properties in `summarize`. */
export function join<Left extends Joinable, Right extends Joinable, const Name extends string>(
  left: JoinSide<Left>,
  right: JoinSide<Right>,
  options: JoinOptions<Left, Right> & { summarize: readonly Name[] },
): Promise<JoinSummary<Left, Name>[]>;
/** The pairs of tracks, timed points or zones that meet the conditions, in the order given. No item joins itself. */
export function join<Left extends Joinable, Right extends Joinable>(
  left: JoinSide<Left>,
  right: JoinSide<Right>,
  options: JoinOptions<Left, Right> & { type?: 'inner' },
): Promise<JoinPair<Left, Right>[]>;
/** The same, and in a left join each left item that matches nothing, with null. */
export function join<Left extends Joinable, Right extends Joinable>(
  left: JoinSide<Left>,
  right: JoinSide<Right>,
  options: JoinOptions<Left, Right>,
): Promise<JoinPair<Left, Right | null>[]>;
export function join(left: JoinSide<Joinable>, right: JoinSide<Joinable>, options: AnyOptions): Promise<unknown[]> {
  return perform(joinOf(left, right, options), options);
}
