// A point's path as parts of a geometry. `floats` holds x, y, z and m of each vertex, and `ints` the size of each part.
import { Results } from '../base/results';
import { Block, sameValues } from '../block/block';
import { Walk } from '../temporal/walk';

const VERTEX_SIZE = 4;

/** Adds a vertex to the last part; unless it `mayRepeat`, only if it differs from the one before. */
export function addVertex(out: Results, x: f64, y: f64, z: f64, m: f64, mayRepeat: bool): void {
  const floats = out.floats;
  const end = floats.length;
  const part = out.ints.length - 1;
  if (!mayRepeat && out.ints[part] > 0) {
    if (floats[end - 4] == x && floats[end - 3] == y && floats[end - 2] == z && floats[end - 1] == m) return;
  }
  floats.push(x);
  floats.push(y);
  floats.push(z);
  floats.push(m);
  out.ints[part] += 1;
}

/** A part for each sequence. With `timed`, m is the time in seconds since 1970. */
export function verticesOf(block: Block, timed: bool): Results {
  const out = new Results();
  out.floats.reserve(VERTEX_SIZE * block.count);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    out.ints.push(0);
    const first = block.first(sequence);
    for (let i = first, last = block.last(sequence); i <= last; i++) {
      if (!timed && i > first && sameValues(block, i - 1, block, i)) continue;
      const z = block.dims > 2 ? block.value(i, 2) : 0;
      addVertex(out, block.value(i), block.value(i, 1), z, timed ? <f64>block.time(i) / 1e6 : 0, false);
    }
  }
  return out;
}

/** A part for each stretch of time that the two share, with a vertex for each instant of either. */
export function measuredVertices(block: Block, measure: Block, mayRepeat: bool): Results {
  const out = new Results();
  const walk = new Walk(block, measure);
  const steps = block.isLinear ? measure : block;
  const hasFlatStretches = walk.isLinear && !steps.isLinear;
  while (walk.next()) {
    if (walk.opens) {
      // The walk cuts a stretch at each step, but the line goes on: the new step takes the place of the old one's end.
      const startsAtStep =
        hasFlatStretches && walk.lowerInc && isInside(block, walk.lower) && isInside(measure, walk.lower);
      if (!startsAtStep || out.ints.length == 0) out.ints.push(0);
    }
    const endsAtStep =
      hasFlatStretches && walk.closes && !walk.upperInc && isInside(block, walk.upper) && isInside(measure, walk.upper);
    for (let row = walk.firstNew; row < walk.count - <i32>endsAtStep; row++) {
      addVertex(out, walk.a(row), walk.a(row, 1), block.dims > 2 ? walk.a(row, 2) : 0, walk.b(row), mayRepeat);
    }
  }
  return out;
}

/** Whether a sequence is defined at a time and just before it. */
function isInside(block: Block, time: i64): bool {
  const index = block.search(time - 1);
  const sequence = block.sequenceOf(index);
  const end = block.time(block.last(sequence));
  return block.time(index) < time && (time < end || (time == end && block.upperInc(sequence)));
}
