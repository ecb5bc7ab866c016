// Writes moving features as OGC 19-045r3 encodes them. What the standard cannot say goes in members of our own, which
// its schemas allow: `lower_inc` and `upper_inc` as in MobilityDB, `single_instant`, and `geodetic`.
import type { Block } from '../../bindings/block.js';
import { WGS84 } from '../../bindings/columns.js';
import { invalid, unsupported } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import { BaseType, Interpolation } from '../../bindings/layout.js';
import { MAX_MICROS } from '../time/calendar.js';
import { formatShortTime } from '../time/format-time.js';
import { type FeatureBlocks, isUsuallyGeodetic, type MeasureInfo } from './features.js';
import { pointAt, pointAtTime } from './map-lines.js';
import { crsOf, writeTemporalMfJson } from './mfjson-write.js';

type JsonObject = Record<string, unknown>;

/** A sequence as MobilityDB's MF-JSON has it. */
interface Part {
  values?: unknown[];
  coordinates?: unknown[];
  datetimes: string[];
  lower_inc?: boolean;
  upper_inc?: boolean;
}

/** One sequence, or all of a discrete value. */
interface Piece {
  items: unknown[];
  datetimes: string[];
  marks: JsonObject;
}

const INTERPOLATION_NAMES = ['Discrete', 'Step', 'Linear'];

/** The standard's arrays need two items, so a lone instant is repeated a microsecond later. */
function pieceOf(items: unknown[], datetimes: string[], start: bigint, lowerInc: boolean, upperInc: boolean): Piece {
  if (items.length > 1) {
    return {
      items,
      datetimes,
      marks: { ...(!lowerInc && { lower_inc: false }), ...(!upperInc && { upper_inc: false }) },
    };
  }
  if (start === MAX_MICROS) throw unsupported('OGC MF-JSON cannot hold a lone instant at the very end of year 9999');
  return {
    items: [items[0], items[0]],
    datetimes: [datetimes[0], formatShortTime(start + 1n)],
    marks: { single_instant: true },
  };
}

function piecesOf(block: Block): Piece[] {
  const written = JSON.parse(writeTemporalMfJson(block, { maxDecimals: Infinity })) as Part & { sequences?: Part[] };
  return (written.sequences ?? [written]).map(({ values, coordinates, datetimes }, s) => {
    const items = values ?? coordinates ?? [];
    return pieceOf(items, datetimes, block.time(block.first(s)), block.lowerInc(s), block.upperInc(s));
  });
}

function featureOf({ id, path }: FeatureBlocks, members: JsonObject): JsonObject {
  const geodetic = path.isGeodetic;
  const { srid } = path;
  // EPSG:4326 would put the latitude first.
  const crs =
    srid === WGS84 ? { type: 'Name', properties: { name: 'urn:ogc:def:crs:OGC:1.3:CRS84' } } : crsOf(srid, 'long');
  return {
    type: 'Feature',
    ...(id !== undefined && { id }),
    ...(srid !== 0 && !(geodetic && srid === WGS84) && { crs }),
    ...(geodetic !== isUsuallyGeodetic(srid || WGS84) && { geodetic }),
    ...members,
  };
}

function checkName(name: string): void {
  if (name === 'datetimes') throw invalid('OGC MF-JSON keeps the name "datetimes" for itself; rename the property');
}

/** One group for each sequence of each measure, except that those with the same times share one. */
function temporalProperties({ measures, measureInfo }: FeatureBlocks): JsonObject[] {
  const groups = new Map<string, [string, unknown][]>();
  for (const [name, block] of measures) {
    checkName(name);
    const { image, form, description }: MeasureInfo = Object.hasOwn(measureInfo, name) ? measureInfo[name] : {};
    const isNumber = block.baseType === BaseType.Int || block.baseType === BaseType.Float;
    const type = isNumber ? 'Measure' : image ? 'Image' : 'Text';
    const about = {
      interpolation: INTERPOLATION_NAMES[block.interpolation],
      ...(form && { form }),
      ...(description && { description }),
    };
    for (const { items, datetimes, marks } of piecesOf(block)) {
      // A padded instant may have the times of the sequence that follows it, and a name can be in a group only once.
      const key = `${datetimes.join()}${marks.single_instant ? '!' : ''}`;
      const group = groups.get(key) ?? [['datetimes', datetimes]];
      group.push([name, { type, values: items, ...about, ...marks }]);
      groups.set(key, group);
    }
  }
  return Array.from(groups.values(), (group) => Object.fromEntries(group));
}

export function writePrism(feature: FeatureBlocks): JsonObject {
  const { path, properties, measures } = feature;
  const interpolation = INTERPOLATION_NAMES[path.interpolation];
  const prisms = piecesOf(path).map(({ items, datetimes, marks }) => {
    return { type: 'MovingPoint', datetimes, coordinates: items, interpolation, ...marks };
  });
  return featureOf(feature, {
    temporalGeometry: prisms.length > 1 ? { type: 'MovingGeometryCollection', prisms } : prisms[0],
    ...(measures.length > 0 && { temporalProperties: temporalProperties(feature) }),
    properties: { ...properties },
  });
}

/** The times of a sequence of the path, with those at which a measure changes course meanwhile. */
function sharedTimes({ path, measures }: FeatureBlocks, sequence: number): BigInt64Array {
  const times = new Set(path.times().subarray(path.first(sequence), path.last(sequence) + 1));
  const [start, end] = [path.time(path.first(sequence)), path.time(path.last(sequence))];
  for (const [, measure] of measures) {
    const during = kernels.atPeriod(measure, start, end, true, true);
    for (const time of during?.times() ?? []) times.add(time);
  }
  return BigInt64Array.from(times).sort();
}

/** The values at these times. At a bound that is excluded, it is the value approached there. */
function sampled(block: Block, times: BigInt64Array): (number[] | null)[] {
  const during = kernels.atPeriod(block, times[0], times[times.length - 1], true, true);
  const stored = new Map(Array.from(during?.times() ?? [], (time, index) => [time, index]));
  return Array.from(times, (time) => {
    const index = stored.get(time);
    return pointAtTime(block, time) ?? (during && index !== undefined ? pointAt(during, index) : null);
  });
}

function trajectoryValues(block: Block, times: BigInt64Array): unknown[] {
  const values = sampled(block, times).map((value) => {
    if (value === null) return null;
    if (block.baseType === BaseType.Text) return block.dictionary[value[0]];
    return block.baseType === BaseType.Bool ? value[0] === 1 : value[0];
  });
  if (values.length === 1) return values;
  return block.interpolation === Interpolation.Step ? values.slice(0, -1) : values;
}

/** A Trajectory is one line, so each sequence of the path gives a feature. */
export function writeTrajectories(feature: FeatureBlocks): JsonObject[] {
  const { path, properties, measures } = feature;
  if (!path.isLinear && path.count > 1) throw invalid('A Trajectory moves linearly; write this path as a Prism');
  [...Object.keys(properties), ...measures.map(([name]) => name)].forEach(checkName);
  return Array.from({ length: path.sequenceCount }, (_, s) => {
    const times = sharedTimes(feature, s);
    const line = sampled(kernels.sequenceAt(path, s), times);
    const { items, datetimes, marks } = pieceOf(
      line,
      Array.from(times, formatShortTime),
      times[0],
      path.lowerInc(s),
      path.upperInc(s),
    );
    const varying = Object.fromEntries(measures.map(([name, block]) => [name, trajectoryValues(block, times)]));
    const geometry = { type: 'LineString', coordinates: items };
    return featureOf(feature, { geometry, properties: { datetimes, ...properties, ...varying }, ...marks });
  });
}
