// Writes a function of time from what it is around each time where it may bend or jump.
import { Builder } from '../block/builder';
import { Position } from '../block/position';

/** The function just before a time, at it and just after it. Each is null where it is not defined. */
export function traceJump(
  out: Builder,
  time: i64,
  before: Position | null,
  at: Position | null,
  after: Position | null,
): void {
  // The builder joins again whichever of the three agree.
  if (before) {
    out.pushPosition(time, before);
    out.close(false);
  }
  if (at) {
    out.open(true);
    out.pushPosition(time, at);
    out.close(true);
  }
  if (after) {
    out.open(false);
    out.pushPosition(time, after);
  }
}
