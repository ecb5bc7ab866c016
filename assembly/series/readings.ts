import { invalid } from '../base/errors';
import { Floats, Micros } from '../base/list';
import { convertMilliseconds } from '../temporal/construct';

/** Epoch milliseconds as microseconds. */
export function microsOfMilliseconds(times: Floats): Micros {
  for (let i = 0; i < times.length; i++)
    if (!isFinite(times[i])) invalid('Expected times[%n] to be a time, got %n', i, times[i]);
  convertMilliseconds(times.data, times.length);
  return changetype<Micros>(times);
}
