// Counts points and fixes by the cells of any grid.
import type { Block } from '../../../bindings/block.js';
import { describe, invalid, overLimit } from '../../../bindings/error.js';
import { Geometry } from '../../geometry/geometry.js';
import type { GeoJsonGeometry, Point } from '../../geometry/shape.js';
import { Timestamp } from '../../time/timestamp.js';
import { inUnit, type TimeUnit } from '../../time/units.js';
import { type Feature, feature } from '../../tracks/features.js';
import type { Item } from '../../tracks/join/items.js';
import { flatStatistics, type Statistics, statisticsOf } from '../../tracks/join/results.js';
import { cutAtSilences } from '../../tracks/movement/silences.js';
import type { GapRule } from '../../tracks/silence.js';
import type { Track } from '../../tracks/track.js';
import type { Work } from '../../tracks/work.js';
import type { Grid } from './grids.js';
import { sharesOf } from './shares.js';

/** A cell of a grid, and what lies in it. */
export class Bin<Name extends string = string> {
  /** Its H3 index, or its column and row, such as `12,-3`. */
  readonly id: string;
  /** Its middle. */
  readonly center: Point;
  /** Its outline as GeoJSON, cut at the antimeridian. */
  readonly geometry: GeoJsonGeometry;
  /** How many points, and fixes of tracks, lie in it. */
  readonly count: number;
  /** How many tracks are ever in it, with a fix or between two. */
  readonly trackCount: number;
  /** The time that all tracks spend in it, in the `timeUnit` asked for. */
  readonly duration: number;
  /** For each name in `summarize`, over the points and the fixes. */
  readonly statistics: Record<Name, Statistics>;

  /** @internal */
  constructor(members: Omit<Bin<Name>, 'toGeoJSON'>) {
    ({ id: this.id, center: this.center, geometry: this.geometry, count: this.count } = members);
    ({ trackCount: this.trackCount, duration: this.duration, statistics: this.statistics } = members);
  }

  /** A feature with the counts, and properties such as `speed_mean`, which a map can style by. */
  toGeoJSON(): Feature {
    const { id, geometry, count, trackCount, duration, statistics } = this;
    return {
      ...feature(structuredClone(geometry), { count, trackCount, duration, ...flatStatistics(statistics) }),
      id,
    };
  }
}

const MAX_BINS = 1_000_000;
const ALWAYS = -(2n ** 63n);

interface Tally {
  /** The time of each point or fix, and its value for each name. */
  rows: { time: bigint; values: unknown[] }[];
  count: number;
  tracks: number;
  lastTrack: number;
  micros: number;
}

export interface Counting {
  names: readonly string[];
  rule: GapRule;
  timeUnit: TimeUnit;
  srid: number;
}

function pointsOf({ shape }: Geometry, index: number): number[][] {
  if (shape.type === 'Point') return [shape.coordinates];
  if (shape.type === 'MultiPoint') return shape.coordinates.filter(({ length }) => length > 0);
  throw invalid(`Bins take points and tracks, and item ${index + 1} is a ${shape.type}. Use its centroid, or a join`);
}

const measuresOf = ({ source, shape }: Item): Track['measures'] =>
  shape instanceof Geometry ? {} : ((source as Track).measures ?? {});

/** A measure at that time, or else a property. */
function valueOf(item: Item, name: string, time: bigint): unknown {
  const measures = measuresOf(item);
  if (Object.hasOwn(measures, name)) return measures[name].valueAt(new Timestamp(time));
  return Object.hasOwn(item.properties, name) ? item.properties[name] : undefined;
}

export function* binsOf(items: readonly Item[], grid: Grid, { names, rule, timeUnit, srid }: Counting): Work<Bin[]> {
  const has = (item: Item, name: string): boolean =>
    Object.hasOwn(measuresOf(item), name) || Object.hasOwn(item.properties, name);
  const missing = names.find((name) => items.length > 0 && !items.some((item) => has(item, name)));
  if (missing !== undefined) throw invalid(`No item has the property or the measure ${describe(missing)}`);

  const tallies = new Map<string, Tally>();
  const tallyOf = (cell: string): Tally => {
    let tally = tallies.get(cell);
    if (tally === undefined) tallies.set(cell, (tally = { rows: [], count: 0, tracks: 0, lastTrack: -1, micros: 0 }));
    if (tallies.size > MAX_BINS) throw overLimit(`The items reach more than ${MAX_BINS} bins. Use larger ones`);
    return tally;
  };
  const count = (tally: Tally, item: Item, time: bigint): void => {
    tally.count++;
    if (names.length > 0) tally.rows.push({ time, values: names.map((name) => valueOf(item, name, time)) });
  };
  for (const [index, item] of items.entries()) {
    if (item.shape instanceof Geometry) {
      for (const [x, y] of pointsOf(item.shape, index))
        count(tallyOf(grid.cellAt(x, y)), item, item.period?.lowerMicros ?? ALWAYS);
      yield index / items.length;
      continue;
    }
    const known: Block = cutAtSilences(item.shape, rule);
    for (const [cell, micros, fix] of sharesOf(known, grid.cellAt)) {
      const tally = tallyOf(cell);
      tally.micros += micros;
      if (tally.lastTrack !== index) tally.tracks++;
      tally.lastTrack = index;
      if (fix !== undefined) count(tally, item, known.time(fix));
      yield index / items.length;
    }
  }

  // GeoJSON's way to say that an outline is projected.
  const crs = srid === 0 ? {} : { crs: { type: 'name', properties: { name: `EPSG:${srid}` } } };
  const bins: Bin[] = [];
  for (const [id, { rows, count, tracks, micros }] of tallies) {
    rows.sort((a, b) => Number(a.time - b.time));
    const statistics = Object.fromEntries(
      names.map((name, k) => [
        name,
        statisticsOf(
          rows.map(({ values }) => values[k]),
          name,
        ),
      ]),
    );
    const place = { id, center: grid.centerOf(id) as Point, geometry: { ...grid.outlineOf(id), ...crs } };
    bins.push(new Bin({ ...place, count, trackCount: tracks, duration: inUnit(micros, timeUnit), statistics }));
    yield 1;
  }
  return bins.sort((a, b) => a.center[1] - b.center[1] || a.center[0] - b.center[0]);
}
