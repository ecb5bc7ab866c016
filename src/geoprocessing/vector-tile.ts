// A track in the coordinates of a Mapbox Vector Tile, as MobilityDB's asMVTGeom gives it.
import type { Block } from '../../bindings/block.js';
import { blockFromColumns, sequenceEntry } from '../../bindings/columns.js';
import { expected, invalid } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import { BaseType, Question, Subtype } from '../../bindings/layout.js';
import { int32, optionalFlag, optionsOf } from '../base/arguments.js';
import { commonSrid } from '../boxes/srid.js';
import { STBox } from '../boxes/stbox.js';
import { pointAt } from '../formats/map-lines.js';
import { Geometry } from '../geometry/geometry.js';
import type { Shape } from '../geometry/shape.js';
import type { TGeomPoint } from '../temporal/index.js';
import { blockOf } from '../temporal/operations/operand.js';
import { restrictToBox } from '../temporal/operations/restrict-space.js';

/** Settings for `asMVTGeom`. */
export interface VectorTileOptions {
  /** The width and the height of the tile, in its own coordinates. 4096 by default. */
  extent?: number;
  /** How far beyond the tile a track is kept, in the same. 256 by default. */
  buffer?: number;
  /** Whether to cut off what lies farther out. True by default. */
  clip?: boolean;
}

/** A track as a vector tile holds it. */
export interface VectorTileTrack {
  /** In the tile's coordinates, from its top left corner. They are not rounded. */
  readonly geometry: Geometry;
  /** The time of each vertex, in whole seconds since 1970. */
  readonly times: number[];
}

const instantsOf = (block: Block): number[][] => {
  const range = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, k) => first + k);
  if (block.isDiscrete) return [range(0, block.count - 1)];
  return Array.from({ length: block.sequenceCount }, (_, s) => range(block.first(s), block.last(s)));
};

/** Without the instants that are near the one before. The first and the last stay. */
function thinned(block: Block, instants: number[], least: number): number[] {
  const kept = instants.slice(0, 1);
  for (const i of instants.slice(1)) {
    const last = kept[kept.length - 1];
    const isNear = Math.hypot(block.value(i) - block.value(last), block.value(i, 1) - block.value(last, 1)) <= least;
    if (isNear && i !== instants[instants.length - 1]) continue;
    if (isNear && kept.length > 1) kept.pop();
    kept.push(i);
  }
  return kept;
}

/** A block with some of the instants of each sequence, and each of their positions changed. */
function rebuilt(
  block: Block,
  sequences: number[][],
  change: (value: number, dim: number) => number,
  normalize: boolean,
): Block {
  const { baseType, subtype, interpolation, srid } = block;
  const instants = sequences.flat();
  let first = 0;
  const table = sequences.map(({ length }, s) =>
    sequenceEntry((first += length) - length, block.lowerInc(s), block.upperInc(s)),
  );
  const times = BigInt64Array.from(instants, (i) => block.time(i));
  const values = Array.from({ length: block.dims }, (_, dim) =>
    Float64Array.from(instants, (i) => change(block.value(i, dim), dim)),
  );
  const columns = { baseType, subtype, interpolation, srid, times, values };
  return blockFromColumns({ ...columns, sequences: Int32Array.from(block.isDiscrete ? [] : table) }, normalize);
}

function shapeOf(block: Block, parts: number[][][]): Shape {
  if (block.subtype === Subtype.Instant) return { type: 'Point', coordinates: parts[0][0] };
  const members = parts.map((coordinates): Shape => ({
    type: block.isLinear ? 'LineString' : 'MultiPoint',
    coordinates,
  }));
  if (members.length === 1) return members[0];
  return block.isLinear
    ? { type: 'MultiLineString', coordinates: parts }
    : { type: 'GeometryCollection', geometries: members };
}

/**
 * A planar moving point in the coordinates of the vector tile with these bounds, and the time of each vertex. Detail
 * of less than half a unit of the tile is dropped, and so is a sequence of one instant. Null if nothing is left.
 *
 * @example
 * ```ts
 * import { stbox, tgeompoint } from 'tempoint';
 * import { asMVTGeom } from 'tempoint/geometry';
 *
 * const path = tgeompoint('[Point(0 0)@2001-01-01, Point(100 100)@2001-01-02]');
 * const tile = asMVTGeom(path, stbox('STBOX X((40,40),(60,60))'));
 * tile?.geometry.round().asText(); // 'LINESTRING(-256 4352,4352 -256)'
 * ```
 */
export function asMVTGeom(path: TGeomPoint, bounds: STBox, options?: VectorTileOptions): VectorTileTrack | null {
  const block = blockOf(path, BaseType.GeomPoint, BaseType.GeogPoint);
  if (block.isGeodetic)
    throw invalid('A tile is planar. Project the point first: transform(path, 3857) from tempoint/proj');
  const { extent = 4096, buffer = 256, clip } = optionsOf(options, ['extent', 'buffer', 'clip']);
  if (int32(extent, 'the extent to be an integer') < 1) throw expected('an extent above zero', extent);
  if (int32(buffer, 'the buffer to be an integer') < 0) throw expected('a buffer of zero or more', buffer);
  const clips = optionalFlag(clip, 'clip', true);
  if (!(bounds instanceof STBox)) throw expected('the bounds as an STBox', bounds);
  commonSrid(block.srid, bounds.srid);
  const { min, max } = bounds;
  const [width, height] = min && max ? [max[0] - min[0], max[1] - min[1]] : [0, 0];
  if (!(min && max && Number.isFinite(extent / width + extent / height + width + height)) || bounds.isGeodetic)
    throw invalid(`The bounds of a tile must be planar, and have a width and a height, got ${bounds.toString()}`);

  const least = Math.min(width, height) / extent / 2;
  const sparse = instantsOf(block).map((instants) => thinned(block, instants, least));
  const fewer = rebuilt(block, sparse, (value) => value, true);
  const simple = block.isLinear ? kernels.douglasPeucker(fewer, least, false, false) : fewer;
  const [scaleX, scaleY] = [extent / width, -extent / height];
  const toTile = (value: number, dim: number): number =>
    dim === 0 ? value * scaleX - min[0] * scaleX : dim === 1 ? value * scaleY - max[1] * scaleY : value;
  const whole = rebuilt(simple, instantsOf(simple), toTile, true);
  const margin = new STBox([-buffer, -buffer], [extent + buffer, extent + buffer], null, block.srid, false);
  const inTile = clips ? restrictToBox(whole, margin, { borderInc: false }, Question.At) : whole;
  if (inTile === null) return null;

  const sequences = instantsOf(inTile).filter(({ length }) => length > 1 || block.subtype === Subtype.Instant);
  if (sequences.length === 0) return null;
  const shape = shapeOf(
    inTile,
    sequences.map((instants) => instants.map((i) => pointAt(inTile, i))),
  );
  const seconds = (micros: bigint): number => Number(micros / 1_000_000n - (micros % 1_000_000n < 0n ? 1n : 0n));
  return {
    geometry: new Geometry({ shape, srid: block.srid, hasZ: block.dims > 2, hasM: false }),
    times: sequences.flat().map((i) => seconds(inTile.time(i))),
  };
}
