import { oneOf, optionsOf } from '../base/arguments.js';

/** A unit in which a duration comes out. A day has 24 hours. */
export type TimeUnit = 'microseconds' | 'milliseconds' | 'seconds' | 'minutes' | 'hours' | 'days' | 'weeks';

const MICROS = new Map<TimeUnit, number>([
  ['microseconds', 1],
  ['milliseconds', 1e3],
  ['seconds', 1e6],
  ['minutes', 6e7],
  ['hours', 3.6e9],
  ['days', 8.64e10],
  ['weeks', 6.048e11],
]);

/** @internal The microseconds in a unit, which is checked. */
export function microsPer(unit: TimeUnit): number {
  if (!MICROS.has(unit)) oneOf(unit, [...MICROS.keys()], 'the unit of time');
  return MICROS.get(unit) as number;
}

/** @internal A duration as a number of units. */
export function inUnit(micros: bigint | number, unit: TimeUnit = 'milliseconds'): number {
  return Number(micros) / microsPer(unit);
}

/** @internal The checked `timeUnit` of an options argument. */
export function timeUnitOf(options: { timeUnit?: TimeUnit } | undefined): TimeUnit {
  const { timeUnit = 'milliseconds' } = optionsOf(options);
  microsPer(timeUnit);
  return timeUnit;
}
