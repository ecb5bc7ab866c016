import * as kernels from '../../../bindings/track-kernels.js';
import { EpisodeField, EpisodeKind } from '../../../bindings/track-layout.js';
import { nonNegativeNumber, optionsOf } from '../../base/arguments.js';
import type { GeoJsonGeometry, Point } from '../../geometry/shape.js';
import { metresPer, metresPerSecond, type SpeedUnit } from '../../geometry/units.js';
import { valueOfInstant } from '../../temporal/operations/values.js';
import { Timestamp } from '../../time/timestamp.js';
import { inUnit, type TimeUnit, timeUnitOf } from '../../time/units.js';
import { type Feature, feature } from '../features.js';
import { lineThrough, pointIn } from '../lines.js';
import { gapRule, type MaxGap } from '../silence.js';
import { blockOfTrack, type Path, type Track } from '../track.js';
import { blocksBySpan } from './pieces.js';
import { knownPart } from './silences.js';
import { type StopOptions, stopRule } from './stops.js';
import { Subject } from './subject.js';

/** What counts as a stop, as a trip and as a silence. `unit` is also that of `minLength` and of the lengths found. */
export interface EpisodeOptions extends StopOptions {
  /** A shorter trip counts as part of a stop. The `diameter` by default. */
  minLength?: number;
  /** The longest time between two fixes that is no silence. `'auto'` by default. A gap in the path always is one. */
  maxGap?: MaxGap;
  /** The unit of speeds. Metres a second by default. */
  speedUnit?: SpeedUnit;
  /** The unit of durations. Milliseconds by default. */
  timeUnit?: TimeUnit;
}

/**
 * One stretch of a track's time. It is itself a track, with the fixes and measures from its start to its end, the
 * properties of the whole, and an id such as `van/3` for the third episode of `van`.
 */
export interface Episode<P extends Path = Path> extends Track<P> {
  /** `unknown` is a silence after which the thing is somewhere else. */
  readonly kind: 'trip' | 'stop' | 'unknown';
  /** The id of the whole track. */
  readonly trackId: string;
  /** The time of its first fix, at which the episode before ends. */
  readonly start: Timestamp;
  /** The time of its last fix. */
  readonly end: Timestamp;
  /** How long it lasts, in the `timeUnit` asked for. */
  readonly duration: number;
  /** The distance covered, in the `unit` asked for. Silences count for nothing. */
  readonly length: number;
  /** The straight way from its first fix to its last, in the same unit. */
  readonly displacement: number;
  /** Its length over its time outside silences, in the `speedUnit` asked for. Null if it is all silence. */
  readonly meanSpeed: number | null;
  /** The speed of its fastest leg that is no silence, or null. */
  readonly maxSpeed: number | null;
  /** Where it starts. */
  readonly from: Point;
  /** Where it ends. */
  readonly to: Point;
  /** The mean position of a stop, weighted by time. Null for the other kinds. */
  readonly center: Point | null;
  /** A trip as a line, a stop as its centre, and an unknown stretch as the straight line between its ends. */
  toGeoJSON(): Feature;
}

function geometryOf({ kind, path, center, from, to }: Episode): GeoJsonGeometry {
  if (center !== null) return { type: 'Point', coordinates: [...center] };
  return kind === 'trip' ? path.toGeoJSON().geometry : lineThrough([from, to], path.block.isGeodetic);
}

const EPISODE_METHODS = {
  toGeoJSON(this: Episode): Feature {
    const { id, kind, trackId, duration, length, displacement, meanSpeed, maxSpeed } = this;
    const times = { start: this.start.toJSON(), end: this.end.toJSON(), duration };
    const properties = { kind, trackId, ...times, length, displacement, meanSpeed, maxSpeed };
    return { ...feature(geometryOf(this), properties), id };
  },
};

/** In the order of `EpisodeKind`. */
const KINDS = ['trip', 'stop', 'unknown'] as const;

/** @internal */
export const EPISODE_OPTIONS = [
  'diameter',
  'minDuration',
  'minLength',
  'maxGap',
  'unit',
  'speedUnit',
  'timeUnit',
] as const;

/** @internal What is said of an episode, apart from its fixes. */
export type EpisodeFigures = Omit<Episode, keyof Track | 'toGeoJSON'>;

/** @internal A track without its silences, with the figures and the first and last instant of each of its episodes. */
export function findEpisodes<P extends Path>(
  track: Track<P>,
  options: Partial<EpisodeOptions>,
): { known: Subject<Track<P>>; figures: EpisodeFigures[]; instants: Int32Array } {
  const whole = blockOfTrack(track);
  const { minLength, maxGap = 'auto', unit, speedUnit } = options;
  const [diameter, minMicros] = stopRule(whole, options);
  const [metres, speed, timeUnit] = [metresPer(unit, whole), metresPerSecond(speedUnit, whole), timeUnitOf(options)];
  const least = minLength === undefined ? diameter : nonNegativeNumber(minLength, 'minLength') * metres;
  const subject = new Subject(track);
  subject.checkLinear('A search for episodes');
  const known = new Subject(knownPart(subject, gapRule(maxGap)));
  const { block } = known;
  const { ints: instants, floats } = kernels.episodesOfPath(block, diameter, minMicros, least);
  const figures: EpisodeFigures[] = [];
  for (let k = 0, at = 0; k < instants.length; k += 2, at += EpisodeField.Count) {
    const [start, end] = [block.time(instants[k]), block.time(instants[k + 1])];
    const [kind, length] = [floats[at + EpisodeField.Kind], floats[at + EpisodeField.Length]];
    const seconds = floats[at + EpisodeField.KnownMicros] / 1e6;
    figures.push({
      kind: KINDS[kind],
      trackId: track.id,
      start: new Timestamp(start),
      end: new Timestamp(end),
      duration: inUnit(end - start, timeUnit),
      length: length / metres,
      displacement: floats[at + EpisodeField.Displacement] / metres,
      meanSpeed: seconds > 0 ? length / seconds / speed : null,
      maxSpeed: seconds > 0 ? floats[at + EpisodeField.MaxSpeed] / speed : null,
      from: valueOfInstant(block, instants[k]) as Point,
      to: valueOfInstant(block, instants[k + 1]) as Point,
      center: kind === EpisodeKind.Stop ? pointIn(floats, at + EpisodeField.CenterX, block.dims) : null,
    });
  }
  return { known, figures, instants };
}

/**
 * Divides the time from a track's first fix to its last into stops, trips and unknown stretches. Stops are found with
 * every leg joined, so a tracker that falls asleep and wakes in the same place has stopped. Any other silence is unknown.
 *
 * @example
 * ```ts
 * import { episodes, trackFromFixes } from 'tempoint/tracks';
 *
 * const times = ['08:00', '08:10', '08:40', '08:50', '14:00', '14:10'].map((time) => `2024-05-01 ${time}`);
 * const van = trackFromFixes({ id: 'van', times, x: [4.3, 4.4, 4.4, 4.5, 5.3, 5.4], y: [50, 50, 50, 50, 50, 50] });
 * const day = episodes(van, { diameter: 100, minDuration: '15 minutes', maxGap: '1 hour', timeUnit: 'minutes' });
 * day.map(({ kind }) => kind); // ['trip', 'stop', 'trip', 'unknown', 'trip']
 * day.map(({ duration }) => duration); // [10, 30, 10, 310, 10]
 * ```
 */
export function episodes<P extends Path>(track: Track<P>, options: EpisodeOptions): Episode<P>[] {
  const { known, figures, instants } = findEpisodes(track, optionsOf(options, EPISODE_OPTIONS));
  const measures = known.measures.map(([, { block }]) => {
    const bounds = BigInt64Array.from(instants, (instant) => known.block.time(instant));
    return blocksBySpan(block, [bounds, new Uint8Array(bounds.length).map((_, k) => k % 2)]);
  });
  return kernels.partsOfPath(known.block, instants).map((block, k) => {
    const { path, properties, measures: own } = known.with(block, (_, index) => measures[index].get(k));
    return Object.assign(Object.create(EPISODE_METHODS), figures[k], {
      id: `${track.id}/${k + 1}`,
      path,
      properties,
      measures: own,
    });
  });
}
