import type { Block } from '../../../bindings/block.js';
import { located } from '../../../bindings/error.js';
import { nonNegativeNumber, optionsOf } from '../../base/arguments.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer, type Space } from '../../geometry/units.js';
import { nonNegativeDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';
import { Timestamp } from '../../time/timestamp.js';
import { inUnit, timeUnitOf, type TimeUnit } from '../../time/units.js';
import { type Feature, feature, silenceProperties } from '../features.js';
import { type Members } from '../fleet/members.js';
import { boundsOfSilences, cutAtSilences } from '../movement/silences.js';
import { type GapRule, gapRule, type MaxGap } from '../silence.js';
import type { Track } from '../track.js';
import { blockOfTrack } from '../track.js';
import { finish, type Work, type WorkOptions } from '../work.js';
import { type Approach, approachesOf, type Passage, SilentClock } from './stays.js';
import { type Zones, zones, type ZonesInput } from './zones.js';

/** Settings for finding visits. */
export interface VisitOptions {
  /** Fixes farther apart in time are not joined: visits end at the first, and start anew at the second. */
  maxGap?: MaxGap;
  /** Shorter visits do not count. */
  minDwell?: IntervalInput;
  /**
   * A visit goes on while the track stays within this distance of the zone, so that jitter on a border does not end it.
   * Its exit is the last time that the track was in the zone itself.
   */
  exitMargin?: number;
  /** The unit of `exitMargin`. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
  /** The unit of `duration`. Milliseconds by default. */
  timeUnit?: TimeUnit;
}

/** @internal */
export const VISIT_OPTIONS = ['maxGap', 'minDwell', 'exitMargin', 'unit', 'timeUnit'] as const;

/** @internal Checked `VisitOptions`. */
export interface VisitRules {
  maxGap: GapRule | undefined;
  minDwell: bigint;
  exitMargin: number;
  timeUnit: TimeUnit;
}

/** @internal */
export function visitRules(options: VisitOptions = {}, space: Space): VisitRules {
  const { maxGap, minDwell = 0, exitMargin = 0, unit } = options;
  return {
    maxGap: maxGap === undefined ? undefined : gapRule(maxGap),
    minDwell: located('minDwell', () => nonNegativeDuration(minDwell, 'a duration')),
    exitMargin: nonNegativeNumber(exitMargin, 'exitMargin') * metresPer(unit, space),
    timeUnit: timeUnitOf(options),
  };
}

/** One stay of a track in a zone or on its border. */
export class Visit {
  /** The id of the track. */
  readonly trackId: string;
  /** The id of the zone. */
  readonly zoneId: string;
  /** When it starts, interpolated between fixes. */
  readonly entry: Timestamp;
  /** When it ends. For a track that only touches the zone, that is its entry. */
  readonly exit: Timestamp;
  /** How long it lasts, in the `timeUnit` asked for. */
  readonly duration: number;
  /** Where it starts. */
  readonly entryPoint: Point;
  /** Where it ends. */
  readonly exitPoint: Point;
  /** False when the track starts in the zone, or is in it after a gap, so that the true entry is unknown. */
  readonly entered: boolean;
  /** False when the track ends in the zone, or has a gap there. */
  readonly exited: boolean;
  /** Whether some of it falls in a silence, by the rule `'auto'`, and so is a guess. Never when `maxGap` is given. */
  readonly restsOnSilence: boolean;
  /** How much of its `duration` does. */
  readonly silentDuration: number;

  /** @internal */
  constructor(trackId: string, zoneId: string, entry: Passage, exit: Passage, timeUnit: TimeUnit | undefined) {
    this.trackId = trackId;
    this.zoneId = zoneId;
    this.entry = new Timestamp(entry.time);
    this.exit = new Timestamp(exit.time);
    this.duration = inUnit(exit.time - entry.time, timeUnit);
    this.entryPoint = [...entry.point];
    this.exitPoint = [...exit.point];
    this.entered = entry.crossed;
    this.exited = exit.crossed;
    this.restsOnSilence = entry.inSilence || exit.silentMicros > entry.silentMicros;
    this.silentDuration = inUnit(exit.silentMicros - entry.silentMicros, timeUnit);
  }

  /** A feature with the points of entry and exit. */
  toGeoJSON(): Feature {
    const { trackId, zoneId, duration, entered, exited } = this;
    const times = { entry: this.entry.toJSON(), exit: this.exit.toJSON(), duration };
    return feature(
      { type: 'MultiPoint', coordinates: [[...this.entryPoint], [...this.exitPoint]] },
      { trackId, zoneId, ...times, entered, exited, ...silenceProperties(this) },
    );
  }
}

function* visitsOfOne(id: string, whole: Block, all: Zones, rules: VisitRules, share: number): Work<Visit[]> {
  const { maxGap, minDwell, exitMargin, timeUnit } = rules;
  const block = maxGap === undefined ? whole : cutAtSilences(whole, maxGap);
  const clock = new SilentClock(() => (maxGap === undefined ? boundsOfSilences(block, 'auto') : []));
  const approaches: Approach[][] = [];
  all.checkAgainst(block);
  for (const some of approachesOf(block, all.preparedFor(block.isGeodetic, block.srid), exitMargin, clock)) {
    approaches.push(some);
    yield share;
  }
  return approaches
    .flat()
    .filter(({ stays }) => stays.length > 0)
    .map(({ zone, stays }) => ({ zone, entry: stays[0].entry, exit: stays[stays.length - 1].exit }))
    .filter(({ entry, exit }) => exit.time - entry.time >= minDwell)
    .sort((a, b) => Number(a.entry.time - b.entry.time) || a.zone - b.zone)
    .map(({ zone, entry, exit }) => new Visit(id, all.list[zone].id, entry, exit, timeUnit));
}

/**
 * Each visit of a track to each zone, in order of entry. Zones may overlap, and are seen from above.
 *
 * @example
 * ```ts
 * import { trackFromFixes, visits } from 'tempoint/tracks';
 *
 * const times = ['2024-05-01 08:00', '2024-05-01 08:10'];
 * const van = trackFromFixes({ id: 'van', times, x: [0, 1000], y: [0, 0] }, { geodetic: false });
 * const depot = { id: 'depot', geometry: [500, 0], radius: 100 };
 * visits(van, [depot], { minDwell: '1 minute', timeUnit: 'minutes' })[0].duration; // 2.0
 * ```
 */
export function visits(track: Track, input: ZonesInput, options?: VisitOptions): Visit[] {
  optionsOf(options, VISIT_OPTIONS);
  const block = blockOfTrack(track);
  return finish(visitsOfOne(track.id, block, zones(input), visitRules(options, block), 0));
}

export function* visitsOfAll(
  { tracks, blocks }: Members,
  input: ZonesInput,
  options?: VisitOptions & WorkOptions,
): Work<Visit[]> {
  optionsOf(options, [...VISIT_OPTIONS, 'onProgress', 'signal']);
  const [all, rules] = [zones(input), visitRules(options, blocks[0])];
  const found: Visit[][] = [];
  for (const [index, { id }] of tracks.entries()) {
    found.push(yield* visitsOfOne(id, blocks[index], all, rules, index / tracks.length));
  }
  return found.flat();
}
