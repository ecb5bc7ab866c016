import type { Block } from '../../../bindings/block.js';
import { describe, expected, invalid, located } from '../../../bindings/error.js';
import { finiteNumber, oneOf, optionalFlag, optionsOf, string } from '../../base/arguments.js';
import { pointAtTime } from '../../formats/map-lines.js';
import type { Point } from '../../geometry/shape.js';
import { valueOfInstant } from '../../temporal/operations/values.js';
import { FOREVER, positiveDuration } from '../../time/durations.js';
import { formatTime } from '../../time/format-time.js';
import type { IntervalInput } from '../../time/interval.js';
import { type TimeInput, Timestamp, toMicros } from '../../time/timestamp.js';
import { zoneOption } from '../../time/zones.js';
import { along } from '../lines.js';
import { gapLimit } from '../silence.js';
import { type GeofenceState, type Memory, type OpenVisit, readState, writeState } from './state.js';
import { type Approach, approachesOf, type Passage, SilentClock } from './stays.js';
import { Visit, VISIT_OPTIONS, type VisitOptions, type VisitRules, visitRules } from './visits.js';
import { type PreparedZones, type Zones, zones, type ZonesInput } from './zones.js';

/** Settings for a `Geofence`. */
export interface GeofenceOptions extends VisitOptions {
  /** What `save` gave, or its JSON text, to go on from. */
  state?: GeofenceState | string | null;
  /** Whether x and y are longitude and latitude. True by default. */
  geodetic?: boolean;
  /** Fixes farther apart in time are not joined: visits end at the first, and start anew at the second. */
  maxGap?: IntervalInput;
  /** A visit that has lasted this long gives one `dwell` event. There is none by default. */
  dwellAfter?: IntervalInput;
  /** What to do with a fix that is no later than its track's last, unless it repeats it. `error` by default. */
  late?: 'error' | 'ignore';
  /** The zone of times in text that states none. UTC by default. */
  zone?: string;
}

/** One position of a live feed. */
export interface LiveFix {
  /** The track that it belongs to. */
  trackId: string;
  /** When the position was taken. */
  time: TimeInput;
  /** The longitude, or the easting. */
  x: number;
  /** The latitude, or the northing. */
  y: number;
}

/** A visit starts, has lasted `dwellAfter`, or ends. A dwell comes with the visit so far, and an exit with all of it. */
export type GeofenceEvent =
  | { type: 'entry'; trackId: string; zoneId: string; time: Timestamp; point: Point; entered: boolean }
  | { type: 'dwell'; trackId: string; zoneId: string; time: Timestamp; point: Point; visit: Visit }
  | { type: 'exit'; trackId: string; zoneId: string; time: Timestamp; point: Point; visit: Visit };

function entryOf(trackId: string, zoneId: string, { time, point, crossed }: Passage): GeofenceEvent {
  return { type: 'entry', trackId, zoneId, time: new Timestamp(time), point: [...point], entered: crossed };
}

function eventOf(type: 'dwell' | 'exit', visit: Visit): GeofenceEvent {
  const { trackId, zoneId } = visit;
  return { type, trackId, zoneId, time: visit.exit, point: [...visit.exitPoint], visit };
}

/** At one time, a track dwells in and leaves the zones that it was in, enters others, and leaves those that it touches. */
function rankOf(event: GeofenceEvent): number {
  if (event.type === 'exit') return event.visit.duration > 0 ? 1 : 3;
  return event.type === 'dwell' ? 0 : 2;
}

/** The last time at which a track is known to have been in the zone. */
const lastInside = ({ left }: OpenVisit, { time, point, silentMicros }: Memory, crossed: boolean): Passage =>
  left ?? { time, point, silentMicros, inSilence: false, crossed };

/** A feed has no whole track to take the median of, so this many of the latest intervals stand in for it. */
const REMEMBERED_INTERVALS = 15;

function autoGapOf(seconds: readonly number[]): bigint {
  let time = 0n;
  return gapLimit(
    'auto',
    BigInt64Array.from([0, ...seconds], (interval) => (time += BigInt(interval) * 1_000_000n)),
  );
}

/** Longitudes 180 and -180 are one place, and so are all longitudes of a pole. */
const isSamePlace = ([x, y]: Point, [otherX, otherY]: Point, geodetic: boolean): boolean =>
  y === otherY && (x === otherX || (geodetic && (Math.abs(x - otherX) === 360 || Math.abs(y) === 90)));

/** A track's way from its last fix to the next. Without `last`, it starts at `next`. */
interface Leg {
  id: string;
  path: Block;
  clock: SilentClock;
  last: Memory | undefined;
  next: Memory;
}

interface Settings extends VisitRules {
  geodetic: boolean;
  maxGap: bigint | undefined;
  dwellAfter: bigint;
  ignoresLate: boolean;
  zone: string | undefined;
}

const OPTION_NAMES = ['state', 'geodetic', 'dwellAfter', 'late', 'zone', ...VISIT_OPTIONS] as const;

function settingsOf(options: GeofenceOptions | undefined, srid: number): Settings {
  const { dwellAfter, late = 'error' } = optionsOf(options, OPTION_NAMES);
  const geodetic = optionalFlag(options?.geodetic, 'geodetic', true);
  const { maxGap, ...rules } = visitRules(options, { isGeodetic: geodetic, srid });
  if (maxGap === 'auto') throw invalid("A live feed needs an interval as maxGap, since 'auto' takes a whole track");
  const dwell =
    dwellAfter === undefined ? FOREVER : located('dwellAfter', () => positiveDuration(dwellAfter, 'a duration'));
  return {
    ...rules,
    geodetic,
    maxGap,
    dwellAfter: dwell > rules.minDwell ? dwell : rules.minDwell,
    ignoresLate: oneOf(late, ['error', 'ignore'], 'late') === 'ignore',
    zone: zoneOption(options),
  };
}

/**
 * Finds visits fix by fix. It remembers only each track's last fix and the visits that are under way.
 *
 * @example
 * ```ts
 * import { Geofence } from 'tempoint/tracks';
 *
 * const depot = { id: 'depot', geometry: [4.35, 50.85], radius: 150 };
 * const fence = new Geofence([depot], { exitMargin: 25, minDwell: '2 minutes', dwellAfter: '30 minutes' });
 * const tell = (time: string, x: number) =>
 *   fence.update({ trackId: 'van', time: `2024-05-01 ${time}`, x, y: 50.85 }).map(({ type }) => type);
 * tell('08:00', 4.35); // []
 * tell('08:05', 4.35); // ['entry']
 * tell('08:40', 4.35); // ['dwell']
 * tell('08:45', 4.4); // ['exit']
 * ```
 */
export class Geofence {
  /** @internal */
  private readonly zones: Zones;
  /** @internal */
  private readonly prepared: PreparedZones;
  /** @internal */
  private readonly memories: Map<string, Memory>;
  /** @internal */
  private readonly settings: Settings;

  /** Pass the result of `zones` to index the zones once for many geofences. */
  constructor(input: ZonesInput, options?: GeofenceOptions) {
    this.zones = zones(input);
    this.settings = settingsOf(options, this.zones.srid);
    const { geodetic } = this.settings;
    this.prepared = this.zones.preparedFor(geodetic, 0);
    this.memories = options?.state == null ? new Map() : readState(options.state, geodetic);
  }

  /** Takes a fix, and gives what has become known since its track's last one, in order. A refused fix changes nothing. */
  update(fix: LiveFix): GeofenceEvent[] {
    if (typeof fix !== 'object' || fix === null) throw expected('a fix as { trackId, time, x, y }', fix);
    const { geodetic, maxGap = FOREVER, ignoresLate, zone } = this.settings;
    const [id, time] = [string(fix.trackId, 'trackId to be a string'), toMicros(fix.time, zone)];
    const given = [finiteNumber(fix.x, 'x to be a finite number'), finiteNumber(fix.y, 'y to be a finite number')];
    const last = this.memories.get(id);
    const joins = last !== undefined && time > last.time && time - last.time <= maxGap;
    const path = joins ? along([[last.point, given]], geodetic, [last.time, time]) : along([[given]], geodetic, [time]);
    const point = valueOfInstant(path, path.count - 1) as Point;
    if (last !== undefined && time <= last.time) {
      if (ignoresLate || (time === last.time && isSamePlace(point, last.point, geodetic))) return [];
      throw invalid(
        `The fix of ${describe(id)} at ${formatTime(time)} is not after its last, at ${formatTime(last.time)}`,
      );
    }
    const leg = this.legTo(id, path, point, joins ? last : undefined);
    const events = this.follow(leg);
    const ended = joins ? [] : this.end(id);
    this.memories.set(id, leg.next);
    return [...ended, ...events];
  }

  /** @internal */
  private legTo(id: string, path: Block, point: Point, last: Memory | undefined): Leg {
    const [start, time] = [path.startTime, path.endTime];
    const isJudged = last !== undefined && this.settings.maxGap === undefined;
    const intervals = isJudged
      ? [...last.intervals, Math.ceil(Number(time - start) / 1e6)].slice(-REMEMBERED_INTERVALS)
      : [];
    const isSilent = isJudged && time - start > autoGapOf(intervals);
    const clock = new SilentClock(() => (isSilent ? [start, time] : []), last?.silentMicros);
    const { silentMicros } = clock.at(time);
    const next = { time, point, since: last?.since ?? time, silentMicros, intervals, inside: new Map() };
    return { id, path, clock, last, next };
  }

  /** @internal Fills `next.inside`. */
  private follow(leg: Leg): GeofenceEvent[] {
    const { id, path, clock, last } = leg;
    const open = new Map(last?.inside);
    const events = [...approachesOf(path, this.prepared, this.settings.exitMargin, clock)]
      .flat()
      .sort((a, b) => Number(a.from - b.from) || a.zone - b.zone)
      .flatMap((approach) => {
        const zone = this.zones.list[approach.zone].id;
        const before = approach.from === last?.time ? open.get(zone) : undefined;
        if (before) open.delete(zone);
        return this.followApproach(leg, zone, approach, before);
      });
    // What is left ended in the last fix's own microsecond, or its zone has since been changed or removed.
    const left = Array.from(open).flatMap(([zone, visit]) => {
      const crossed = this.zones.list.some((known) => known.id === zone);
      return this.visitIfLong(id, zone, visit.entry, lastInside(visit, last as Memory, crossed));
    });
    events.sort((a, b) => a.time.compare(b.time) || rankOf(a) - rankOf(b));
    return [...left.map((visit) => eventOf('exit', visit)), ...events];
  }

  /** @internal Whether a visit has been told of follows from how long it has lasted, so the state need not say. */
  private followApproach(leg: Leg, zone: string, { stays, until }: Approach, before?: OpenVisit): GeofenceEvent[] {
    const { id, path, clock, last, next } = leg;
    const { minDwell, dwellAfter, timeUnit } = this.settings;
    if (before === undefined && stays.length === 0) return [];
    const entry = before?.entry ?? { ...stays[0].entry, crossed: stays[0].entry.time > next.since };
    let exit = before && lastInside(before, last as Memory, true);
    const events: GeofenceEvent[] = [];
    for (const stay of stays) {
      const [earlier, later] = [exit ? exit.time - entry.time : -1n, stay.exit.time - entry.time];
      if (earlier < minDwell && later >= minDwell) events.push(entryOf(id, zone, entry));
      if (earlier < dwellAfter && later >= dwellAfter) {
        const time = stay.entry.time > entry.time + dwellAfter ? stay.entry.time : entry.time + dwellAfter;
        const sofar = { time, point: pointAtTime(path, time) as Point, crossed: false, ...clock.at(time) };
        events.push(eventOf('dwell', new Visit(id, zone, entry, sofar, timeUnit)));
      }
      exit = { ...stay.exit, crossed: true };
    }
    if (until < next.time)
      return [...events, ...this.visitIfLong(id, zone, entry, exit as Passage).map((visit) => eventOf('exit', visit))];
    next.inside.set(zone, { entry, left: exit?.time === next.time ? undefined : exit });
    return events;
  }

  /** @internal */
  private visitIfLong(id: string, zone: string, entry: Passage, exit: Passage): Visit[] {
    const { minDwell, timeUnit } = this.settings;
    return exit.time - entry.time >= minDwell ? [new Visit(id, zone, entry, exit, timeUnit)] : [];
  }

  /** @internal */
  private idsOf(id: string | undefined): string[] {
    return id === undefined ? [...this.memories.keys()] : [string(id, "a track's id")];
  }

  /** The visits that are under way and have lasted `minDwell`, of one track or of all, up to the last fix. */
  current(trackId?: string): Visit[] {
    return this.idsOf(trackId).flatMap((id) => {
      const last = this.memories.get(id);
      if (last === undefined) return [];
      return Array.from(last.inside).flatMap(([zone, visit]) =>
        this.visitIfLong(id, zone, visit.entry, lastInside(visit, last, false)),
      );
    });
  }

  /** Forgets a track, or all, and gives the exits of the visits that were under way. */
  end(trackId?: string): GeofenceEvent[] {
    const events = this.current(trackId).map((visit) => eventOf('exit', visit));
    for (const one of this.idsOf(trackId)) this.memories.delete(one);
    return events;
  }

  /** All that it remembers, as plain JSON for the option `state`. The zones and the options are not in it. */
  save(): GeofenceState {
    return writeState(this.memories, this.settings.geodetic);
  }
}
