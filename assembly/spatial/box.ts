// When a moving point is in a box. On the globe the box lies between meridians and between parallels.
import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { chord } from '../geodesy/vectors';
import { Question, Subtype } from '../layout';
import { Timeline } from '../temporal/timeline';
import { Walk } from '../temporal/walk';
import { Relation } from './codes';
import { sweepLegs } from './legs';
import { Extent } from './segments/extent';
import { RangeFinder } from './segments/range-finder';
import { ROUNDING } from './segments/segment';
import { timeOfCrossing } from './segments/span';
import { Layer, Sweep } from './sweep';

@unmanaged
class BoxTest {
  private finder: RangeFinder;
  private xs: Floats = new List<f64>(8);
  private ys: Floats = new List<f64>(8);
  private zs: Floats = new List<f64>(8);
  private start: i64 = 0;
  private end: i64 = 0;
  private blur: f64 = 0;

  constructor(
    track: Block,
    private box: Extent,
    private excluded: i32,
    private sweep: Sweep,
  ) {
    this.finder = new RangeFinder(track.isGeodetic);
  }

  visit(walk: Walk, from: i32, to: i32): void {
    const box = this.box;
    const finder = this.finder;
    const hasZ = walk.first.dims > 2;
    finder.from.set(walk.a(from, 0), walk.a(from, 1), hasZ ? walk.a(from, 2) : 0);
    finder.to.set(walk.a(to, 0), walk.a(to, 1), hasZ ? walk.a(to, 2) : 0);
    const xs = finder.find(0, box.minX, box.maxX, this.xs);
    if (xs.length == 0) return;
    const ys = finder.find(1, box.minY, box.maxY, this.ys);
    const zs = finder.find(2, box.minZ, box.maxZ, this.zs);
    if (ys.length == 0 || zs.length == 0) return;

    this.start = walk.time(from);
    this.end = walk.time(to);
    const size = walk.first.isGeodetic ? 360 : abs(finder.from.x) + abs(finder.from.y);
    this.blur = (ROUNDING * size) / chord(finder.from, finder.to);
    for (let i = 0; i < xs.length; i += 2) {
      for (let j = 0; j < ys.length; j += 2) {
        this.cover(Layer.Body, max(max(xs[i], ys[j]), zs[0]), min(min(xs[i + 1], ys[j + 1]), zs[1]));
      }
    }
    for (let sides = this.excluded; sides; sides &= sides - 1) {
      const side = ctz(sides);
      const spans = finder.find(side % 3, box.low(side), box.low(side), xs);
      for (let i = 0; i < spans.length; i += 2) this.cover(Layer.Boundary, spans[i], spans[i + 1]);
    }
  }

  private cover(layer: Layer, from: f64, to: f64): void {
    if (from > to) return;
    const enters = timeOfCrossing(this.start, this.end, from, this.blur);
    this.sweep.cover(layer, enters, timeOfCrossing(this.start, this.end, to, this.blur));
  }
}

/**
 * A track at, or minus, the times when `part` is in the box. `part` is the track, or what is left of it so far. A side
 * of the box may be infinite. `excluded` has a bit for each side that is no part of it, in the order of `Extent`. A
 * track without heights has a z of 0.
 */
export function restrictToBox(track: Block, part: Block, box: Floats, excluded: i32, question: Question): Block | null {
  // The eastern side of a box that goes right round the globe is its western side too.
  if (track.isGeodetic && box[3] - box[0] >= 360) excluded &= ~(1 << 3);
  const timeline = new Timeline(question);
  const sweep = new Sweep(timeline, Relation.Contains);
  sweepLegs(new Walk(part), new BoxTest(part, changetype<Extent>(box.data), excluded, sweep), sweep, timeline);
  return timeline.keep(track, track.isDiscrete ? track.subtype : Subtype.SequenceSet);
}
