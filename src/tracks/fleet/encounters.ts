import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/track-kernels.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { PeriodSet } from '../../spans/periods.js';
import { distanceOperand } from '../../temporal/operations/spatial-operands.js';
import { optionsOf } from '../../base/arguments.js';
import { Timestamp } from '../../time/timestamp.js';
import type { TimeUnit } from '../../time/units.js';
import { timeUnitOf } from '../../time/units.js';
import { type Feature, feature, silenceProperties } from '../features.js';
import { pointIn } from '../lines.js';
import { cutAtSilences, periodsOfSilences } from '../movement/silences.js';
import { type GapRule, gapRule, type MaxGap } from '../silence.js';
import { within, type Work, type WorkOptions } from '../work.js';
import { windowsOf } from './candidates.js';
import type { Members } from './members.js';

/** Settings for `Fleet.encounters`. */
export interface EncounterOptions extends WorkOptions {
  /** Fixes farther apart in time are not joined, so that nothing meets in a silence. All are joined by default. */
  maxGap?: MaxGap;
  /** The unit of the distance given and of those found. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
  /** The unit of `duration`. Milliseconds by default. */
  timeUnit?: TimeUnit;
}

/** Two tracks that come within a distance of each other, once or more. */
export class Encounter {
  /** The ids of both, in the order of the fleet. */
  readonly trackIds: [string, string];
  /** When they are that near. */
  readonly periods: PeriodSet;
  /** For how long in all, in the `timeUnit` asked for. */
  readonly duration: number;
  /** How near they come, in the `unit` asked for. */
  readonly distance: number;
  /** When they first are nearest. */
  readonly time: Timestamp;
  /** Where each of them is then. */
  readonly points: [Point, Point];
  /**
   * Whether some of it falls in a silence of either track, by the rule `'auto'`, and so is a guess. Never when `maxGap`
   * is given.
   */
  readonly restsOnSilence: boolean;
  /** How much of its `duration` does. */
  readonly silentDuration: number;

  /** @internal */
  constructor(
    trackIds: [string, string],
    periods: PeriodSet,
    timeUnit: TimeUnit,
    nearest: Nearest,
    silent: PeriodSet | null,
  ) {
    this.trackIds = trackIds;
    this.periods = periods;
    this.duration = periods.duration(timeUnit);
    this.distance = nearest.distance;
    this.time = nearest.time;
    this.points = nearest.points;
    this.restsOnSilence = silent !== null;
    this.silentDuration = silent?.duration(timeUnit) ?? 0;
  }

  /** A feature with both points at the nearest approach. */
  toGeoJSON(): Feature {
    const { duration, distance } = this;
    const periods = this.periods.spans().map(({ lower, upper }) => [lower.toJSON(), upper.toJSON()]);
    return feature(
      { type: 'MultiPoint', coordinates: this.points.map((point) => [...point]) },
      {
        trackIds: [...this.trackIds],
        periods,
        duration,
        distance,
        time: this.time.toJSON(),
        ...silenceProperties(this),
      },
    );
  }
}

type Nearest = Pick<Encounter, 'distance' | 'time' | 'points'>;

/** When two paths are within a distance, and their nearest approach, whose distance is in `metres`. */
function meetingOf(
  a: Block,
  b: Block,
  windows: bigint[],
  distance: number,
  metres: number,
): (Nearest & { periods: PeriodSet }) | null {
  const found = kernels.encounterIn(a, b, new BigInt64Array(windows), distance);
  if (found === null) return null;
  const { ints, times, floats } = found;
  const dims = Math.min(a.dims, b.dims);
  return {
    periods: new PeriodSet(times.slice(0, -1), new Uint8Array(ints)),
    distance: floats[0] / metres,
    time: new Timestamp(times[ints.length]),
    points: [pointIn(floats, 1, dims), pointIn(floats, 4, dims)],
  };
}

/** The part of some periods that lies in the silences of either track. */
function silentPartOf(periods: PeriodSet, silences: (PeriodSet | null)[]): PeriodSet | null {
  const [a, b] = silences.map((silent) => silent?.intersection(periods) ?? null);
  return a && b ? a.union(b) : (a ?? b);
}

/** `ruleOf` says what a silence of each track is, for tracks that are slices of longer ones. */
export function* encountersOf(
  members: Members,
  reach: number,
  options?: EncounterOptions,
  ruleOf: (trackId: string) => GapRule = () => 'auto',
): Work<Encounter[]> {
  const { maxGap, unit } = optionsOf(options, ['maxGap', 'unit', 'timeUnit', 'onProgress', 'signal']);
  const rule = maxGap === undefined ? null : gapRule(maxGap);
  const { tracks } = members;
  const blocks = members.blocks.map((block) => (rule === null ? block : cutAtSilences(block, rule)));
  const [distance, metres] = [distanceOperand(reach, unit, blocks[0]), metresPer(unit, blocks[0])];
  const timeUnit = timeUnitOf(options);
  const silences = new Map<number, PeriodSet | null>();
  const silencesOf = (track: number): PeriodSet | null => {
    if (rule === null && !silences.has(track))
      silences.set(track, periodsOfSilences(blocks[track], ruleOf(tracks[track].id)));
    return silences.get(track) ?? null;
  };

  const windows = yield* within(windowsOf(blocks, distance), 0, 0.5);
  const encounters: Encounter[] = [];
  for (let track = 0; track < tracks.length; track++) {
    for (const [other, bounds] of [...(windows[track] ?? [])].sort(([a], [b]) => a - b)) {
      const meeting = meetingOf(blocks[track], blocks[other], bounds, distance, metres);
      if (meeting !== null) {
        const silent = silentPartOf(meeting.periods, [silencesOf(track), silencesOf(other)]);
        encounters.push(
          new Encounter([tracks[track].id, tracks[other].id], meeting.periods, timeUnit, meeting, silent),
        );
      }
      yield 0.5 + (0.5 * track) / tracks.length;
    }
    windows[track] = undefined;
  }
  return encounters;
}
