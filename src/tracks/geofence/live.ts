import type { Block } from '../../../bindings/block.js';
import { describe, expected, invalid } from '../../../bindings/error.js';
import type { Point } from '../../geometry/shape.js';
import { valueOfInstant } from '../../temporal/operations/values.js';
import { finiteNumber, oneOf, optionalFlag, optionsOf, string } from '../../base/arguments.js';
import { formatTime } from '../../time/format-time.js';
import { type IntervalInput, positiveIntervalMicros } from '../../time/interval.js';
import { type TimeInput, Timestamp, toMicros } from '../../time/timestamp.js';
import type { TimeUnit } from '../../time/units.js';
import { timeUnitOf } from '../../time/units.js';
import { along } from '../lines.js';
import { type GeofenceState, type Memory, readState, writeState } from './state.js';
import { byEntry, staysOf, Visit, type VisitOptions } from './visits.js';
import { type PreparedZones, type Zones, zones, type ZonesInput } from './zones.js';

/** Settings for a `Geofence`. */
export interface GeofenceOptions extends VisitOptions {
  /** What `save` gave, or its JSON text, to go on from. */
  state?: GeofenceState | string | null;
  /** Whether x and y are longitude and latitude. True by default. */
  geodetic?: boolean;
  /** Fixes farther apart in time are not joined: visits end at the first, and start anew at the second. */
  maxGap?: IntervalInput;
  /** What to do with a fix that is no later than its track's last, unless it repeats it. `error` by default. */
  late?: 'error' | 'ignore';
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

/** A visit starts, or ends. An exit comes with the whole visit. */
export type GeofenceEvent =
  | { type: 'entry'; trackId: string; zoneId: string; time: Timestamp; point: Point; entered: boolean }
  | { type: 'exit'; trackId: string; zoneId: string; time: Timestamp; point: Point; visit: Visit };

function exitOf(visit: Visit): GeofenceEvent {
  const { trackId, zoneId } = visit;
  return { type: 'exit', trackId, zoneId, time: visit.exit, point: [...visit.exitPoint], visit };
}

/** At one time, a track leaves the zones that it was in, then enters others, then leaves those that it only touches. */
const rankOf = (event: GeofenceEvent): number => (event.type === 'entry' ? 1 : event.visit.duration > 0 ? 0 : 2);

/** Finds visits fix by fix. It remembers only each track's last fix and the visits that are under way. */
export class Geofence {
  /** @internal */
  private readonly zones: Zones;
  /** @internal */
  private readonly prepared: PreparedZones;
  /** @internal */
  private readonly memories: Map<string, Memory>;
  /** @internal */
  private readonly settings: { geodetic: boolean; maxGap: bigint | null; ignoresLate: boolean; timeUnit: TimeUnit };

  /** Pass the result of `zones` to index the zones once for many geofences. */
  constructor(input: ZonesInput, options?: GeofenceOptions) {
    const { state, maxGap, late = 'error' } = optionsOf(options, ['state', 'geodetic', 'maxGap', 'late', 'timeUnit']);
    const geodetic = optionalFlag(options?.geodetic, 'geodetic', true);
    this.settings = {
      geodetic,
      maxGap: maxGap === undefined ? null : positiveIntervalMicros(maxGap, 'maxGap'),
      ignoresLate: oneOf(late, ['error', 'ignore'], 'late') === 'ignore',
      timeUnit: timeUnitOf(options),
    };
    this.zones = zones(input);
    this.prepared = this.zones.preparedFor(geodetic, 0);
    this.memories = state == null ? new Map() : readState(state, geodetic);
  }

  /** Takes a fix, and gives what happened since its track's last one, in order. A refused fix changes nothing. */
  update(fix: LiveFix): GeofenceEvent[] {
    if (typeof fix !== 'object' || fix === null) throw expected('a fix as { trackId, time, x, y }', fix);
    const { geodetic, maxGap, ignoresLate } = this.settings;
    const [id, time] = [string(fix.trackId, 'trackId to be a string'), toMicros(fix.time)];
    const given = [finiteNumber(fix.x, 'x to be a finite number'), finiteNumber(fix.y, 'y to be a finite number')];
    const last = this.memories.get(id);
    const joins = last !== undefined && time > last.time && (maxGap === null || time - last.time <= maxGap);
    const leg = joins ? along([[last.point, given]], geodetic, [last.time, time]) : along([[given]], geodetic, [time]);
    const point = valueOfInstant(leg, leg.count - 1) as Point;
    if (last !== undefined && time <= last.time) {
      if (ignoresLate || (time === last.time && point[0] === last.point[0] && point[1] === last.point[1])) return [];
      throw invalid(
        `The fix of ${describe(id)} at ${formatTime(time)} is not after its last, at ${formatTime(last.time)}`,
      );
    }
    const next: Memory = { time, point, since: joins ? last.since : time, inside: new Map() };
    const events = this.follow(id, leg, joins ? last : undefined, next);
    const ended = joins ? [] : this.end(id);
    this.memories.set(id, next);
    return [...ended, ...events];
  }

  /** @internal Fills `next.inside`. */
  private follow(id: string, leg: Block, last: Memory | undefined, next: Memory): GeofenceEvent[] {
    const events: GeofenceEvent[] = [];
    const { timeUnit } = this.settings;
    const open = new Map(last?.inside);
    for (const stay of [...staysOf(leg, this.prepared)].flat().sort(byEntry)) {
      const zone = this.zones.list[stay.zone].id;
      let entry = stay.entry.time === last?.time ? open.get(zone) : undefined;
      if (entry) open.delete(zone);
      else {
        entry = { ...stay.entry, crossed: stay.entry.time > next.since };
        const time = new Timestamp(entry.time);
        events.push({
          type: 'entry',
          trackId: id,
          zoneId: zone,
          time,
          point: [...entry.point],
          entered: entry.crossed,
        });
      }
      if (stay.exit.time === next.time) next.inside.set(zone, entry);
      else events.push(exitOf(new Visit(id, zone, entry, { ...stay.exit, crossed: true }, timeUnit)));
    }
    // What is left ended in the last fix's own microsecond, or its zone has since been changed or removed.
    const left = Array.from(open, ([zone, entry]) => {
      const crossed = this.zones.list.some((known) => known.id === zone);
      return exitOf(new Visit(id, zone, entry, { ...(last as Memory), crossed }, timeUnit));
    });
    return [...left, ...events.sort((a, b) => a.time.compare(b.time) || rankOf(a) - rankOf(b))];
  }

  /** @internal */
  private idsOf(id: string | undefined): string[] {
    return id === undefined ? [...this.memories.keys()] : [string(id, "a track's id")];
  }

  /** The visits that are under way, of one track or of all, up to the last fix. */
  current(trackId?: string): Visit[] {
    return this.idsOf(trackId).flatMap((one) => {
      const last = this.memories.get(one);
      if (last === undefined) return [];
      const exit = { ...last, crossed: false };
      return Array.from(last.inside, ([zone, entry]) => new Visit(one, zone, entry, exit, this.settings.timeUnit));
    });
  }

  /** Forgets a track, or all, and gives the exits of the visits that were under way. */
  end(trackId?: string): GeofenceEvent[] {
    const events = this.current(trackId).map(exitOf);
    for (const one of this.idsOf(trackId)) this.memories.delete(one);
    return events;
  }

  /** All that it remembers, as plain JSON for the option `state`. The zones and the options are not in it. */
  save(): GeofenceState {
    return writeState(this.memories, this.settings.geodetic);
  }
}
