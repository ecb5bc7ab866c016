import type { Block } from '../../bindings/block.js';
import * as core from '../../bindings/kernels.js';
import type { Results } from '../../bindings/marshal.js';
import * as kernels from '../../bindings/series-kernels.js';
import { nonNegativeNumber, optionsOf, positiveNumber } from '../base/arguments.js';
import type { TFloat, TInt } from '../temporal/index.js';
import { wrapFloat } from '../temporal/registry.js';
import { Timestamp } from '../time/timestamp.js';
import { lastingOf, microsPerUnit, summableOf, type TimeUnitOptions } from './options.js';

/** What it means when a counter falls. By default it has started again from zero. */
export interface CounterOptions {
  /** The count at which it wraps to zero, such as `2 ** 16` or `100_000`. Each fall is then one such wrap. */
  rollover?: number;
  /**
   * The largest fall that is only noise: the count stands still until it is made good. Without this, a fall of less than
   * a tenth of the reading is refused, as a restart would add nearly all the count a second time.
   */
  jitter?: number;
}

/** What a counter has counted. */
export interface CounterIncrease {
  /** From the first reading to the last. A counter goes on counting in a gap, so that is included. */
  readonly increase: number;
  /** The part of the increase that came in gaps, where a restart could have gone unseen. */
  readonly inGaps: number;
  /** The time between readings that is not in gaps. */
  readonly coveredSeconds: number;
  /** The time of the first reading after each reset or rollover. */
  readonly restarts: Timestamp[];
  /** The increase so far, at each reading. */
  readonly running: TFloat;
}

function countUp(block: Block, { rollover, jitter }: CounterOptions): Results {
  return kernels.countUp(
    block,
    rollover === undefined ? 0 : positiveNumber(rollover, 'a rollover'),
    jitter === undefined ? -1 : nonNegativeNumber(jitter, 'a jitter'),
  );
}

/**
 * How much a counter or a meter has risen, through its resets or rollovers.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { counterIncrease } from 'tempoint/series';
 *
 * const meter = tfloat('[900@2024-05-01, 980@2024-05-02, 30@2024-05-03]');
 * counterIncrease(meter).increase; // 110
 * counterIncrease(meter, { rollover: 1000 }).increase; // 130
 * ```
 */
export function counterIncrease(value: TFloat | TInt, options?: CounterOptions): CounterIncrease {
  const { blocks, floats, times } = countUp(summableOf(value), optionsOf(options, ['rollover', 'jitter']));
  const running = wrapFloat(blocks[0]);
  return {
    increase: blocks[0].value(blocks[0].count - 1),
    inGaps: floats[0],
    coveredSeconds: running.getTime().duration('seconds'),
    restarts: Array.from(times, (time) => new Timestamp(time)),
    running,
  };
}

/**
 * How fast a counter rises, for each `timeUnit`, as steps from each reading to the next. It has none in a gap, and is
 * null if no two readings are joined.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { counterRate } from 'tempoint/series';
 *
 * const meter = tfloat('[900@2024-05-01, 980@2024-05-02, 30@2024-05-03]');
 * counterRate(meter, { timeUnit: 'days' })?.valueAt('2024-05-02 12:00'); // 30
 * ```
 */
export function counterRate(value: TFloat | TInt, options?: CounterOptions & TimeUnitOptions): TFloat | null {
  const settings = optionsOf(options, ['rollover', 'jitter', 'timeUnit']);
  const perMicros = microsPerUnit(settings);
  const [running] = countUp(lastingOf(value, 'A rate'), settings).blocks;
  return wrapFloat(core.changes(running, perMicros));
}
