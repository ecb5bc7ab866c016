import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { positionAt } from '../block/interpolate';
import { Position } from '../block/position';
import { BaseType, Form } from '../layout';
import { coordinateOf } from '../temporal/map';
import { AngleTracer } from './angle-tracer';

/** The longitude on the segment after an instant. */
@unmanaged
class Longitude {
  index: i32 = 0;
  private place: Position = new Position();

  constructor(private block: Block) {}

  at(time: i64): f64 {
    const place = positionAt(this.block, this.index, time, this.place);
    return abs(place.y) == 90 ? NaN : place.x;
  }

  guessJump(): i64 {
    return i64.MIN_VALUE;
  }
}

/** The x of a point. On the globe it jumps at the antimeridian and at a pole. */
export function longitudeOf(block: Block): Block {
  const isPlain = block.maximum(0) - block.minimum(0) < 180 && block.minimum(1) > -90 && block.maximum(1) < 90;
  if (isPlain || !block.isGeodetic || !block.isLinear) return coordinateOf(block, 0);
  const out = Builder.scalar(BaseType.Float, block.interpolation, block.count + 8);
  out.normalize = block.form != Form.Raw;
  const longitude = new Longitude(block);
  const tracer = new AngleTracer<Longitude>(longitude, out, -180, 360);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    out.open(block.lowerInc(sequence));
    for (let i = first, last = block.last(sequence); i <= last; i++) {
      longitude.index = i - 1;
      tracer.add(block.time(i), abs(block.value(i, 1)) == 90 ? NaN : block.value(i), block.value(i), i > first);
    }
    out.close(block.upperInc(sequence));
  }
  return out.finish(block.subtype)!;
}
