// How far a zone reaches beyond its geometry, in the ways that people and drawing tools write it.
import { describe, expected, invalid } from '../../../bindings/error.js';
import { nonNegativeNumber } from '../../base/arguments.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';

const UNIT_NAMES: [RegExp, DistanceUnit][] = [
  [/^(?:m|met(?:er|re)s?)$/i, 'm'],
  [/^(?:km|kilomet(?:er|re)s?)$/i, 'km'],
  [/^(?:ft|foot|feet)$/i, 'ft'],
  [/^(?:yd|yards?)$/i, 'yd'],
  [/^(?:mi|miles?)$/i, 'mi'],
  [/^(?:nmi?|nautical[ _]?miles?)$/i, 'nmi'],
];

const unitNamed = (name: unknown): DistanceUnit | undefined =>
  UNIT_NAMES.find(([pattern]) => typeof name === 'string' && pattern.test(name))?.[1];

type Members = Record<string, unknown>;

const membersIn = (value: unknown): Members => (typeof value === 'object' && value !== null ? (value as Members) : {});

/** Such as `radius`, `Radius` or `radius_km`. */
const RADIUS_NAME = /^radius(?:_?(m|km|ft|yd|mi|nmi|met(?:er|re)s))?$/i;

const radiusName = (properties: Members): string | undefined =>
  Object.keys(properties).find((name) => RADIUS_NAME.test(name));

/** Properties are the user's own, so a `unit` there may be an army's or a flat's. Only a unit of length counts. */
function unitAmong(properties: Members): DistanceUnit | undefined {
  const stated =
    RADIUS_NAME.exec(radiusName(properties) ?? '')?.[1] ??
    properties.radiusUnit ??
    properties.radius_unit ??
    properties.radius_units;
  if (stated != null && !unitNamed(stated)) throw expected("the radius's unit to be m, km, ft, yd, mi or nmi", stated);
  return unitNamed(stated ?? properties.unit ?? properties.units);
}

/** Tables that become GeoJSON have numbers as text, and empty cells. */
function radiusAmong(properties: Members): unknown {
  const radius = properties[radiusName(properties) ?? 'radius'];
  if (typeof radius !== 'string') return radius;
  return radius.trim() === '' ? undefined : Number.isNaN(Number(radius)) ? radius : Number(radius);
}

/** The radius of a zone, of its geometry, among its properties, or else the default. With a unit, it is in metres. */
export function radiusOf(
  zone: object,
  defaults: { radius?: number; unit?: DistanceUnit },
): { radius?: number; unit?: 'm' } {
  const [own, shape, properties] = [zone, (zone as Members).geometry, (zone as Members).properties].map(membersIn);
  const stated = own.radius ?? shape.radius;
  const among = stated == null ? radiusAmong(properties) : undefined;
  // A polygon is a zone without one, so a word such as "large" only describes it.
  const listed =
    typeof among === 'string' && !/\d/.test(among) && /Polygon/.test(String(shape.type)) ? undefined : among;
  const radius = nonNegativeNumber(stated ?? listed ?? defaults.radius ?? 0, 'a radius');
  if (radius === 0) return {};
  const ownUnit =
    (stated ?? listed) == null
      ? undefined
      : (own.unit ?? shape.unit ?? (listed == null ? undefined : unitAmong(properties)));
  const unit = (ownUnit ?? defaults.unit) as DistanceUnit | undefined;
  return unit === undefined ? { radius } : { radius: radius * metresPer(unit, null), unit: 'm' };
}

const INSTEAD: Record<string, string> = {
  ...Object.fromEntries(
    ['buffer', 'margin', 'width', 'distance', 'diameter'].map((name) => [name, 'Give it a radius']),
  ),
  ...Object.fromEntries(
    ['minDwell', 'exitMargin', 'dwellAfter', 'maxGap'].map((name) => [name, 'Pass that as an option']),
  ),
  ...Object.fromEntries(['units', 'radiusUnit', 'radius_unit'].map((name) => [name, 'Call it unit'])),
  ...Object.fromEntries(['period', 'during'].map((name) => [name, 'Restrict the track with atTime'])),
};

/** GeoJSON allows any member, so only those are refused that were plainly meant to change the zone. */
export function refuseStrayMembers(zone: unknown, names = Object.keys(INSTEAD)): void {
  for (const members of [zone, membersIn(zone).geometry].map(membersIn)) {
    const stray = names.find((name) => Object.hasOwn(members, name) && members[name] != null);
    if (stray !== undefined) throw invalid(`A zone has no member ${describe(stray)}. ${INSTEAD[stray]}`);
  }
}
