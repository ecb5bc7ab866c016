// When a number lies in some ranges: the one test behind comparisons and restrictions to values.
import { pairIn, setValue, slot, valueIn } from '../base/columns';
import { Bytes, Floats, List } from '../base/list';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { crossingTime } from '../block/interpolate';
import { LOWER_INC, Question, UPPER_INC } from '../layout';
import { Comparison } from './operators';
import { Timeline } from './timeline';
import { Walk, WINDOW } from './walk';

/** The number line, cut into zones: zone 2k is level k, and zone 2k + 1 lies between levels k and k + 1. */
@unmanaged
class Zones {
  private levels: Floats = new List<f64>(4);
  private members: Bytes = new List<u8>();

  constructor() {
    this.addLevel(-Infinity, false, false);
  }

  /** Ranges come in ascending order, and do not overlap. */
  addRange(lower: f64, upper: f64, lowerInc: bool, upperInc: bool): void {
    this.addLevel(lower, lowerInc, true);
    this.addLevel(upper, upperInc, false);
  }

  addLevel(level: f64, at: bool, above: bool): void {
    if (this.levels.length > 0 && this.levels[this.levels.length - 1] == level) {
      this.members.pop();
      if (this.members.pop()) at = true;
    } else this.levels.push(level);
    this.members.push(<u8>at);
    this.members.push(<u8>above);
  }

  @inline holds(zone: i32): bool {
    return this.members[zone] != 0;
  }

  /** The level of an even zone, or the one below an odd zone. */
  @inline level(zone: i32): f64 {
    return this.levels[zone >> 1];
  }

  @inline pin(zone: i32): usize {
    return slot(this.levels.data, zone >> 1);
  }

  zoneOf(value: f64): i32 {
    let low = 0;
    for (let high = this.levels.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.levels[middle] <= value) low = middle;
      else high = middle - 1;
    }
    return 2 * low + <i32>(this.levels[low] != value);
  }
}

/** The first row from `row` on whose value is not strictly between two levels, or `count`. */
function leaveZone(values: usize, row: i32, count: i32, lower: f64, upper: f64): i32 {
  if (ASC_FEATURE_SIMD) {
    const lowers = f64x2.splat(lower);
    const uppers = f64x2.splat(upper);
    for (; row + 4 <= count; row += 4) {
      const a = pairIn(values, row);
      const b = pairIn(values, row + 2);
      const outsideA = v128.or(f64x2.le(a, lowers), f64x2.ge(a, uppers));
      const outsideB = v128.or(f64x2.le(b, lowers), f64x2.ge(b, uppers));
      const outside = i32x4.bitmask(i32x4.shuffle(outsideA, outsideB, 0, 2, 4, 6));
      if (outside) return row + ctz(outside);
    }
  }
  while (row < count && valueIn(values, row) > lower && valueIn(values, row) < upper) row++;
  return row;
}

/** Marks each level that the segment into `row` meets. Returns the zone where it ends. */
function crossLevels(walk: Walk, values: usize, row: i32, zone: i32, zones: Zones, timeline: Timeline): i32 {
  const from = valueIn(values, row - 1);
  const to = valueIn(values, row);
  const step = to > from ? 1 : -1;
  if (!(zone & 1)) {
    timeline.mark(walk.time(row - 1), zones.holds(zone), zones.holds(zone + step));
    zone += step;
  }
  for (; step > 0 ? to > zones.level(zone + 1) : to < zones.level(zone - 1); zone += 2 * step) {
    const time = crossingTime(walk.time(row - 1), walk.time(row), from, to, zones.level(zone + step));
    timeline.mark(
      time,
      zones.holds(zone + step),
      zones.holds(zone + 2 * step),
      walk.second ? 0 : zones.pin(zone + step),
    );
  }
  if (to != zones.level(zone + step)) return zone;
  timeline.mark(walk.time(row), zones.holds(zone + step), zones.holds(zone + step));
  return zone + step;
}

function subtractOperands(walk: Walk, out: usize): usize {
  const a = walk.columnOfA(0);
  const b = walk.columnOfB(0);
  const count = walk.count;
  // Halves keep the difference finite.
  const scale = abs(walk.first.maximum(0)) + abs(walk.first.minimum(0)) > 1e290 ? 0.5 : 1.0;
  let row = 0;
  if (ASC_FEATURE_SIMD && scale == 1) {
    for (; row + 2 <= count; row += 2) v128.store(slot(out, row), f64x2.sub(pairIn(a, row), pairIn(b, row)));
  }
  for (; row < count; row++) setValue(out, row, valueIn(a, row) * scale - valueIn(b, row) * scale);
  return out;
}

/** Tests the walk's one operand, or the difference of its two. */
function whenInZones(walk: Walk, zones: Zones, timeline: Timeline): Block | null {
  zones.addLevel(Infinity, false, false);
  const differences = allocate(WINDOW * 8);
  const block = walk.first;
  const staysInZone = !walk.second && zones.zoneOf(block.minimum(0)) == zones.zoneOf(block.maximum(0));
  let zone = 0;
  while (!timeline.isSettled && walk.next()) {
    const values = walk.second ? subtractOperands(walk, differences) : walk.columnOfA(0);
    const count = walk.count;
    timeline.enter(walk);
    if (walk.opens) {
      zone = zones.zoneOf(valueIn(values, 0));
      timeline.mark(walk.lower, zones.holds(zone), zones.holds(zone));
    }
    for (let row = 1; row < count && !staysInZone; row++) {
      if (zone & 1) row = leaveZone(values, row, count, zones.level(zone), zones.level(zone + 1));
      else while (row < count && valueIn(values, row) == zones.level(zone)) row++;
      if (row == count) break;
      if (walk.isLinear) zone = crossLevels(walk, values, row, zone, zones, timeline);
      else {
        zone = zones.zoneOf(valueIn(values, row));
        timeline.mark(walk.time(row), zones.holds(zone), zones.holds(zone));
      }
    }
    timeline.leave(walk);
  }
  return timeline.answer(walk);
}

/** Compares a block with another or, when that is null, with a constant. */
export function whenCompares(
  block: Block,
  other: Block | null,
  constant: f64,
  comparison: Comparison,
  negated: bool,
  question: Question,
): Block | null {
  const level = other ? 0 : constant;
  const zones = new Zones();
  zones.addRange(
    comparison == Comparison.AtMost ? -Infinity : level,
    comparison == Comparison.AtLeast ? Infinity : level,
    true,
    true,
  );
  return whenInZones(new Walk(block, other), zones, new Timeline(question, negated));
}

/** Three items for each range, in ascending order: lower, upper, and LOWER_INC | UPPER_INC. */
export function whenInRanges(block: Block, ranges: Floats, question: Question): Block | null {
  const zones = new Zones();
  for (let k = 0; k < ranges.length; k += 3) {
    const bounds = <i32>ranges[k + 2];
    zones.addRange(ranges[k], ranges[k + 1], (bounds & LOWER_INC) != 0, (bounds & UPPER_INC) != 0);
  }
  return whenInZones(new Walk(block), zones, new Timeline(question));
}
