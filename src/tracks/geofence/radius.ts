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

/** Properties are the user's own, so a `unit` there may be an army's or a flat's. Only a unit of length counts. */
function unitAmong(properties: Members): DistanceUnit | undefined {
  const stated = properties.radiusUnit ?? properties.radius_unit ?? properties.radius_units;
  if (stated != null && !unitNamed(stated)) throw expected("the radius's unit to be m, km, ft, yd, mi or nmi", stated);
  return unitNamed(stated ?? properties.unit ?? properties.units);
}

/** Tables that become GeoJSON have numbers as text, and empty cells. */
function radiusAmong({ radius }: Members): unknown {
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
  const listed = stated == null ? radiusAmong(properties) : undefined;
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
  units: 'Call it unit',
};

/** GeoJSON allows any member, so only those are refused that were plainly meant to change the zone. */
export function refuseStrayMembers(zone: unknown, names = Object.keys(INSTEAD)): void {
  for (const members of [zone, membersIn(zone).geometry].map(membersIn)) {
    const stray = names.find((name) => Object.hasOwn(members, name) && members[name] != null);
    if (stray !== undefined) throw invalid(`A zone has no member ${describe(stray)}. ${INSTEAD[stray]}`);
  }
}
