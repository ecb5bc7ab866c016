// Where to cut a track, and the cutting.
import { setValue, valueIn } from '../base/columns';
import { Bytes, List, Micros } from '../base/list';
import { Results } from '../base/results';
import { allocate, markScratch, releaseScratch } from '../base/scratch';
import { Block, sameValues } from '../block/block';
import { azimuthOfStep, distanceOfInstants } from '../block/distance';
import { timeAtFraction } from '../block/interpolate';
import { DEGREES_PER_RADIAN, wrapDegrees } from '../geodesy/angles';
import { Subtype } from '../layout';
import { measureSegments } from '../motion/length';
import { Cutter } from '../temporal/keep';
import { Periods } from '../temporal/periods';
import { TimeBins } from '../tiling/time-bins';

/** A sum of lengths or of turns may miss a round figure by this share of it. */
const ROUNDING: f64 = 1e-11;

/** A block for each period in which there is a value, with the indices of those periods in `ints`. */
export function cutPieces(block: Block, bounds: Micros, sides: Bytes): Results {
  const pieces = new Results();
  const periods = new Periods(bounds, sides);
  const cutter = new Cutter(block, 1);
  const subtype = min(block.subtype, Subtype.Sequence);
  for (let k = 0; k < periods.length; k++) {
    const mark = markScratch();
    const piece = cutter.piece(periods.lower(k), periods.upper(k), periods.lowerInc(k), periods.upperInc(k), subtype);
    if (piece) {
      pieces.blocks.push(piece);
      pieces.ints.push(k);
    } else releaseScratch(mark);
  }
  return pieces;
}

/** The times at which a linear block has covered each multiple of a distance, short of its whole length. */
export function timesAtDistances(block: Block, step: f64): Micros {
  const times = new List<i64>();
  const lengths = allocate(8 * <f64>block.count);
  measureSegments(block, 0, block.count - 1, lengths);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) setValue(lengths, block.last(sequence), 0);
  let covered = 0.0;
  for (let i = 0; i < block.count; i++) {
    const length = valueIn(lengths, i);
    for (let target: f64; (target = step * (times.length + 1)) < (covered + length) * (1 - ROUNDING);) {
      const fraction = target - covered < target * ROUNDING ? 0 : (target - covered) / length;
      times.push(timeAtFraction(block.time(i), block.time(i + 1), fraction));
    }
    covered += length;
  }
  return times;
}

/**
 * The instants at which the turns since the last such instant add up to an angle, left against right. Turns are taken
 * between the segments that meet, so a geodesic has none. Segments no faster than `minSpeed` have no direction.
 */
export function timesOfTurns(block: Block, degrees: f64, minSpeed: f64): Micros {
  const times = new List<i64>();
  let arrival = NaN;
  let turned = 0.0;
  for (let i = 0, last = -1; i < block.count; i++) {
    if (i > last) last = block.endOfSequence(i);
    if (i == last) continue;
    const seconds = <f64>(block.time(i + 1) - block.time(i)) / 1e6;
    if (distanceOfInstants(block, i, block, i + 1, 2) <= minSpeed * seconds) continue;
    const departure = azimuthOfStep(block, i, i + 1) * DEGREES_PER_RADIAN;
    if (!isNaN(arrival)) turned += wrapDegrees(departure - arrival);
    arrival = block.isGeodetic ? azimuthOfStep(block, i + 1, i) * DEGREES_PER_RADIAN + 180 : departure;
    if (abs(turned) < degrees * (1 - ROUNDING)) continue;
    times.push(block.time(i));
    turned = 0;
  }
  return times;
}

/** The instants whose value is not that of the one before. */
export function timesOfChanges(block: Block): Micros {
  const times = new List<i64>();
  for (let i = 1; i < block.count; i++) if (!sameValues(block, i - 1, block, i)) times.push(block.time(i));
  return times;
}

/** The starts of the bins in which a block is defined. */
export function startsOfBins(block: Block, origin: i64, step: i64, edges: Micros | null): Micros {
  const bins = new TimeBins(origin, step, edges);
  const times = bins.reachedBy(block);
  for (let k = 0; k < times.length; k++) times[k] = bins.start(times[k]);
  return times;
}
