// Reads a trajectory of PostGIS: a geometry whose measures are seconds since 1970.
import type { Block } from '../../../bindings/block.js';
import { blockFromColumns, sequenceEntry } from '../../../bindings/columns.js';
import { invalid } from '../../../bindings/error.js';
import { type BaseType, Interpolation, Subtype } from '../../../bindings/layout.js';
import { geometry, type GeometryInput } from '../../geometry/geometry.js';
import { type Shape, visitParts } from '../../geometry/shape.js';
import { checkedMicros } from '../../time/calendar.js';

type Part = number[][];

const secondsOf = (position: number[]): number => position[position.length - 1];

function microsOf(position: number[]): bigint {
  const whole = Math.floor(secondsOf(position));
  return checkedMicros(BigInt(whole) * 1_000_000n + BigInt(Math.round((secondsOf(position) - whole) * 1e6)));
}

/** In order of time. */
function partsOf(shape: Shape): Part[] {
  const parts: Part[] = [];
  visitParts(shape, {
    point: (position) => parts.push([position]),
    line: (positions) => parts.push(positions),
    polygon: () => {
      throw invalid('A trajectory is made of points and lines, got a polygon');
    },
  });
  return parts.sort((a, b) => secondsOf(a[0]) - secondsOf(b[0]) || a.length - b.length);
}

/** Where two parts meet in time, the instant goes to a lone point, or else to the later part. */
function sequenceTable(parts: Part[]): Int32Array {
  const meetsNext = (k: number): boolean =>
    k + 1 < parts.length && secondsOf(parts[k][parts[k].length - 1]) === secondsOf(parts[k + 1][0]);
  let first = 0;
  return Int32Array.from(parts, ({ length }, k) => {
    const lowerInc = length === 1 || k === 0 || parts[k - 1].length > 1 || !meetsNext(k - 1);
    const upperInc = length === 1 || !meetsNext(k);
    first += length;
    return sequenceEntry(first - length, lowerInc, upperInc);
  });
}

export function blockFromGeometry(baseType: BaseType, input: GeometryInput, normalize: boolean): Block {
  const { shape, type, srid, hasZ, hasM } = geometry(input);
  if (!hasM) throw invalid(`A trajectory needs its times as measures, such as in a LINESTRING M, got a plain ${type}`);
  const parts = partsOf(shape);
  const positions = parts.flat();
  const discrete = type === 'Point' || type === 'MultiPoint';
  const subtype =
    type === 'Point' ? Subtype.Instant : discrete || type === 'LineString' ? Subtype.Sequence : Subtype.SequenceSet;
  return blockFromColumns(
    {
      baseType,
      subtype,
      interpolation: discrete ? Interpolation.Discrete : Interpolation.Linear,
      srid,
      times: BigInt64Array.from(positions, microsOf),
      values: (hasZ ? [0, 1, 2] : [0, 1]).map((dim) => Float64Array.from(positions, (position) => position[dim])),
      sequences: discrete ? new Int32Array() : sequenceTable(parts),
    },
    normalize,
  );
}
