// The options that choose a part of the input by time, place and id.
import { expected, invalid, located } from '../../../bindings/error.js';
import { finiteNumber } from '../../base/arguments.js';
import { Period, period } from '../../spans/periods.js';
import { type AnyReadOptions, option } from '../options.js';

export interface Filter {
  during: Period | null;
  /** Microseconds since 1970. Both are inside. */
  from: number;
  to: number;
  box: readonly number[] | null;
  ids: ReadonlySet<string> | null;
}

function periodOf({ during, zone }: AnyReadOptions): Period {
  if (during instanceof Period) return during;
  if (typeof during === 'string') return located(`In ${option('during')}`, () => period(during, { zone }));
  if (!Array.isArray(during) || during.length !== 2) throw expected('during to be a period or [from, to]', during);
  return located(`In ${option('during')}`, () => period(during[0], during[1], { zone }));
}

function boxOf(box: unknown): number[] {
  if (!Array.isArray(box) || box.length !== 4) throw expected('box to be [west, south, east, north]', box);
  const sides = Array.from(box, (side) => finiteNumber(side, 'each side of box to be a finite number'));
  const [west, south, east, north] = sides;
  if (south > north || (west > east && (west > 180 || east < -180)))
    throw invalid(`Expected box to be [west, south, east, north], got [${sides.join(', ')}]`);
  return sides;
}

export function filterOf(options: AnyReadOptions): Filter {
  const during = options.during === undefined ? null : periodOf(options);
  return {
    during,
    from: during ? Number(during.lowerMicros) + +!during.lowerInc : -Infinity,
    to: during ? Number(during.upperMicros) - +!during.upperInc : Infinity,
    box: options.box === undefined ? null : boxOf(options.box),
    ids: options.onlyIds ? new Set(options.onlyIds.map((id) => id.normalize())) : null,
  };
}

export function isInBox(
  [west, south, east, north]: readonly number[],
  x: number,
  y: number,
  geodetic: boolean,
): boolean {
  if (y < south || y > north) return false;
  if (west > east) return x >= west || x <= east;
  const isBetween = (value: number): boolean => value >= west && value <= east;
  return isBetween(x) || (geodetic && (isBetween(x + 360) || isBetween(x - 360)));
}

export const isFiltering = ({ during, box, ids }: Filter): boolean => (during ?? box ?? ids) !== null;
