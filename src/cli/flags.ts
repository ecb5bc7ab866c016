// The values of flags. A mistake in one is told by the flag's name, before any file is read.
import { InvalidArgumentError, Option } from 'commander';
import { expected, located } from '../../bindings/error.js';
import { DISTANCE_UNITS, metresPerSecond, SPEED_UNITS, type SpeedUnit } from '../geometry/units.js';

/** Parses the value of a flag that is a number. */
export function numberFlag(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('Expected a number.');
  return Number(text);
}

export const numbersFlag = (text: string): number[] => text.split(',').map(numberFlag);

export const listFlag = (text: string): string[] => text.split(',').filter((name) => name !== '');

/** The flag that sets an option: `--max-gap` for `maxGap`. */
export const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** Runs a check for each flag that is given, and starts its error with the flag. */
export function checkFlags<Flags extends object>(
  flags: Flags,
  checks: { [Name in keyof Flags]?: (value: NonNullable<Flags[Name]>) => unknown },
): void {
  for (const name of Object.keys(checks) as (keyof Flags & string)[]) {
    const value = flags[name];
    if (value != null) located(flagOf(name), () => checks[name]?.(value));
  }
}

const SPEED_SPELLINGS: Record<string, string> = { '': 'm/s', kmh: 'km/h', kph: 'km/h', kn: 'knots', kt: 'knots' };

/** Metres a second, from text such as `30`, `80km/h` or `25 knots`. */
export function speedOf(text: string, flag: string): number {
  const [, number, word = ''] = /^\s*([\d.]+(?:e[+-]?\d+)?)\s*(\S*)\s*$/.exec(text.toLowerCase()) ?? [];
  const unit = (Object.hasOwn(SPEED_SPELLINGS, word) ? SPEED_SPELLINGS[word] : word) as SpeedUnit;
  if (!(Number(number) > 0 && Number(number) < Infinity) || !SPEED_UNITS.includes(unit))
    throw expected(`${flag} to be a speed above zero, such as 80km/h, in ${SPEED_UNITS.join(', ')}`, text);
  return Number(number) * metresPerSecond(unit, null);
}

export const unitOption = (what: string): Option =>
  new Option('--unit <unit>', `the unit of ${what} (default: m)`).choices(DISTANCE_UNITS);
