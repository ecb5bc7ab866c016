// Paths made of plain coordinates, so that the tests of moving points serve for fixes and shapes too.
import type { Block } from '../../bindings/block.js';
import { blockFromColumns, sequenceEntry, sequencesOf } from '../../bindings/columns.js';
import { BaseType, Interpolation, Subtype } from '../../bindings/layout.js';
import { mapLines } from '../formats/map-lines.js';
import type { GeoJsonGeometry, Point } from '../geometry/shape.js';

/** Long enough that a microsecond is a billionth of an edge, and short enough for 20 million edges. */
export const EDGE_MICROS = 1_000_000_000n;

/** A point that follows each line in turn, seen from above. Without times, each edge takes `EDGE_MICROS`. */
export function along(
  lines: readonly (readonly (readonly number[])[])[],
  geodetic: boolean,
  times?: readonly bigint[],
): Block {
  const points = lines.flat();
  let first = 0;
  const sequences = Int32Array.from(lines, ({ length }) => sequenceEntry((first += length) - length, true, true));
  return blockFromColumns(
    {
      baseType: geodetic ? BaseType.GeogPoint : BaseType.GeomPoint,
      subtype: Subtype.SequenceSet,
      interpolation: Interpolation.Linear,
      srid: 0,
      times: new BigInt64Array(times ?? points.map((_, i) => BigInt(i) * EDGE_MICROS)),
      values: [0, 1].map((dim) => new Float64Array(points.map((point) => point[dim]))),
      sequences,
    },
    false,
  );
}

/** A path without its heights. */
export function fromAbove(block: Block): Block {
  if (block.dims === 2) return block;
  const { baseType, subtype, interpolation, srid } = block;
  const sequences = sequencesOf(block);
  const values = [block.column(0), block.column(1)];
  return blockFromColumns({ baseType, subtype, interpolation, srid, times: block.times(), values, sequences }, false);
}

/** A line to draw, seen from above. On the globe it is cut at the antimeridian. */
export function lineThrough(points: readonly (readonly number[])[], geodetic: boolean): GeoJsonGeometry {
  const lines = mapLines(along([points], geodetic)).map((line) => line.points);
  return lines.length === 1
    ? { type: 'LineString', coordinates: lines[0] }
    : { type: 'MultiLineString', coordinates: lines };
}

/** The point that starts at an index of a kernel's floats. */
export const pointIn = (floats: Float64Array, at: number, dims: number): Point =>
  dims > 2 ? [floats[at], floats[at + 1], floats[at + 2]] : [floats[at], floats[at + 1]];
