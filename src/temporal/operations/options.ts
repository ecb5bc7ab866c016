// The inputs and options that many operations share.
import type { IntervalInput } from '../../time/interval.js';
import type { TimeInput } from '../../time/timestamp.js';
import type { ZoneOptions } from '../../time/zones.js';

/** Epoch milliseconds in a `Float64Array`, epoch microseconds in a `BigInt64Array`, or an array of times. */
export type TimeColumn = Float64Array | BigInt64Array | readonly TimeInput[];

/** How a value gets from one instant to the next: not at all, by a jump, or steadily. */
export type InterpolationName = 'discrete' | 'step' | 'linear';

/** How to read a temporal value. */
export interface ReadOptions extends ZoneOptions {
  /** With `false`, instants that their neighbours imply are kept. */
  normalize?: boolean;
}

/** How to make a temporal value. */
export interface CreateOptions extends ReadOptions {
  /** Linear for floats and points unless set, and step for the others. */
  interpolation?: InterpolationName;
  /** For points. 0 on the plane and 4326 on the globe, unless set here or by the points. */
  srid?: number;
}

/** How to make a sequence. */
export interface SequenceOptions extends CreateOptions {
  /** Whether the first instant belongs to it. True unless set. */
  lowerInc?: boolean;
  /** Whether the last instant belongs to it. True unless set. */
  upperInc?: boolean;
}

/** How to connect instants. Two that are farther apart than a limit fall in different sequences. */
export interface GapOptions extends CreateOptions {
  /** The longest time to bridge. */
  maxGap?: IntervalInput;
  /** The largest change to bridge: in the unit of the values, and in metres on the globe. */
  maxDistance?: number;
}
