import { nonNegativeNumber } from '../../base/arguments.js';
import type { IntervalInput } from '../../time/interval.js';
import { TNumber } from '../tnumber.js';
import { apartInSpace, apartInTime, withinDistance } from './simplify.js';
import { atStops } from './stops.js';

/** Fewer instants for a float, and where it rests. Only `minDistSimplify` changes a value that is not linear. */
export abstract class FloatAnalysis<Self> extends TNumber<Self> {
  /** With only the instants that it takes to stay within a difference of this value at every time. */
  douglasPeuckerSimplify(difference: number): Self {
    return this.derive(withinDistance(this.block, difference, false));
  }

  /** Like `douglasPeuckerSimplify`, with the same bound, but it chooses instants in one pass from the start. */
  maxDistSimplify(difference: number): Self {
    return this.derive(withinDistance(this.block, difference, true));
  }

  /** Without the instants that differ by at most this much from the last one kept. */
  minDistSimplify(difference: number): Self {
    return this.derive(apartInSpace(this.block, difference));
  }

  /** Without the instants that come at most this long after the last one kept. */
  minTimeDeltaSimplify(duration: IntervalInput): Self {
    return this.derive(apartInTime(this.block, duration));
  }

  /** The stretches that stay within a range of some width for a least duration. It needs linear interpolation. */
  stops(width = 0, minDuration: IntervalInput = 0): Self | null {
    return this.deriveOrNull(atStops(this.block, nonNegativeNumber(width, 'a width'), minDuration));
  }
}
