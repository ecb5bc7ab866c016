// A test of a moving point against something that stands still, leg by leg.
import { Timeline } from '../temporal/timeline';
import { Walk } from '../temporal/walk';
import { Sweep } from './sweep';

/**
 * Runs `test.visit(walk, from, to, starts)` on each pair of rows between which the point moves, and on each row at which it
 * stays (`from == to`). `starts` says that the leg continues no other. The test reports to the sweep.
 */
export function sweepLegs<Test>(walk: Walk, test: Test, sweep: Sweep, timeline: Timeline): void {
  while (!timeline.isSettled && walk.next()) {
    timeline.enter(walk);
    const stays = !walk.isLinear || walk.count == 1;
    for (let row = stays ? walk.firstNew : 1; row < walk.count; row++) {
      const from = stays ? row : row - 1;
      const starts = stays || (from == 0 && walk.opens);
      if (starts) sweep.start(walk.time(from), stays);
      test.visit(walk, from, row, starts);
      if (sweep.hasChanges) sweep.advance();
      if (stays) sweep.mark();
    }
    if (!walk.closes) continue;
    if (!stays) sweep.mark();
    sweep.finish();
    timeline.close();
  }
}
