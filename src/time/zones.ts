// Time zones. Times here are whole seconds since 1970, and offsets are seconds east of Greenwich.
import { IANAZone } from 'luxon';
import { expected } from '../../bindings/error.js';
import { optionsOf } from '../base/arguments.js';
import { SECONDS_PER_DAY } from './calendar.js';

/** The option of every function that reads or writes local times. */
export interface ZoneOptions {
  /** An IANA name such as `Europe/Paris`, or an offset such as `+02:00`. The default is UTC. */
  zone?: string;
}

/** Gives the offset in force at a time. */
export type Zone = (seconds: number) => number;

const UTC: Zone = () => 0;

/** Common abbreviations by their offset in hours, with the meaning that PostgreSQL gives them. */
const ABBREVIATIONS: [hours: number, names: string][] = [
  [-10, 'hst'],
  [-9, 'akst'],
  [-8, 'akdt pst'],
  [-7, 'pdt mst'],
  [-6, 'mdt cst'],
  [-5, 'cdt est cot pet'],
  [-4, 'edt ast bot'],
  [-3.5, 'nst'],
  [-3, 'adt brt art uyt'],
  [-2.5, 'ndt'],
  [-2, 'brst'],
  [0, 'z zulu ut utc uct gmt wet'],
  [1, 'bst cet met mez wat wetdst'],
  [2, 'cest cetdst mest mesz metdst eet ist sast'],
  [3, 'eest eetdst eat idt msk'],
  [4, 'msd'],
  [5, 'pkt'],
  [5.75, 'npt'],
  [7, 'ict'],
  [8, 'awst hkt myt pht sgt'],
  [9, 'jst kst'],
  [9.5, 'acst'],
  [10, 'aest'],
  [10.5, 'acdt'],
  [11, 'aedt'],
  [12, 'nzst'],
  [13, 'nzdt'],
];

const abbreviations = new Map(
  ABBREVIATIONS.flatMap(([hours, names]) => names.split(' ').map((name): [string, Zone] => [name, () => hours * 3600])),
);

const MAX_CACHED = 4096;

/** Remembers a function's results, up to a bound, since the keys come from input. */
function cached<K, V>(compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      if (results.size >= MAX_CACHED) results.clear();
      results.set(key, (result = compute(key)));
    }
    return result;
  };
}

const ianaZone = cached((name: string): Zone | null => {
  // Intl also takes offsets and three-letter names of its own, which differ between runtimes.
  if (!/^(?:[a-z][\w/+-]{3,63}|[cemw]et|gb|nz|prc|ro[ck])$/.test(name) || !IANAZone.isValidZone(name)) return null;
  const zone = IANAZone.create(name);
  const exact: Zone = (seconds) => Math.round(zone.offset(seconds * 1000) * 60);
  // Asking Intl takes microseconds, so it is asked for single times only on days when the offset changes.
  const atMidnight = cached((day: number) => exact(day * SECONDS_PER_DAY));
  return (seconds) => {
    const day = Math.floor(seconds / SECONDS_PER_DAY);
    const offset = atMidnight(day);
    return offset === atMidnight(day + 1) ? offset : exact(seconds);
  };
});

/** An offset in seconds, or NaN when a field is out of range. */
export function offsetOf(sign: number, hours: number, minutes: number, seconds: number): number {
  return hours < 16 && minutes < 60 && seconds < 60 ? sign * (hours * 3600 + minutes * 60 + seconds) : NaN;
}

/** The zone that a word after a time names. As in PostgreSQL, `CET` is then a fixed offset. */
export function zoneInText(word: string): Zone | null {
  const name = word.toLowerCase();
  return abbreviations.get(name) ?? ianaZone(name);
}

const namedZone = cached((name: string): Zone | null => {
  const parts = /^([+-])(\d\d?)(?::?(\d\d)(?::(\d\d))?)?$/.exec(name);
  if (!parts) return ianaZone(name.toLowerCase()) ?? zoneInText(name);
  const offset = offsetOf(parts[1] === '-' ? -1 : 1, Number(parts[2]), Number(parts[3] ?? 0), Number(parts[4] ?? 0));
  return Number.isNaN(offset) ? null : () => offset;
});

/** The zone that a `zone` option names. */
export function zoneOf(name: string | undefined): Zone {
  if (name === undefined) return UTC;
  const zone = typeof name === 'string' ? namedZone(name) : null;
  if (!zone) throw expected('a time zone such as "Europe/Paris" or "+02:00"', name);
  return zone;
}

/** The offset of a clock reading. A repeated reading is the later one, and a skipped one keeps the earlier offset. */
export function offsetOfLocal(zone: Zone, local: number): number {
  if (zone === UTC) return 0;
  const after = zone(local + SECONDS_PER_DAY);
  return zone(local - after) === after ? after : zone(local - SECONDS_PER_DAY);
}

/** @internal The checked `zone` of an options argument. */
export function zoneOption(options: ZoneOptions | undefined): string | undefined {
  const { zone } = optionsOf(options);
  zoneOf(zone);
  return zone;
}

/** The zone of options that have no other member. The index that `map` passes to a callback is none. */
export const onlyZone = (options: ZoneOptions | undefined): string | undefined =>
  options === undefined || typeof options === 'number' ? undefined : zoneOption(optionsOf(options, ['zone']));
