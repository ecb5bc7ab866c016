// What a live geofence remembers, and the JSON in which that is saved.
import { describe, expected, invalid, TempointError, unsupported } from '../../../bindings/error.js';
import type { Point } from '../../geometry/shape.js';
import { finiteNumber, flag, record, string } from '../../base/arguments.js';
import { FOREVER } from '../../time/durations.js';
import { formatISOTime } from '../../time/format-time.js';
import { toMicros } from '../../time/timestamp.js';
import type { Passage } from './stays.js';

/** The members `intervals`, `left`, `silentSince` and `inSilence` are optional, and left out when they say nothing. */
const VERSION = 1;

/** What `Geofence.save` gives: plain JSON. Its members are the geofence's own business, and later versions open it. */
export interface GeofenceState {
  /** Tells it from other JSON. */
  readonly format: 'tempoint-geofence';
  /** The version of the format. */
  readonly version: number;
  /** Whether its points are longitude and latitude. */
  readonly geodetic: boolean;
  /** What is remembered of each track. */
  readonly tracks: readonly unknown[];
}

/** @internal A visit that is under way. */
export interface OpenVisit {
  entry: Passage;
  /** Where the track left the zone, if it is now in the exit margin. */
  left?: Passage;
}

/** @internal */
export interface Memory {
  /** The last fix. */
  time: bigint;
  point: Point;
  /** The time of the first fix after the last gap. */
  since: bigint;
  /** What the track's silent clock shows at the last fix. */
  silentMicros: bigint;
  /** The last few, in whole seconds, from which silences are judged. */
  intervals: number[];
  /** By zone. */
  inside: Map<string, OpenVisit>;
}

/** @internal */
export function writeState(memories: Map<string, Memory>, geodetic: boolean): GeofenceState {
  const tracks = Array.from(memories, ([id, { time, point, since, silentMicros, intervals, inside }]) => {
    const written = (passage: Passage): object => ({
      time: formatISOTime(passage.time),
      point: [...passage.point],
      ...(passage.silentMicros < silentMicros && { silentSince: Number(silentMicros - passage.silentMicros) }),
      ...(passage.inSilence && { inSilence: true }),
    });
    return {
      id,
      time: formatISOTime(time),
      point: [...point],
      since: formatISOTime(since),
      ...(intervals.length > 0 && { intervals: [...intervals] }),
      inside: Array.from(inside, ([zone, { entry, left }]) => ({
        zone,
        ...written(entry),
        ...(left && { left: written(left) }),
      })),
    };
  });
  return { format: 'tempoint-geofence', version: VERSION, geodetic, tracks };
}

function list(value: unknown, name: string): unknown[] {
  if (!Array.isArray(value)) throw expected(`${name} to be an array`, value);
  return Array.from(value);
}

const timeOf = (value: unknown): bigint => toMicros(string(value, 'a time as text'));

function pointOf(value: unknown, geodetic: boolean): Point {
  const point = list(value, 'a point').map((coordinate) => finiteNumber(coordinate));
  if (point.length !== 2) throw expected('a point as [x, y]', value);
  if (geodetic && (Math.abs(point[0]) > 180 || Math.abs(point[1]) > 90))
    throw invalid(`(${point.join(' ')}) is not on the globe`);
  return point as Point;
}

function wholeNumber(value: unknown, most: number, name: string): number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 0 || value > most)
    throw expected(`${name} to be a whole number from 0 to ${most}`, value);
  return value;
}

function readMemory(saved: Record<string, unknown>, geodetic: boolean): Memory {
  const [time, since] = [timeOf(saved.time), timeOf(saved.since)];
  if (since > time) throw invalid('A track starts after its last fix');
  const inside = new Map<string, OpenVisit>();
  for (const item of list(saved.inside, 'inside')) {
    const visit = record(item, 'a visit');
    const zone = string(visit.zone, "a zone's id");
    const passageOf = (given: Record<string, unknown>, earliest: bigint, mostSilent: number): Passage => {
      const { silentSince = 0, inSilence = false } = given;
      const at = timeOf(given.time);
      if (at < earliest || at > time) throw invalid(`The visit to ${describe(zone)} lies outside its track's time`);
      // The silent clock starts anew, at 0 on the last fix.
      const silentMicros = -BigInt(wholeNumber(silentSince, Math.min(mostSilent, Number(time - at)), 'silentSince'));
      return {
        time: at,
        point: pointOf(given.point, geodetic),
        crossed: at > since,
        silentMicros,
        inSilence: flag(inSilence),
      };
    };
    const entry = passageOf(visit, since, Infinity);
    const left =
      visit.left === undefined
        ? undefined
        : passageOf(record(visit.left as Record<string, unknown>, 'left'), entry.time, -Number(entry.silentMicros));
    if (inside.has(zone)) throw invalid(`A track is in ${describe(zone)} twice`);
    inside.set(zone, { entry, left: left && { ...left, crossed: true } });
  }
  const most = Number(FOREVER / 1_000_000n);
  const intervals = list(saved.intervals ?? [], 'intervals').map((seconds) =>
    wholeNumber(seconds, most, 'an interval'),
  );
  return { time, point: pointOf(saved.point, geodetic), since, silentMicros: 0n, intervals, inside };
}

function readMemories(input: unknown, geodetic: boolean): Map<string, Memory> {
  const state = record(typeof input === 'string' ? JSON.parse(input) : input, 'it');
  if (state.format !== 'tempoint-geofence') throw expected('the format "tempoint-geofence"', state.format);
  if (typeof state.version !== 'number') throw expected('a version', state.version);
  if (state.version !== VERSION)
    throw unsupported(`It has version ${state.version}, and this tempoint reads version ${VERSION}`);
  if (flag(state.geodetic) !== geodetic)
    throw invalid(`It was saved by a ${geodetic ? 'planar' : 'geodetic'} geofence`);
  const memories = new Map<string, Memory>();
  for (const item of list(state.tracks, 'tracks')) {
    const saved = record(item, 'a track');
    const id = string(saved.id, "a track's id");
    if (memories.has(id)) throw invalid(`It has the track ${describe(id)} twice`);
    memories.set(id, readMemory(saved, geodetic));
  }
  return memories;
}

/** @internal */
export function readState(input: unknown, geodetic: boolean): Map<string, Memory> {
  try {
    return readMemories(input, geodetic);
  } catch (error) {
    if (!(error instanceof TempointError || error instanceof SyntaxError)) throw error;
    const code = error instanceof TempointError ? error.code : 'INVALID_INPUT';
    throw new TempointError(code, `The geofence's state cannot be read. ${error.message}`);
  }
}
