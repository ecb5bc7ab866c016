// Sums of the readings in a sliding window, whatever the time between them.
import { copyItems, slot } from '../base/columns';
import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { Interpolation } from '../layout';
import { firstReading, floatBuilder, lastReading } from './legs';
import { SlidingFold } from './sliding-fold';

@unmanaged
class Addends {
  neutral: f64 = 0;

  constructor(private values: Floats) {}

  @inline get count(): i32 {
    return this.values.length;
  }

  copy(column: usize, from: i32, to: i32): void {
    copyItems(column, slot(this.values.data, from), to - from);
  }

  @inline combine(a: f64, b: f64): f64 {
    return a + b;
  }
}

/** At each reading, the sum or the plain mean of the readings after the window's start and up to its end. */
export function rollingOfReadings(block: Block, behind: i64, ahead: i64, isMean: bool): Block | null {
  const times = new List<i64>(block.count);
  const values = new List<f64>(block.count);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    for (let i = firstReading(block, sequence), last = lastReading(block, sequence); i <= last; i++) {
      times.push(block.time(i));
      values.push(block.value(i));
    }
  }
  const out = floatBuilder(Interpolation.Discrete, times.length);
  const sums = new SlidingFold<Addends>(new Addends(values));
  for (let i = 0, from = 0, to = 0; i < times.length; i++) {
    while (times[from] <= times[i] - behind) from++;
    while (to < times.length && times[to] <= times[i] + ahead) to++;
    out.push(times[i], sums.over(from, to) / (isMean ? to - from : 1));
  }
  return out.finish(block.subtype);
}
