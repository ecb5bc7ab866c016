// A test of a moving point against something that stands still, leg by leg.
import { Timeline } from '../temporal/timeline';
import { Walk } from '../temporal/walk';
import { Sweep } from './sweep';

/** Whether a leg is a stay, or the first of its stretch. */
@inline
export function continuesNone(walk: Walk, from: i32, to: i32): bool {
  return from == to || (from == 0 && walk.opens);
}

/**
 * Runs `test.visit(walk, from, to)` on each pair of rows between which the point moves, and on each row at which it
 * stays (`from == to`). The test reports to the sweep.
 */
export function sweepLegs<Test>(walk: Walk, test: Test, sweep: Sweep, timeline: Timeline): void {
  while (!timeline.isSettled && walk.next()) {
    timeline.enter(walk);
    const stays = !walk.isLinear || walk.count == 1;
    for (let row = stays ? walk.firstNew : 1; row < walk.count; row++) {
      const from = stays ? row : row - 1;
      if (continuesNone(walk, from, row)) sweep.start(walk.time(from), stays);
      test.visit(walk, from, row);
      if (sweep.hasChanges) sweep.advance();
      if (stays) sweep.mark();
    }
    if (!walk.closes) continue;
    if (!stays) sweep.mark();
    sweep.finish();
    timeline.close();
  }
}
