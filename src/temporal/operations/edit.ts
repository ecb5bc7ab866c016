// Changes to a value's times and instants.
import type { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { Interpolation, Question, Subtype } from '../../../bindings/layout.js';
import { optionalFlag, optionsOf } from '../../base/arguments.js';
import { type TimesInput, toTimes } from '../../spans/periods.js';
import { formatTime } from '../../time/format-time.js';
import { addInterval, type IntervalInput, positiveIntervalMicros } from '../../time/interval.js';
import { zoneOption, type ZoneOptions } from '../../time/zones.js';
import { definedTimes } from './access.js';
import { whenEqual } from './compare.js';
import { interpolationOf } from './create.js';
import { partOf } from './dictionaries.js';
import { commonInterpolation, mergeable, mergeParts } from './merge.js';
import { blockOf } from './operand.js';
import type { InterpolationName } from './options.js';
import { boundsOf } from './periods.js';
import { minusTime } from './restrict-time.js';
import { checkSameSpace } from './values.js';

/** How to treat the ends of what is put in or taken out. */
export interface ConnectOptions {
  /** Whether the value runs on from one part to the next, in place of leaving a gap. */
  connect?: boolean;
}

function checkAppends(block: Block, addition: Block): void {
  if (addition.startTime >= block.endTime) return;
  throw invalid(
    `What is appended must not start before ${formatTime(block.endTime)}, got ${formatTime(addition.startTime)}`,
  );
}

const connects = (options: ConnectOptions | undefined, fallback: boolean): boolean =>
  optionalFlag(optionsOf(options, ['connect']).connect, 'connect', fallback);

export function shiftTime(block: Block, by: IntervalInput, options?: ZoneOptions): Block {
  const start = addInterval(block.startTime, by, zoneOption(optionsOf(options, ['zone'])));
  return partOf(block, kernels.stretchTimes(block, start, start + block.endTime - block.startTime));
}

export function scaleTime(block: Block, duration: IntervalInput, zone?: string): Block {
  positiveIntervalMicros(duration);
  return partOf(block, kernels.stretchTimes(block, block.startTime, addInterval(block.startTime, duration, zone)));
}

export function appendInstant(value: Block, instant: Block, options?: { interpolation?: InterpolationName }): Block {
  const [block, addition] = mergeable([value, instant]);
  if (addition.count > 1) throw invalid(`Expected an instant, got a value with ${addition.count} of them`);
  checkAppends(block, addition);
  const named = optionsOf(options, ['interpolation']).interpolation;
  const interpolation =
    block.subtype === Subtype.Instant ? interpolationOf(block.baseType, named) : block.interpolation;
  if (interpolation === Interpolation.Discrete || addition.startTime === block.endTime) {
    return mergeParts([block, addition], interpolation);
  }
  return partOf(block, kernels.appendInstant(block, addition, interpolation));
}

export function appendSequence(block: Block, sequence: Block): Block {
  const parts = mergeable([block, sequence]);
  checkAppends(block, sequence);
  return mergeParts(parts);
}

export function insert(block: Block, other: Block, options?: ConnectOptions): Block {
  const parts = mergeable([block, other]);
  const bridges = connects(options, true) && !parts.some((part) => part.isDiscrete && part.subtype !== Subtype.Instant);
  return mergeParts(parts, commonInterpolation(parts), bridges);
}

export function update(block: Block, other: Block, options?: ConnectOptions): Block {
  checkSameSpace(block, other);
  const connect = connects(options, false);
  const times = definedTimes(other);
  let rest = minusTime(block, times);
  if (connect && rest !== null && !rest.isDiscrete && !(other.isDiscrete && other.count > 1)) {
    // The cuts left instants that are excluded, and those are never connected.
    const cuts = times.bounds.filter((_, k) => times.sides[k] === k % 2);
    rest = partOf(block, kernels.dropInstants(rest, cuts, null));
  }
  return rest === null ? other : insert(rest, other, { connect });
}

export function deleteTime(block: Block, time: TimesInput, options?: ConnectOptions & ZoneOptions): Block | null {
  const { connect } = optionsOf(options, ['connect', 'zone']);
  const times = toTimes(time, zoneOption(options));
  if (!connects({ connect }, true) || block.isDiscrete) return minusTime(block, times);
  const [bounds, sides] = boundsOf(times);
  if (sides === null || block.sequenceCount === 1) return partOf(block, kernels.dropInstants(block, bounds, sides));
  const rest = kernels.minusPeriods(block, bounds, sides);
  return partOf(block, rest && kernels.bridgePeriods(rest, bounds, sides));
}

export function synchronize(block: Block, other: unknown, options?: { crossings?: boolean }): [Block, Block] | null {
  const second = blockOf(other);
  const crosses = optionalFlag(optionsOf(options, ['crossings']).crossings, 'crossings', false);
  const meetings = crosses ? whenEqual(block, other, Question.OverTime) : null;
  const pair = kernels.synchronize(block, second, meetings?.times() ?? new BigInt64Array(0));
  return pair.length === 0 ? null : [partOf(block, pair[0]), partOf(second, pair[1])];
}
