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
import { crsOf } from './mfjson-write.js';

type JsonObject = Record<string, unknown>;

/** Makes a JSON array from its length and its items, or something that stands for one. */
export type ListMaker = (length: number, itemAt: (index: number) => unknown) => unknown;

const plainList: ListMaker = (length, itemAt) => Array.from({ length }, (_, index) => itemAt(index));

/** One sequence, or all of a discrete value. */
interface Piece {
  times: BigInt64Array;
  items: unknown;
  datetimes: unknown;
  marks: JsonObject;
}

const INTERPOLATION_NAMES = ['Discrete', 'Step', 'Linear'];

/** The standard's arrays need two items, so a lone instant is repeated a microsecond later. */
function pieceOf(
  times: BigInt64Array,
  itemAt: (index: number) => unknown,
  [lowerInc, upperInc]: boolean[],
  list: ListMaker,
): Piece {
  if (times.length > 1) {
    return {
      times,
      items: list(times.length, itemAt),
      datetimes: list(times.length, (index) => formatShortTime(times[index])),
      marks: { ...(!lowerInc && { lower_inc: false }), ...(!upperInc && { upper_inc: false }) },
    };
  }
  const [time] = times;
  if (time === MAX_MICROS) throw unsupported('OGC MF-JSON cannot hold a lone instant at the very end of year 9999');
  return {
    times,
    items: [itemAt(0), itemAt(0)],
    datetimes: [time, time + 1n].map(formatShortTime),
    marks: { single_instant: true },
  };
}

function jsonValue(block: Block, stored: number): unknown {
  if (block.baseType === BaseType.Text) return block.dictionary[stored];
  return block.baseType === BaseType.Bool ? stored === 1 : stored;
}

function piecesOf(block: Block, list: ListMaker): Piece[] {
  const times = block.times();
  const valueAt = (index: number): unknown =>
    block.dims > 1 ? pointAt(block, index) : jsonValue(block, block.value(index));
  if (block.isDiscrete) return [pieceOf(times, valueAt, [true, true], list)];
  return Array.from({ length: block.sequenceCount }, (_, s) => {
    const first = block.first(s);
    const bounds = [block.lowerInc(s), block.upperInc(s)];
    return pieceOf(times.subarray(first, block.last(s) + 1), (index) => valueAt(first + index), bounds, list);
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
function temporalProperties({ measures, measureInfo }: FeatureBlocks, list: ListMaker): JsonObject[] {
  const groups: { times: BigInt64Array; members: [string, unknown][] }[] = [];
  const byStart = new Map<bigint, typeof groups>();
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
    for (const { times, items, datetimes, marks } of piecesOf(block, list)) {
      const alike = byStart.get(times[0]) ?? [];
      byStart.set(times[0], alike);
      let group = alike.find(
        (other) => other.times.length === times.length && other.times.every((time, i) => time === times[i]),
      );
      if (group === undefined) {
        groups.push((group = { times, members: [['datetimes', datetimes]] }));
        alike.push(group);
      }
      group.members.push([name, { type, values: items, ...about, ...marks }]);
    }
  }
  return groups.map(({ members }) => Object.fromEntries(members));
}

export const writePrism = (feature: FeatureBlocks): JsonObject => prismOfLists(feature, plainList);

export function prismOfLists(feature: FeatureBlocks, list: ListMaker): JsonObject {
  const { path, properties, measures } = feature;
  const interpolation = INTERPOLATION_NAMES[path.interpolation];
  const prisms = piecesOf(path, list).map(({ items, datetimes, marks }) => {
    return { type: 'MovingPoint', datetimes, coordinates: items, interpolation, ...marks };
  });
  return featureOf(feature, {
    temporalGeometry: prisms.length > 1 ? { type: 'MovingGeometryCollection', prisms } : prisms[0],
    ...(measures.length > 0 && { temporalProperties: temporalProperties(feature, list) }),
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
  const values = sampled(block, times).map((value) => value && jsonValue(block, value[0]));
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
      times,
      (index) => line[index],
      [path.lowerInc(s), path.upperInc(s)],
      plainList,
    );
    const varying = Object.fromEntries(measures.map(([name, block]) => [name, trajectoryValues(block, times)]));
    const geometry = { type: 'LineString', coordinates: items };
    return featureOf(feature, { geometry, properties: { datetimes, ...properties, ...varying }, ...marks });
  });
}
