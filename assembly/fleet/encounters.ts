// The exact tests of two tracks, on the legs alone that may be near.
import { Micros } from '../base/list';
import { Results } from '../base/results';
import { Block } from '../block/block';
import { Question, Subtype } from '../layout';
import { nearestBetween, whenNear } from '../spatial/pair';
import { periodsOf } from '../temporal/periods';
import { Timeline } from '../temporal/timeline';
import { Walk } from '../temporal/walk';
import { Margins, timesOfLegsNear } from './legs';
import { legsDuring } from './pieces';

/**
 * When two tracks are within a distance, in the form of `periodsOf`; null if never. They must be farther apart outside
 * the windows. `times` ends with that of the nearest approach, and `floats` has its distance and x, y and z of both.
 */
export function encounterIn(a: Block, b: Block, windows: Micros, distance: f64): Results | null {
  const legsOfA = legsDuring(a, windows);
  const legsOfB = legsDuring(b, windows);
  if (!legsOfA || !legsOfB) return null;
  const timeline = new Timeline(Question.At);
  whenNear(new Walk(legsOfA, legsOfB), distance, false, timeline);
  const near = timeline.keep(legsOfA, Subtype.SequenceSet);
  if (!near) return null;
  const encounter = periodsOf(near);
  const nearest = nearestBetween(new Walk(legsOfA, legsOfB));
  encounter.times.push(nearest.time);
  nearest.addFloats(encounter.floats);
  return encounter;
}

/** The legs of `a` that may come within the margins of `b`, at times that differ by at most `lag`. */
export function legsNear(a: Block, b: Block, lag: i64, marginX: f64, marginY: f64): Block | null {
  return legsDuring(a, timesOfLegsNear(a, b, lag, new Margins(a.isGeodetic, marginX, marginY)));
}
