// Trips, stops and unknown stretches. The path has been cut at its silences, so each gap between sequences is one.
import { setValue, valueIn } from '../base/columns';
import { Bytes, Floats, Ints, List } from '../base/list';
import { Results } from '../base/results';
import { allocate } from '../base/scratch';
import { Block, Blocks } from '../block/block';
import { Builder } from '../block/builder';
import { distanceOfInstants } from '../block/distance';
import { Position } from '../block/position';
import { Subtype } from '../layout';
import { measureSegments } from '../motion/length';
import { centerOf } from './centers';
import { EpisodeKind } from './layout';
import { StopFinder } from './stops';

/** The leg between sequences that meet. It takes no time, and belongs to whatever goes on around it. */
const INSTANTANEOUS: u8 = 255;

@unmanaged
class Legs {
  /** By leg: its `EpisodeKind`, whether it is a gap, and its length, which is 0 in a gap. */
  kinds: Bytes;
  gaps: Bytes;
  lengths: usize;
  count: i32;

  constructor(private block: Block) {
    this.count = block.count - 1;
    this.kinds = List.zeros<u8>(block.count);
    this.gaps = List.zeros<u8>(block.count);
    this.lengths = allocate(8 * <f64>block.count);
    measureSegments(block, 0, block.count - 1, this.lengths);
  }

  mark(from: i32, to: i32, kind: EpisodeKind): void {
    for (let leg = from; leg < to; leg++) if (this.kinds[leg] != INSTANTANEOUS) this.kinds[leg] = <u8>kind;
  }

  markGaps(): void {
    const block = this.block;
    for (let sequence = 0; sequence + 1 < block.sequenceCount; sequence++) {
      const leg = block.last(sequence);
      this.gaps[leg] = 1;
      this.kinds[leg] = block.time(leg) == block.time(leg + 1) ? INSTANTANEOUS : <u8>EpisodeKind.Unknown;
      setValue(this.lengths, leg, 0);
    }
  }

  /** The first leg from this one on that takes time, or the count. */
  nextLasting(leg: i32): i32 {
    while (leg < this.count && this.kinds[leg] == INSTANTANEOUS) leg++;
    return leg;
  }

  /** The fix at which the legs of the same kind as this one end. */
  endOfKind(first: i32): i32 {
    const kind = this.kinds[first];
    let end = first + 1;
    for (let leg = end; leg < this.count; leg++) {
      if (this.kinds[leg] == kind) end = leg + 1;
      else if (this.kinds[leg] != INSTANTANEOUS) break;
    }
    return end;
  }

  lengthOf(from: i32, to: i32): f64 {
    let length = 0.0;
    for (let leg = from; leg < to; leg++) length += valueIn(this.lengths, leg);
    return length;
  }
}

/** The fixes from one to another, with both. A fix beside a gap is included, unless its neighbour has the same time. */
function partOf(block: Block, first: i32, last: i32): Block {
  const out = Builder.piecesOf(block, last - first + 1);
  for (let sequence = block.sequenceOf(first), from = first; from <= last; sequence++) {
    const to = min(block.last(sequence), last);
    out.open(from == first || block.time(from - 1) < block.time(from) || block.lowerInc(sequence));
    out.pushRun(block, from, to + 1);
    out.close(to == last || block.time(to) < block.time(to + 1) || block.upperInc(sequence));
    from = to + 1;
  }
  return out.finish(Subtype.Sequence)!;
}

/** The part between each two instants. */
export function partsOfPath(block: Block, instants: Ints): Blocks {
  const parts = new List<Block>(instants.length >> 1);
  for (let k = 0; k < instants.length; k += 2) parts.push(partOf(block, instants[k], instants[k + 1]));
  return parts;
}

function describe(block: Block, legs: Legs, first: i32, last: i32, out: Floats): void {
  let knownMicros: i64 = 0;
  let fastest = 0.0;
  for (let leg = first; leg < last; leg++) {
    if (legs.gaps[leg]) continue;
    const micros = block.time(leg + 1) - block.time(leg);
    knownMicros += micros;
    const speed = valueIn(legs.lengths, leg) / <f64>micros;
    if (speed > fastest) fastest = speed;
  }
  const kind = legs.kinds[first];
  const center = new Position().set(0, 0, 0);
  if (kind == EpisodeKind.Stop) centerOf(block, first, last, center);
  out.push(kind);
  out.push(legs.lengthOf(first, last));
  out.push(distanceOfInstants(block, first, block, last, block.dims));
  out.push(<f64>knownMicros);
  out.push(fastest * 1e6);
  out.push(center.x);
  out.push(center.y);
  out.push(center.z);
}

/** For each episode of a linear path: its first and its last instant in `ints`, and its `EpisodeField`s in `floats`. */
export function episodesOfPath(block: Block, diameter: f64, minMicros: i64, minLength: f64): Results {
  const legs = new Legs(block);
  legs.markGaps();
  const stops = new StopFinder(block, diameter, minMicros).findIn(0, block.count - 1);
  for (let k = 0; k < stops.length; k += 2) legs.mark(stops[k], stops[k + 1], EpisodeKind.Stop);
  for (let first = legs.nextLasting(0), last = 0; first < legs.count; first = legs.nextLasting(last)) {
    last = legs.endOfKind(first);
    if (legs.kinds[first] == EpisodeKind.Trip && legs.lengthOf(first, last) < minLength)
      legs.mark(first, last, EpisodeKind.Stop);
  }
  const episodes = new Results();
  for (let first = legs.nextLasting(0), last = 0; first < legs.count; first = legs.nextLasting(last)) {
    last = legs.endOfKind(first);
    episodes.ints.push(first);
    episodes.ints.push(last);
    describe(block, legs, first, last, episodes.floats);
  }
  return episodes;
}
