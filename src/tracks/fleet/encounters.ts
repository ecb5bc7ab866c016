import * as kernels from '../../../bindings/track-kernels.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { PeriodSet } from '../../spans/periods.js';
import { distanceOperand } from '../../temporal/operations/spatial-operands.js';
import { wrapPoint } from '../../temporal/registry.js';
import { optionsOf } from '../../base/arguments.js';
import { Timestamp } from '../../time/timestamp.js';
import type { TimeUnit } from '../../time/units.js';
import { timeUnitOf } from '../../time/units.js';
import { type Feature, feature, silenceProperties } from '../features.js';
import { cutAtSilences, periodsOfSilences } from '../movement/silences.js';
import { type GapRule, gapRule, type MaxGap } from '../silence.js';
import { margins } from '../search/bounds.js';
import type { Work, WorkOptions } from '../work.js';
import { Members } from './members.js';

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

/** One call into the core takes other tracks until it has this many, or this many bytes of them. */
const BATCH_TRACKS = 64;
const BATCH_BYTES = 2 ** 20;

/** The floats of one encounter: a distance and two points. */
const FLOATS = 7;

/** The search for the encounters of one track with those after it. */
class Search {
  private readonly members: Members;
  private readonly track: number;
  private readonly distance: number;
  private marginX = 0;
  private marginY = 0;
  /** Each is another track's box, times the number of this one's pieces, plus one of those. */
  private readonly keys: number[] = [];
  readonly pieceCount: number;

  constructor(members: Members, track: number, distance: number) {
    this.members = members;
    this.track = track;
    this.distance = distance;
    this.pieceCount = members.pieces.firsts[track + 1] - members.pieces.firsts[track];
  }

  addPiece(piece: number): void {
    const { index, firsts } = this.members.pieces;
    const bounds = index.boundsOf(firsts[this.track] + piece);
    const { x, y } = margins(bounds, this.distance, this.members.geodetic);
    this.marginX = Math.max(this.marginX, x);
    this.marginY = Math.max(this.marginY, y);
    const later = firsts[this.track + 1];
    index.visitNear(bounds, this.distance, (box) => box >= later && this.keys.push(box * this.pieceCount + piece));
  }

  /** Other tracks, and the pairs of pieces for them as the core takes them. */
  *batches(): Generator<{ others: number[]; pairs: Int32Array }> {
    const { pieces, blocks } = this.members;
    const keys = new Float64Array(this.keys).sort();
    for (let k = 0; k < keys.length;) {
      const others: number[] = [];
      const pairs: number[] = [];
      for (let bytes = 0; k < keys.length; k++) {
        if (k > 0 && keys[k] === keys[k - 1]) continue;
        const box = Math.floor(keys[k] / this.pieceCount);
        const other = pieces.owners[box];
        if (others.length === 0 || other !== others[others.length - 1]) {
          if (others.length === BATCH_TRACKS || bytes > BATCH_BYTES) break;
          others.push(other);
          bytes += blocks[other].byteLength;
        }
        pairs.push(others.length - 1, pieces.pieceOf(box), keys[k] - box * this.pieceCount);
      }
      yield { others, pairs: new Int32Array(pairs) };
    }
  }

  test(
    others: number[],
    pairs: Int32Array,
    metres: number,
    timeUnit: TimeUnit,
    silencesOf: (track: number) => PeriodSet | null,
  ): Encounter[] {
    const { tracks, blocks } = this.members;
    const own = blocks[this.track];
    const theirs = others.map((other) => blocks[other]);
    const { ints, times, floats } = kernels.encountersWith(
      own,
      theirs,
      pairs,
      this.distance,
      this.marginX,
      this.marginY,
    );
    const encounters: Encounter[] = [];
    for (let int = 0, time = 0, float = 0; int < ints.length; float += FLOATS) {
      const other = others[ints[int++]];
      const count = ints[int++];
      const dims = Math.min(own.dims, blocks[other].dims);
      const point = (start: number): Point => Array.from(floats.subarray(start, start + dims)) as Point;
      const points: [Point, Point] = [point(float + 1), point(float + 4)];
      const nearest = { distance: floats[float] / metres, time: new Timestamp(times[time++]), points };
      const periods = new PeriodSet(
        times.slice(time, (time += count)),
        new Uint8Array(ints.subarray(int, (int += count))),
      );
      const [mine, its] = [this.track, other].map((track) => silencesOf(track)?.intersection(periods) ?? null);
      const silent = mine && its ? mine.union(its) : (mine ?? its);
      encounters.push(new Encounter([tracks[this.track].id, tracks[other].id], periods, timeUnit, nearest, silent));
    }
    return encounters;
  }
}

function withoutSilences(members: Members, rule: GapRule): Members {
  const blocks = members.blocks.map((block) => cutAtSilences(block, rule));
  if (blocks.every((block, track) => block === members.blocks[track])) return members;
  return new Members(members.tracks.map((track, k) => ({ ...track, path: wrapPoint(blocks[k]) })));
}

/** `ruleOf` says what a silence of each track is, for tracks that are slices of longer ones. */
export function* encountersOf(
  given: Members,
  within: number,
  options?: EncounterOptions,
  ruleOf: (trackId: string) => GapRule = () => 'auto',
): Work<Encounter[]> {
  const { maxGap, unit } = optionsOf(options, ['maxGap', 'unit', 'timeUnit', 'onProgress', 'signal']);
  const members = maxGap === undefined ? given : withoutSilences(given, gapRule(maxGap));
  const silences: (PeriodSet | null | undefined)[] = [];
  const silencesOf = (track: number): PeriodSet | null => {
    if (maxGap === undefined && silences[track] === undefined)
      silences[track] = periodsOfSilences(members.blocks[track], ruleOf(members.tracks[track].id));
    return silences[track] ?? null;
  };
  const [distance, metres, timeUnit] = [
    distanceOperand(within, unit, members.blocks[0]),
    metresPer(unit, members.blocks[0]),
    timeUnitOf(options),
  ];
  const { index, firsts } = yield* members.index();
  const encounters: Encounter[] = [];
  for (let track = 0; track < members.tracks.length; track++) {
    const share = firsts[track] / index.size;
    const search = new Search(members, track, distance);
    for (let piece = 0; piece < search.pieceCount; piece++) {
      search.addPiece(piece);
      if (piece % 32 === 0) yield share;
    }
    for (const { others, pairs } of search.batches()) {
      encounters.push(...search.test(others, pairs, metres, timeUnit, silencesOf));
      yield share;
    }
  }
  return encounters;
}
