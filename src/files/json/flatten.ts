// Makes one row of a record whose parts lie in objects of their own.
import { describe } from '../../../bindings/error.js';
import { plainName } from '../cells/names.js';
import type { Context } from '../layouts/sample.js';
import { isObject, type Json } from './items.js';

const MAX_DEPTH = 4;
const PLACE =
  /^(?:position|pos|location|loc|coord(?:inate)?s?|point|path|geo|geom(?:etry)?|(lat(?:itude)?lo?n[a-z]*)|(lo?n[a-z]*lat[a-z]*))$/;
const NUMBER = '(-?\\d+(?:\\.\\d+)?)';
const PAIR = new RegExp(`^(?:geo:)?${NUMBER}°? ?[, ] ?${NUMBER}°?$`);
const WKT_POINT = new RegExp(`^POINT ?\\(${NUMBER} ${NUMBER}\\)$`, 'i');

/** The longitude and the latitude in one member. People put the latitude first, and JSON arrays the longitude. */
function positionIn(name: string, value: unknown, { options, report }: Context): unknown[] | undefined {
  if (isObject(value))
    return value.type === 'Point' && Array.isArray(value.coordinates) ? value.coordinates : undefined;
  if (typeof value !== 'string' && !Array.isArray(value)) return undefined;
  const named = PLACE.exec(plainName(name));
  if (named === null && name !== options.geometry) return undefined;
  const point = typeof value === 'string' ? WKT_POINT.exec(value) : null;
  if (point) return point.slice(1);
  const pair = typeof value === 'string' ? PAIR.exec(value)?.slice(1) : value;
  if (pair === undefined || pair.length < 2 || pair.length > 3 || pair.some((item) => typeof item === 'object'))
    return undefined;
  const isStated = Boolean(named?.[1] ?? named?.[2]);
  const isLatitudeFirst = isStated ? Boolean(named?.[1]) : typeof value === 'string';
  if (!isStated)
    report.notes.add(`${describe(name)} is read with the ${isLatitudeFirst ? 'latitude' : 'longitude'} first`);
  return isLatitudeFirst ? [pair[1], pair[0]] : pair;
}

/** Inner members get names such as `position.latitude`, and so do the two numbers of a position in one member. */
export function flatten(record: Json, context: Context): Json {
  const flat: Json = Object.create(null);
  const add = (object: Json, prefix: string, depth: number): void => {
    for (const [name, value] of Object.entries(object)) {
      const position = positionIn(name, value, context);
      if (position) [flat[`${prefix}${name}.longitude`], flat[`${prefix}${name}.latitude`]] = position;
      else if (isObject(value) && depth < MAX_DEPTH) add(value, `${prefix}${name}.`, depth + 1);
      else flat[prefix + name] = value;
    }
  };
  add(record, '', 0);
  return flat;
}
