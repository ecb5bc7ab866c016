// Reads a temporal value in MF-JSON: as MobilityDB writes it now and wrote it before, or as OGC's temporal geometry.
import type { Block } from '../../bindings/block.js';
import { blockFromColumns, isContinuousType, isPointType } from '../../bindings/columns.js';
import { describe } from '../../bindings/error.js';
import { BaseType, Interpolation, Subtype } from '../../bindings/layout.js';
import { commonSrid, sridOfName } from '../boxes/srid.js';
import { fromMillis, parseTime } from '../time/timestamp.js';
import { Draft } from './draft.js';
import { Json } from './json.js';
import { fullDate } from './short-dates.js';
import { MOVING_TYPES } from './types.js';

export interface JsonReading {
  /** Of times that have no offset. */
  zone?: string;
  normalize: boolean;
}

const INTERPOLATIONS = new Map([
  ['None', Interpolation.Discrete],
  ['Discrete', Interpolation.Discrete],
  ['Step', Interpolation.Step],
  ['Stepwise', Interpolation.Step],
  ['Linear', Interpolation.Linear],
]);

export function readInterpolation(json: Json, fallback: Interpolation): Interpolation {
  if (!json.exists) return fallback;
  const name = json.string();
  const interpolation = INTERPOLATIONS.get(name);
  if (interpolation !== undefined) return interpolation;
  // OGC also lets a URI define a curve.
  if (/^(?:Quadratic|Cubic|Regression)$|:/.test(name)) throw json.unsupported(`The interpolation ${describe(name)}`);
  throw json.unexpected('"Discrete", "Step" or "Linear"');
}

/** The SRID that an object's `crs` names, or 0 if it has none. Its `trs` must be the usual calendar. */
export function readReferenceSystems(json: Json): number {
  const nameOf = (system: Json): string => {
    const name = system.get('properties').get('name');
    return (name.exists ? name : system.get('properties').get('href')).string();
  };
  const [crs, trs] = [json.get('crs'), json.get('trs')];
  if (trs.exists && !/iso.?8601|gregorian/i.test(nameOf(trs)))
    throw trs.unsupported(`The TRS ${describe(nameOf(trs))}`);
  if (!crs.exists) return 0;
  const name = nameOf(crs);
  const code = sridOfName(name);
  if (code === undefined) throw crs.unsupported(`The CRS ${describe(name)}, which has no EPSG code,`);
  return code;
}

/** ISO text, or epoch milliseconds, which OGC allows. */
export function readDatetime(json: Json, zone: string | undefined): bigint {
  const { value } = json;
  if (typeof value !== 'string' && typeof value !== 'number') throw json.unexpected('a time');
  return json.within(() => (typeof value === 'string' ? parseTime(fullDate(value), zone) : fromMillis(value)));
}

function checkDims(json: Json, draft: Draft, dims: number): void {
  const isPoint = isPointType(draft.baseType);
  if (isPoint ? dims < 2 || dims > 3 : dims !== 1)
    throw json.error(`expected ${isPoint ? '2 or 3 coordinates' : 'numbers'}`);
  if (draft.dims > 0 && dims !== draft.dims)
    throw json.error(`expected ${draft.dims} coordinates as before, found ${dims}`);
}

export function readValue(json: Json, draft: Draft): void {
  const { baseType } = draft;
  if (baseType === BaseType.Text) return draft.addText(json.string());
  if (baseType === BaseType.Bool) {
    if (typeof json.value !== 'boolean') throw json.unexpected('true or false');
    return draft.addValue([Number(json.value)]);
  }
  const coordinates = isPointType(baseType) ? json.array() : [json.value];
  checkDims(json, draft, coordinates.length);
  for (const coordinate of coordinates) if (!Number.isFinite(coordinate)) throw json.unexpected('finite numbers');
  draft.addValue(coordinates as number[]);
}

/** Adds arrays of values and times. `count` of each are taken, if it is given. */
export function readInstants(
  values: Json,
  times: Json,
  draft: Draft,
  zone: string | undefined,
  count = Infinity,
): void {
  const first = draft.count;
  const each = (json: Json, read: (item: Json) => void): void => {
    for (let i = 0, end = Math.min(count, json.array().length); i < end; i++) read(json.item(i));
  };
  if (values.run) {
    checkDims(values, draft, values.run.values.length);
    draft.addColumns(values.run.values.map((column) => column.subarray(0, count)));
  } else each(values, (value) => readValue(value, draft));
  if (times.run) draft.addTimes(times.run.times.subarray(0, count));
  else each(times, (time) => draft.addTime(readDatetime(time, zone)));
  if (draft.valueCount !== draft.count) {
    throw values.error(
      `expected a value for each of ${draft.count - first} datetimes, found ${draft.valueCount - first}`,
    );
  }
  if (draft.count === first) throw times.error('expected at least one time');
}

/** OGC's arrays need two items, so a lone instant is written twice and marked. */
export const instantsToRead = (json: Json): number => (json.get('single_instant').flag(false) ? 1 : Infinity);

function checkType(json: Json, baseType: BaseType): void {
  const type = json.get('type');
  const name = type.string().replace(/^MovingGeo[mg]Point$/, 'MovingPoint');
  if (name === MOVING_TYPES[baseType]) return;
  if (/^Moving(?:LineString|Polygon|PointCloud|Geometry|RigidGeometry)$/.test(name))
    throw type.unsupported(`A ${name}`);
  throw type.unexpected(`"${MOVING_TYPES[baseType]}"${name.startsWith('Feature') ? ' (see fromMovingFeatures)' : ''}`);
}

function interpolationOf(json: Json): Json {
  const older = json.get('interpolations');
  if (!older.exists) return json.get('interpolation');
  if (!Array.isArray(older.value)) return older;
  if (older.value.length !== 1) throw older.unexpected('one interpolation');
  return older.item(0);
}

/** The one SRID that a temporal value and its prisms state, or 0. */
export function statedSrid(json: Json): number {
  const prisms = json.get('prisms');
  const srids = [json, ...(prisms.exists ? prisms.items() : [])].map(readReferenceSystems);
  return json.within(() => srids.reduce(commonSrid));
}

export function readMoving(json: Json, baseType: BaseType, srid: number, { zone, normalize }: JsonReading): Block {
  const hasPrisms = isPointType(baseType) && json.get('type').value === 'MovingGeometryCollection';
  const list = json.get(hasPrisms ? 'prisms' : 'sequences');
  const isSet = hasPrisms || list.exists;
  const parts = isSet ? list.items() : [json];
  if (parts.length === 0) throw list.error('expected at least one sequence');

  const usual = isContinuousType(baseType) ? Interpolation.Linear : Interpolation.Step;
  const [interpolation, ...others] = (hasPrisms ? parts : [json]).map((part) => {
    checkType(part, baseType);
    return readInterpolation(interpolationOf(part), usual);
  });
  if (others.some((other) => other !== interpolation)) throw list.unsupported('A mix of interpolations');

  const draft = new Draft(baseType);
  const finish = (subtype: Subtype, kind = interpolation): Block =>
    json.within(() => blockFromColumns(draft.finish(subtype, kind, srid), normalize));
  const key = isPointType(baseType) ? 'coordinates' : 'values';
  if (!isSet && typeof json.get('datetimes').value === 'string') {
    // MobilityDB 1.0 wrote an instant without arrays.
    readValue(json.get(key), draft);
    draft.addTime(readDatetime(json.get('datetimes'), zone));
    return finish(Subtype.Instant, Interpolation.Discrete);
  }
  for (const part of parts) {
    const first = draft.count;
    readInstants(part.get(key), part.get('datetimes'), draft, zone, instantsToRead(part));
    const [lowerInc, upperInc] = [part.get('lower_inc').flag(true), part.get('upper_inc').flag(true)];
    if (interpolation !== Interpolation.Discrete) draft.addSequence(first, lowerInc, upperInc);
    else if (!lowerInc || !upperInc) throw part.error('a discrete sequence includes both its bounds');
  }
  if (interpolationOf(json).value !== 'None') {
    return finish(isSet && !(hasPrisms && draft.sequenceCount === 0) ? Subtype.SequenceSet : Subtype.Sequence);
  }
  if (isSet || draft.count > 1) throw json.error('the interpolation "None" is for one instant');
  return finish(Subtype.Instant);
}

/** From text, or from what `JSON.parse` made of it. */
export function readTemporalMfJson(input: unknown, baseType: BaseType, reading: JsonReading): Block {
  const read = (json: Json): Block => readMoving(json, baseType, statedSrid(json), reading);
  const isNumeric = baseType !== BaseType.Text && baseType !== BaseType.Bool;
  const scanned = isNumeric && typeof input === 'string' ? Json.scanned(input) : null;
  try {
    if (scanned) return read(scanned);
  } catch {
    // The plain document reads the rarer forms, and tells exactly where a fault lies.
  }
  return read(Json.of(input));
}
