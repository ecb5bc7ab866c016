import { List, Micros } from '../base/list';
import { Block, Blocks } from '../block/block';
import { Builder } from '../block/builder';
import { positionAt } from '../block/interpolate';
import { continuousInterpolation } from './reshape';
import { Walk } from './walk';

function builderFor(block: Block, walk: Walk): Builder {
  // Beside a linear operand steps arrive as flat stretches, which a type that cannot be linear holds as steps again.
  const interpolation = min(walk.interpolation, continuousInterpolation(block.baseType));
  const out = new Builder(block.baseType, interpolation, block.dims, block.srid, walk.expectedCount);
  out.normalize = out.joins = false;
  return out;
}

@inline
function pushRow(out: Builder, time: i64, walk: Walk, row: i32, second: bool): void {
  const x = second ? walk.b(row) : walk.a(row);
  out.push(time, x, second ? walk.b(row, 1) : walk.a(row, 1), second ? walk.b(row, 2) : walk.a(row, 2));
}

/** Both values on their common time, with the same instants, and one more at each of `crossings`, where they are equal. */
export function synchronize(first: Block, second: Block, crossings: Micros): Blocks {
  const walk = new Walk(first, second);
  const a = builderFor(first, walk);
  const b = builderFor(second, walk);
  let k = 0;
  while (walk.next()) {
    if (walk.opens) {
      a.open(walk.lowerInc);
      b.open(walk.lowerInc);
    }
    for (let row = walk.firstNew; row < walk.count; row++) {
      const time = walk.time(row);
      for (; k < crossings.length && crossings[k] < time; k++) {
        if (row == 0 || crossings[k] <= walk.time(row - 1)) continue;
        const meeting = positionAt(walk.first, walk.first.search(crossings[k]), crossings[k], a.spare);
        a.pushPosition(crossings[k], meeting);
        b.pushPosition(crossings[k], meeting);
      }
      pushRow(a, time, walk, row, false);
      pushRow(b, time, walk, row, true);
    }
    if (walk.closes) {
      a.close(walk.upperInc);
      b.close(walk.upperInc);
    }
  }
  const both = new List<Block>(2);
  if (a.count == 0) return both;
  both.push(a.finish(walk.subtype)!);
  both.push(b.finish(walk.subtype)!);
  return both;
}
