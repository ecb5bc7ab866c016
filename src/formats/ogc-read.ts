// Reads moving features as OGC 19-045r3 encodes them: Prisms, Trajectories, and collections of either.
import type { Block } from '../../bindings/block.js';
import { blockFromColumns, WGS84 } from '../../bindings/columns.js';
import { describe } from '../../bindings/error.js';
import { BaseType, Interpolation, Subtype } from '../../bindings/layout.js';
import { Draft } from './draft.js';
import { type FeatureBlocks, isUsuallyGeodetic, type MeasureInfo } from './features.js';
import { Json } from './json.js';
import {
  instantsToRead,
  type JsonReading,
  readDatetime,
  readInstants,
  readInterpolation,
  readMoving,
  readReferenceSystems,
  readValue,
  statedSrid,
} from './mfjson-read.js';

/** Values at times, with null where the property is unknown. */
interface Series {
  values: Json[];
  times: readonly bigint[];
  lowerInc: boolean;
  upperInc: boolean;
}

function baseTypeOf(values: readonly Json[]): BaseType | undefined {
  const first = values.find((value) => value.exists)?.value;
  if (first === undefined) return undefined;
  return typeof first === 'string' ? BaseType.Text : typeof first === 'boolean' ? BaseType.Bool : BaseType.Float;
}

/** Joins the series of one property, with a gap at each null. Null if no value is known. */
function measureOf(json: Json, series: Series[], stated: Interpolation, normalize: boolean): Block | null {
  const baseType = baseTypeOf(series.flatMap(({ values }) => values));
  if (baseType === undefined) return null;
  const discrete = stated === Interpolation.Discrete;
  const draft = new Draft(baseType);
  for (const { values, times, lowerInc, upperInc } of series.sort((a, b) => Number(a.times[0] - b.times[0]))) {
    for (let i = 0; i < values.length; i++) {
      const [start, first] = [i, draft.count];
      for (; values[i]?.exists; i++) {
        readValue(values[i], draft);
        draft.addTime(times[i]);
      }
      if (i > start && !discrete) draft.addSequence(first, lowerInc || start > 0, upperInc || i < values.length);
    }
  }
  const subtype = draft.sequenceCount > 1 ? Subtype.SequenceSet : Subtype.Sequence;
  const interpolation = discrete || baseType === BaseType.Float ? stated : Interpolation.Step;
  return json.within(() => blockFromColumns(draft.finish(subtype, interpolation, 0), normalize));
}

function infoOf(property: Json): MeasureInfo {
  const type = property.get('type');
  if (!['Measure', 'Text', 'Image'].includes(type.string())) throw type.unexpected('"Measure", "Text" or "Image"');
  const info: MeasureInfo = type.value === 'Image' ? { image: true } : {};
  for (const key of ['form', 'description'] as const)
    if (property.get(key).exists) info[key] = property.get(key).string();
  return info;
}

type Measures = Pick<FeatureBlocks, 'measures' | 'measureInfo'>;

function readTemporalProperties(groups: Json, { zone, normalize }: JsonReading): Measures {
  const byName = new Map<string, { property: Json; interpolation: Interpolation; series: Series[] }>();
  for (const group of groups.exists ? groups.items() : []) {
    const times = group
      .get('datetimes')
      .items()
      .map((time) => readDatetime(time, zone));
    for (const name of Object.keys(group.object()).filter((key) => key !== 'datetimes')) {
      const property = group.get(name);
      const values = property.get('values').items();
      if (values.length !== times.length) {
        throw property.error(`expected a value for each of ${times.length} datetimes, found ${values.length}`);
      }
      const interpolation = readInterpolation(property.get('interpolation'), Interpolation.Discrete);
      const known = byName.get(name) ?? { property, interpolation, series: [] };
      if (known.interpolation !== interpolation) throw property.unsupported('A mix of interpolations');
      const [lowerInc, upperInc] = [property.get('lower_inc').flag(true), property.get('upper_inc').flag(true)];
      if (times.length > 0)
        known.series.push({ values: values.slice(0, instantsToRead(property)), times, lowerInc, upperInc });
      byName.set(name, known);
    }
  }
  const measures: Measures['measures'] = [];
  const infos: [string, MeasureInfo][] = [];
  for (const [name, { property, interpolation, series }] of byName) {
    const [info, block] = [infoOf(property), measureOf(property, series, interpolation, normalize)];
    if (block) measures.push([name, block]);
    if (block && Object.keys(info).length > 0) infos.push([name, info]);
  }
  return { measures, measureInfo: Object.fromEntries(infos) };
}

/** The type and SRID of a feature's path. `stated` is 0 where no CRS is named, which means WGS84. */
function frameOf(feature: Json, stated: number): [baseType: BaseType, srid: number] {
  const geodetic = feature.get('geodetic').flag(isUsuallyGeodetic(stated || WGS84));
  return [geodetic ? BaseType.GeogPoint : BaseType.GeomPoint, stated];
}

function readPrism(feature: Json, geometry: Json, srid: number, reading: JsonReading): Omit<FeatureBlocks, 'id'> {
  const properties = feature.get('properties');
  return {
    path: readMoving(geometry, ...frameOf(feature, statedSrid(geometry) || srid), reading),
    properties: properties.exists ? { ...properties.object() } : {},
    ...readTemporalProperties(feature.get('temporalProperties'), reading),
  };
}

/** In a Trajectory, an array has a value for each position, for each segment, or for the whole. */
function trajectoryMeasure(property: Json, times: readonly bigint[], normalize: boolean): Block | null {
  if (!Array.isArray(property.value) || ![times.length, times.length - 1, 1].includes(property.value.length))
    return null;
  const given = property.items();
  const kinds = new Set(given.filter((item) => item.exists).map((item) => typeof item.value));
  if (kinds.size !== 1 || kinds.has('object')) return null;
  const values = times.map((_, index) => given[Math.min(index, given.length - 1)]);
  const interpolation = given.length === times.length ? Interpolation.Linear : Interpolation.Step;
  return measureOf(property, [{ values, times, lowerInc: true, upperInc: true }], interpolation, normalize);
}

function readTrajectory(feature: Json, srid: number, { zone, normalize }: JsonReading): Omit<FeatureBlocks, 'id'> {
  const [geometry, properties] = [feature.get('geometry'), feature.get('properties')];
  const type = geometry.get('type');
  if (type.string() !== 'LineString') throw type.unsupported(`A Trajectory of a ${describe(type.value)}`);
  const [baseType] = frameOf(feature, srid);
  const draft = new Draft(baseType);
  readInstants(geometry.get('coordinates'), properties.get('datetimes'), draft, zone, instantsToRead(feature));
  draft.addSequence(0, feature.get('lower_inc').flag(true), feature.get('upper_inc').flag(true));
  const columns = draft.finish(Subtype.Sequence, Interpolation.Linear, srid);
  const times = Array.from(columns.times as BigInt64Array);
  const path = geometry.within(() => blockFromColumns(columns, normalize));

  const measures: Measures['measures'] = [];
  const others = Object.entries(properties.object()).filter(([name]) => {
    if (name === 'datetimes') return false;
    const block = trajectoryMeasure(properties.get(name), times, normalize);
    if (block) measures.push([name, block]);
    return block === null;
  });
  return { path, properties: Object.fromEntries(others), measures, measureInfo: {} };
}

function readFeature(feature: Json, inheritedSrid: number, reading: JsonReading): FeatureBlocks {
  const srid = readReferenceSystems(feature) || inheritedSrid;
  const [type, id, prism] = [feature.get('type'), feature.get('id'), feature.get('temporalGeometry')];
  if (type.value !== 'Feature') throw type.unexpected('"Feature"');
  if (id.exists && typeof id.value !== 'string' && !Number.isFinite(id.value))
    throw id.unexpected('a string or a number');
  if (!prism.exists && !feature.get('geometry').exists) throw prism.unexpected('a temporal geometry');
  const parts = prism.exists ? readPrism(feature, prism, srid, reading) : readTrajectory(feature, srid, reading);
  return id.exists ? { id: id.value as string | number, ...parts } : parts;
}

/** From text, or from what `JSON.parse` made of it. A temporal geometry alone counts as a feature. */
export function readFeatures(input: unknown, reading: JsonReading): FeatureBlocks[] {
  const json = Json.of(input);
  const type = json.get('type').string();
  if (type.startsWith('Moving')) return [readPrism(json, json, 0, reading)];
  if (type !== 'FeatureCollection') return [readFeature(json, 0, reading)];
  const srid = readReferenceSystems(json);
  return json
    .get('features')
    .items()
    .map((feature) => readFeature(feature, srid, reading));
}
