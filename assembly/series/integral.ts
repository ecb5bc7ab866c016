import { Block } from '../block/block';
import { crossingTime } from '../block/interpolate';
import { Interpolation } from '../layout';
import { endOfLeg, floatBuilder, microsOfLeg, valueOnLeg } from './legs';
import { Total } from './total';
import { toleranceFor, traceBetween } from './trace';

/** The area so far, which `at` follows along one leg. */
@unmanaged
class RunningArea {
  leg: i32 = 0;
  before: Total = new Total();

  constructor(
    private block: Block,
    private perMicros: f64,
  ) {}

  @inline areaUntil(time: i64): f64 {
    const block = this.block;
    const heights = block.value(this.leg) + valueOnLeg(block, this.leg, time);
    return (heights * 0.5 * <f64>(time - block.time(this.leg))) / this.perMicros;
  }

  at(time: i64): f64 {
    return this.before.value + this.areaUntil(time);
  }
}

/** About the area between the block and zero, on either side of it. */
function grossArea(block: Block): f64 {
  let area = 0.0;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    for (let leg = block.first(sequence), last = block.last(sequence); leg < last; leg++) {
      area += (abs(block.value(leg)) + abs(endOfLeg(block, leg))) * 0.5 * microsOfLeg(block, leg);
    }
  }
  return area;
}

/** In value × `perMicros` microseconds, with an instant where it turns. A tolerance of 0 asks for the default. */
export function runningIntegral(block: Block, perMicros: f64, askedTolerance: f64): Block {
  const tolerance = toleranceFor(askedTolerance, grossArea(block) / perMicros);
  const curve = new RunningArea(block, perMicros);
  const out = floatBuilder(Interpolation.Linear, block.count + (block.count >> 4));
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    out.open(block.lowerInc(sequence));
    out.push(block.time(first), curve.before.value);
    for (let leg = first, last = block.last(sequence); leg < last; leg++) {
      const start = block.value(leg);
      const end = endOfLeg(block, leg);
      const to = block.time(leg + 1);
      const isCurved = abs(end - start) * microsOfLeg(block, leg) > 8 * tolerance * perMicros;
      let from = block.time(leg);
      curve.leg = leg;
      if (min(start, end) < 0 && max(start, end) > 0) {
        const turn = crossingTime(from, to, start, end, 0);
        if (isCurved) traceBetween<RunningArea>(out, curve, from, curve.at(from), turn, curve.at(turn), tolerance);
        if (turn < to) out.push(turn, curve.at(turn));
        from = turn;
      }
      if (isCurved) traceBetween<RunningArea>(out, curve, from, curve.at(from), to, curve.at(to), tolerance);
      curve.before.add(curve.areaUntil(to));
      out.push(to, curve.before.value);
    }
    out.close(block.upperInc(sequence));
  }
  return out.finish(block.subtype)!;
}
