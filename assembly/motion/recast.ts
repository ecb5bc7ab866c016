import { slot } from '../base/columns';
import { withCheckedArcs } from '../block/arcs';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { BaseType, Form } from '../layout';
import { checkDegrees } from '../temporal/construct';

/** The same instants as a point of the plane or of the globe. */
export function recastPoint(block: Block, baseType: BaseType, srid: i32): Block {
  const out = new Builder(baseType, block.interpolation, block.dims, srid, block.count);
  out.normalize = out.joins = block.form != Form.Raw;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const start = out.count;
    out.open(block.lowerInc(sequence));
    for (let i = block.first(sequence), last = block.last(sequence); i <= last; i++) {
      out.push(block.time(i), block.value(i), block.value(i, 1), block.dims > 2 ? block.value(i, 2) : 0);
    }
    if (baseType == BaseType.GeogPoint)
      checkDegrees(slot(out.column(0), start), slot(out.column(1), start), out.count - start);
    out.close(block.upperInc(sequence));
  }
  return withCheckedArcs(out.finish(block.subtype)!);
}
