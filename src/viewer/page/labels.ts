// Numbers, durations and units in words. Nothing here depends on the reader's locale.
import type { DistanceUnit, SpeedUnit } from '../../geometry/units.js';

const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const SMALL = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

export const amount = (value: number): string => (value < 100 ? SMALL : WHOLE).format(value);

export const howMany = (count: number, one: string, many = `${one}s`): string =>
  `${amount(count)} ${count === 1 ? one : many}`;

/** A line may break between the phrases, but not inside one. */
export const inARow = (phrases: string[]): string => phrases.map((each) => each.replaceAll(' ', '\u00a0')).join(' · ');

/**
 * Writes values with enough decimals to show this many digits of a change among them, and no zeros at the end. A value
 * that is small beside the change, as all are beside a fault code, still gets that many digits of its own.
 */
export function toPrecisionOf(change: number, digits = 4): (value: number) => string {
  const decimals = change > 0 ? digits - 1 - Math.floor(Math.log10(change)) : 6;
  const own = { maximumSignificantDigits: digits, signDisplay: 'negative' } as const;
  const scientific = new Intl.NumberFormat('en-US', { ...own, notation: 'scientific' });
  const maximumFractionDigits = Math.max(0, Math.min(decimals, 20));
  const plain = new Intl.NumberFormat('en-US', { ...own, maximumFractionDigits, roundingPriority: 'morePrecision' });
  return (value) =>
    (Math.abs(value) >= 1e15 || (value !== 0 && Math.abs(value) < 1e-6) ? scientific : plain).format(value);
}

export function lasting(millis: number): string {
  const minutes = Math.round(millis / 60_000);
  if (millis < 60_000) return `${amount(millis / 1000)} s`;
  if (minutes < 60) return `${minutes} min`;
  return minutes < 48 * 60 ? `${Math.floor(minutes / 60)} h ${minutes % 60} min` : `${amount(minutes / 1440)} days`;
}

/** The least of the multiples, times a power of ten, that is no less than the value. */
export function roundUp(value: number, multiples = [1, 2, 5]): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return (multiples.find((multiple) => multiple * power >= value) ?? 10) * power;
}

const DISTANCE_OF: Record<SpeedUnit, DistanceUnit> = {
  'm/s': 'm',
  'km/h': 'km',
  mph: 'mi',
  knots: 'nmi',
  'ft/s': 'ft',
};

/** The units that the page speaks in. `speed` and `distance` are undefined for coordinates in an unknown unit. */
export class Units {
  readonly speed?: SpeedUnit;
  readonly distance?: DistanceUnit;
  readonly speedName: string;
  readonly distanceName: string;

  constructor(speed: SpeedUnit | null) {
    if (speed) [this.speed, this.distance] = [speed, DISTANCE_OF[speed]];
    this.speedName = this.speed ?? 'units/s';
    this.distanceName = this.distance ?? 'units';
  }

  ofSpeed(value: number): string {
    return `${amount(value)} ${this.speedName}`;
  }

  ofLength(value: number): string {
    if (this.distance === 'km' && value < 1) return `${amount(Math.round(value * 1000))} m`;
    return `${amount(value)} ${this.distanceName}`;
  }
}
