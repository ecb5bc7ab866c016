// When a path is in zones and near them: what a whole track's visits and a live feed's are both made of.
import type { Block } from '../../../bindings/block.js';
import { lastWhere } from '../../../bindings/search.js';
import * as kernels from '../../../bindings/track-kernels.js';
import type { Point } from '../../geometry/shape.js';
import { valueOfInstant } from '../../temporal/operations/values.js';
import { append } from '../append.js';
import { boundsOfPieces, during } from '../search/bounds.js';
import type { PreparedZones } from './zones.js';

/** What a `SilentClock` shows at some time. */
export interface SilentTime {
  silentMicros: bigint;
  inSilence: boolean;
}

/** A clock that runs only in silences, so that two readings tell how much of the time between them is silent. */
export class SilentClock {
  private readonly findBounds: () => bigint[];
  private bounds: bigint[] | undefined;
  /** At the start of each silence. */
  private readonly readings: bigint[];

  /** The start and the end of each silence are sought on first use, since most tracks visit no zone. */
  constructor(findBounds: () => bigint[], firstReading = 0n) {
    this.findBounds = findBounds;
    this.readings = [firstReading];
  }

  at(time: bigint): SilentTime {
    const { readings } = this;
    const bounds = (this.bounds ??= this.findBounds());
    for (let k = readings.length - 1; 2 * k < bounds.length; k++)
      readings.push(readings[k] + bounds[2 * k + 1] - bounds[2 * k]);
    if (bounds.length === 0 || time <= bounds[0]) return { silentMicros: readings[0], inSilence: false };
    const k = lastWhere(bounds.length / 2, (silence) => bounds[2 * silence] < time);
    const inSilence = time < bounds[2 * k + 1];
    return { silentMicros: inSilence ? readings[k] + time - bounds[2 * k] : readings[k + 1], inSilence };
  }
}

/** One end of a stay. */
export interface Passage extends SilentTime {
  time: bigint;
  point: Point;
  /** False where the track itself starts or ends. */
  crossed: boolean;
}

/** An unbroken time in a zone. */
export interface Stay {
  entry: Passage;
  exit: Passage;
}

/** An unbroken time within the exit margin of the zone with this number. Its stays, if it has any, are one visit. */
export interface Approach {
  zone: number;
  from: bigint;
  until: bigint;
  stays: Stay[];
}

/** The first and the last instant of each stretch of time that a block covers without a break. */
function stretchesOf(block: Block): [first: number, last: number][] {
  const stretches: [number, number][] = [];
  for (let s = 0; s < block.sequenceCount; s++) {
    const first = block.first(s);
    const continues =
      s > 0 && block.time(first - 1) === block.time(first) && (block.upperInc(s - 1) || block.lowerInc(s));
    if (continues) stretches[stretches.length - 1][1] = block.last(s);
    else stretches.push([first, block.last(s)]);
  }
  return stretches;
}

/** Puts each stay into the approach around it. A stay with none, for want of a margin, is an approach by itself. */
function gathered(zone: number, stays: Stay[], near: Block | null): Approach[] {
  const approaches = (near ? stretchesOf(near) : []).map(([first, last]): Approach => {
    return { zone, from: (near as Block).time(first), until: (near as Block).time(last), stays: [] };
  });
  const alone: Approach[] = [];
  let k = 0;
  for (const stay of stays) {
    const [from, until] = [stay.entry.time, stay.exit.time];
    while (k < approaches.length && approaches[k].until < until) k++;
    if (k < approaches.length && approaches[k].from <= from) approaches[k].stays.push(stay);
    else alone.push({ zone, from, until, stays: [stay] });
  }
  return approaches.concat(alone);
}

/** The approaches of a path to each zone that it may reach, a zone at a time. */
export function* approachesOf(
  block: Block,
  { index, shapes, reaches }: PreparedZones,
  exitMargin: number,
  clock: SilentClock,
): Generator<Approach[]> {
  const piecesByZone = new Map<number, number[]>();
  boundsOfPieces(block).forEach((bounds, piece) => {
    index.visitNear(during(bounds, null), exitMargin, (zone) => append(piecesByZone, zone, piece));
  });
  if (piecesByZone.size === 0) return yield [];
  const stretches = stretchesOf(block);
  const [starts, ends] = [0, 1].map((side) => new Set(stretches.map((stretch) => block.time(stretch[side]))));
  const passage = (inside: Block, instant: number, edges: Set<bigint>): Passage => {
    const time = inside.time(instant);
    return { time, point: valueOfInstant(inside, instant) as Point, crossed: !edges.has(time), ...clock.at(time) };
  };
  const staysIn = (inside: Block): Stay[] =>
    stretchesOf(inside).map(([first, last]) => ({
      entry: passage(inside, first, starts),
      exit: passage(inside, last, ends),
    }));
  for (const [zone, pieces] of piecesByZone) {
    const within = (margin: number): Block | null =>
      kernels.piecesInZone(block, shapes[zone], Int32Array.from(pieces), reaches[zone] + margin);
    const inside = within(0);
    yield gathered(zone, inside ? staysIn(inside) : [], exitMargin > 0 ? within(exitMargin) : null);
  }
}
