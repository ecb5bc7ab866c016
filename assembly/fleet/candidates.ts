// Which tracks may be near each other, and when: a sweep over their boxes in one step of time, and then their legs.
import { Floats, Ints, List } from '../base/list';
import { Results } from '../base/results';
import { sortedOrderOfValues } from '../base/sort';
import { Block } from '../block/block';
import { changeOfX } from '../geodesy/metric';
import { Extent } from '../spatial/segments/extent';
import { EntryField, EntryTime } from './layout';
import { Leg, Margins } from './legs';
import { marginInX, marginInY } from './margins';
import { TrackPack } from './pack';
import { measureBox } from './pieces';

/** The instants of one track that cover a step, with the box around them. */
@unmanaged
class Mover {
  first: i32;
  last: i32;
  box: Extent;
  margins: Margins;

  constructor(
    public track: i32,
    public block: Block,
    from: i64,
    until: i64,
    distance: f64,
  ) {
    // Sequences that meet have several instants at one time.
    let first = block.search(from);
    while (first > 0 && block.time(first - 1) == from) first--;
    let last = first;
    while (last + 1 < block.count && (block.time(last) < until || block.time(last + 1) == until)) last++;
    const box = measureBox(block, first, last);
    const farthestY = max(-box.minY, box.maxY);
    const inY = marginInY(distance, max(farthestY, max(-box.minX, box.maxX)), block.isGeodetic);
    this.margins = new Margins(block.isGeodetic, marginInX(inY, farthestY, block.isGeodetic), inY);
    const turns = block.isGeodetic ? 360 * floor((box.minX + 180) / 360) : 0;
    box.minX -= turns;
    box.maxX -= turns;
    this.box = box;
    this.first = first;
    this.last = last;
  }

  @inline margin(dim: i32): f64 {
    return dim == 0 ? this.margins.x : this.margins.y;
  }

  /** The end of its legs. A lone instant has one, of no length. */
  @inline get end(): i32 {
    return max(this.last, this.first + 1);
  }
}

@unmanaged
class LegFilter {
  found: Results = new Results();
  private own: Leg = new Leg();
  private other: Leg = new Leg();

  constructor(
    private from: i64,
    private until: i64,
  ) {}

  addPair(a: Mover, b: Mover): void {
    const own = this.own;
    const other = this.other;
    const times = this.found.times;
    const before = times.length;
    const areLinear = a.block.isLinear && b.block.isLinear;
    for (let i = a.first, first = b.first; i < a.end && first < b.end; i++) {
      own.set(a.block, i);
      for (let j = first; j < b.end && b.block.time(j) <= own.end; j++) {
        if (b.block.time(min(j + 1, b.block.count - 1)) < own.start) {
          first = j + 1;
          continue;
        }
        if (a.margins.separate(own, other.set(b.block, j))) continue;
        const start = max(this.from, max(own.start, other.start));
        const end = min(this.until, min(own.end, other.end));
        if (start > end || (areLinear && a.margins.separateThroughout(own, other, start, end))) continue;
        if (times.length > before && start <= times[times.length - 1]) {
          times[times.length - 1] = max(end, times[times.length - 1]);
          continue;
        }
        this.found.ints.push(min(a.track, b.track));
        this.found.ints.push(max(a.track, b.track));
        times.push(start);
        times.push(end);
      }
    }
  }
}

/** The axis along which fewer boxes overlap. Ships in a canal are all at one longitude. */
function axisOfSweep(movers: List<Mover>): i32 {
  const all = new Extent();
  let widths = 0.0;
  let heights = 0.0;
  for (let k = 0; k < movers.length; k++) {
    const box = movers[k].box;
    all.includeIn(0, box.minX);
    all.includeIn(1, box.minY);
    widths += box.maxX - box.minX + movers[k].margins.x;
    heights += box.maxY - box.minY + movers[k].margins.y;
  }
  return <i32>(heights * (all.maxX - all.minX) <= widths * (all.maxY - all.minY));
}

/** Each box meets those that start before its own margin ends. Along x on the globe, the sweep goes on round the world. */
function sweep(movers: List<Mover>, globe: bool, filter: LegFilter): void {
  const count = movers.length;
  const along = axisOfSweep(movers);
  const across = 1 - along;
  const keys = List.sized<f64>(count);
  for (let k = 0; k < count; k++) keys[k] = movers[k].box.low(along);
  const order: Ints = sortedOrderOfValues(keys.data, count);
  const starts: Floats = List.sized<f64>(count);
  const middles: Floats = List.sized<f64>(count);
  const halves: Floats = List.sized<f64>(count);
  for (let k = 0; k < count; k++) {
    const box = movers[order[k]].box;
    starts[k] = box.low(along);
    halves[k] = 0.5 * (box.high(across) - box.low(across));
    middles[k] = box.low(across) + halves[k];
  }
  for (let k = 0; k < count; k++) {
    const mover = movers[order[k]];
    const middle = middles[k];
    const reach = halves[k] + mover.margin(across);
    const end = mover.box.high(along) + mover.margin(along);
    for (let j = k + 1; j < count && starts[j] <= end; j++) {
      if (abs(changeOfX(globe && across == 0, middle, middles[j])) <= reach + halves[j])
        filter.addPair(mover, movers[order[j]]);
    }
    if (!globe || along == 1) continue;
    for (let j = 0; j < k && starts[j] + 360 <= end; j++) {
      if (abs(middles[j] - middle) <= reach + halves[j]) filter.addPair(mover, movers[order[j]]);
    }
  }
}

/**
 * The windows from one time to another, both included, in which two tracks of a pack may be within a distance. For each,
 * `ints` has the lower and the higher track, and `times` its start and its end.
 */
export function windowsInPack(pack: TrackPack, from: i64, until: i64, distance: f64, globe: bool): Results {
  const movers = new List<Mover>(pack.count);
  for (let k = 0; k < pack.count; k++) {
    const entry = pack.entry(k);
    if (entry.time(EntryTime.Start) > <f64>until || entry.time(EntryTime.End) < <f64>from) continue;
    movers.push(new Mover(entry.field(EntryField.Track), pack.blockOf(entry), from, until, distance));
  }
  const filter = new LegFilter(from, until);
  sweep(movers, globe, filter);
  return filter.found;
}
