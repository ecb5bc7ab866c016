import { expected, invalid } from '../../../bindings/error.js';
import { itemsOf, optionsOf, positiveNumber, string } from '../../base/arguments.js';
import { Geometry, type GeometryInput } from '../../geometry/geometry.js';
import { mapPositions } from '../../geometry/shape.js';
import { metresPer } from '../../geometry/units.js';
import { type TimeUnit, timeUnitOf } from '../../time/units.js';
import { type Item, itemsIn, type Joinable, spaceOfItems } from '../../tracks/join/items.js';
import { gapRule, type MaxGap } from '../../tracks/silence.js';
import { perform, type Work, type WorkOptions } from '../../tracks/work.js';
import { checkOnGlobe, type SpaceOptions } from '../operand.js';
import { type Grid, gridOnGlobe, HEXAGONS, planarGrid, SQUARES, type Tiling } from './grids.js';
import { type Bin, binsOf } from './tally.js';

/** Tracks and points: a `Fleet`, a GeoJSON feature collection, or an array of tracks, features and bare points. */
export type BinInput = Iterable<Joinable | GeometryInput> | { readonly features: readonly Joinable[] };

/** Settings for `h3Bins`. */
export interface BinOptions<Name extends string = string> extends WorkOptions {
  /** The properties, or the measures of tracks, to give statistics of. Each point and each fix counts once. */
  summarize?: readonly Name[];
  /** A track is in no bin while it is silent for longer than this. `'auto'` by default. */
  maxGap?: MaxGap;
  /** The unit of `duration`. Milliseconds by default. */
  timeUnit?: TimeUnit;
  /** Whether x and y are longitude and latitude. By default they are, unless the tracks or the SRID say otherwise. */
  geodetic?: boolean;
}

/** Settings for `squareBins` and `hexBins`. */
export interface GridBinOptions<Name extends string = string> extends BinOptions<Name>, Pick<SpaceOptions, 'unit'> {
  /**
   * On the globe, where bins have their true shape; elsewhere they keep their area. By default midway between the
   * least and the greatest latitude. Set it to get the same bins from other data.
   */
  latitude?: number;
}

const NAMES = ['summarize', 'maxGap', 'timeUnit', 'geodetic', 'onProgress', 'signal'] as const;

type GridMaker = (items: readonly Item[], space: { isGeodetic: boolean; srid: number }) => Grid;

function* work(input: BinInput, options: BinOptions | undefined, gridFor: GridMaker): Work<Bin[]> {
  const { summarize = [], maxGap = 'auto', geodetic } = optionsOf(options);
  const names = itemsOf(summarize, 'summarize to be an array').map((name) => string(name, "a property's name"));
  const [rule, timeUnit] = [gapRule(maxGap), timeUnitOf(options)];
  const items = yield* itemsIn(input, 'a Fleet, a feature collection or an array of tracks and points', true);
  const space = spaceOfItems(items, geodetic);
  if (space.isGeodetic) for (const { shape } of items) if (shape instanceof Geometry) checkOnGlobe(shape);
  return yield* binsOf(items, gridFor(items, space), {
    names,
    rule,
    timeUnit,
    srid: space.isGeodetic ? 0 : space.srid,
  });
}

function middleLatitude(items: readonly Item[]): number {
  let [south, north] = [90, -90];
  const include = (position: number[]): number[] => {
    [south, north] = [Math.min(south, position[1]), Math.max(north, position[1])];
    return position;
  };
  for (const { shape } of items) {
    if (shape instanceof Geometry) mapPositions(shape.shape, include);
    else for (const latitude of [shape.minimum(1), shape.maximum(1)]) include([0, latitude]);
  }
  return (south + north) / 2;
}

/** A quarter of the equator. */
const MAX_METRES = 1e7;

async function gridBins(tiling: Tiling, input: BinInput, size: number, options?: GridBinOptions): Promise<Bin[]> {
  const { unit, latitude } = optionsOf(options, [...NAMES, 'unit', 'latitude']);
  if (latitude !== undefined && !(typeof latitude === 'number' && Math.abs(latitude) <= 90))
    throw expected('a latitude from -90 to 90', latitude);
  const gridFor: GridMaker = (items, space) => {
    const side = positiveNumber(positiveNumber(size, "a bin's size") * metresPer(unit, space), "a bin's size");
    if (!space.isGeodetic && latitude !== undefined) throw invalid('Planar coordinates have no latitude');
    if (space.isGeodetic && side > MAX_METRES) throw invalid(`On the globe, a bin is at most ${MAX_METRES} m across`);
    return space.isGeodetic ? gridOnGlobe(tiling, side, latitude ?? middleLatitude(items)) : planarGrid(tiling, side);
  };
  return perform(work(input, options, gridFor), options);
}

/**
 * The squares of a grid that hold a point or that a track reaches, from south to north. `size` is a square's side.
 *
 * @example
 * ```ts
 * import { squareBins } from 'tempoint/geometry';
 *
 * const trees = [[1, 1, 10], [4, 2, 20], [12, 3, 7]].map(([x, y, height]) => ({ geometry: [x, y], properties: { height } }));
 * const bins = await squareBins(trees, 10, { geodetic: false, summarize: ['height'] });
 * bins.map(({ count, statistics }) => [count, statistics.height.mean]); // [[2, 15], [1, 7]]
 * ```
 */
export function squareBins<const Name extends string = never>(
  items: BinInput,
  size: number,
  options?: GridBinOptions<Name>,
): Promise<Bin<Name>[]> {
  return gridBins(SQUARES, items, size, options);
}

/** As `squareBins`, with hexagons. `size` is the distance between opposite sides, and so between two neighbours' centres. */
export function hexBins<const Name extends string = never>(
  items: BinInput,
  size: number,
  options?: GridBinOptions<Name>,
): Promise<Bin<Name>[]> {
  return gridBins(HEXAGONS, items, size, options);
}

/** As `squareBins`, with the cells of H3 at a resolution from 0 to 15. The items must be geodetic. */
export async function h3Bins<const Name extends string = never>(
  items: BinInput,
  resolution: number,
  options?: BinOptions<Name>,
): Promise<Bin<Name>[]> {
  optionsOf(options, NAMES);
  const grid = (await import('./h3-grid.js')).h3Grid(resolution);
  const gridFor: GridMaker = (_, { isGeodetic }) => {
    if (!isGeodetic) throw invalid('H3 cells need longitudes and latitudes. Use toLonLat() from tempoint/proj');
    return grid;
  };
  return perform(work(items, options, gridFor), options);
}
