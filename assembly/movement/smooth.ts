// A Kalman smoother for a point whose velocity takes a random walk. Each axis is on its own, with a position and a
// velocity. Variances are in units of the variance of a fix.
import { setValue, slot, valueIn } from '../base/columns';
import { List } from '../base/list';
import { Block } from '../block/block';
import { Position } from '../block/position';
import { cartesianColumns, SQUASH } from '../geodesy/cartesian';
import { fromVector } from '../geodesy/sphere';
import { editable, rebuilt } from '../temporal/reshape';

@inline
function secondsBefore(block: Block, index: i32): f64 {
  return <f64>(block.time(index) - block.time(index - 1)) / 1e6;
}

/**
 * Smooths the items `first` to `last` of a column in place. The filter starts from the first two fixes alone, assuming
 * nothing before them. The pass back is Bryson and Frazier's, which inverts no matrix. `steps` has three items a fix.
 */
function smoothAxis(block: Block, values: usize, first: i32, last: i32, drift: f64, steps: usize): void {
  const opening = secondsBefore(block, first + 1);
  let position = valueIn(values, first + 1);
  let velocity = (position - valueIn(values, first)) / opening;
  let variance = 1.0;
  let covariance = 1 / opening;
  // The variance of the velocity once the position is known. In this form no step subtracts.
  let rest = covariance * covariance + (drift * opening) / 3;
  for (let i = first + 2; i <= last; i++) {
    const dt = secondsBefore(block, i);
    const noise = drift * dt;
    const ofVelocity = rest + (covariance * covariance) / variance;
    const spread = variance + covariance * dt + (ofVelocity * dt * dt) / 3;
    const determinant = variance * rest + noise * (spread + (noise * dt * dt) / 12);
    variance += dt * (2 * covariance + dt * (ofVelocity + noise / 3));
    covariance += dt * (ofVelocity + noise / 2);
    rest = determinant / variance;

    const weight = 1 / (variance + 1);
    const surprise = valueIn(values, i) - position - velocity * dt;
    variance *= weight;
    covariance *= weight;
    position += velocity * dt + variance * surprise;
    velocity += covariance * surprise;
    setValue(steps, 3 * i, surprise * weight);
    setValue(steps, 3 * i + 1, variance);
    setValue(steps, 3 * i + 2, covariance);
  }
  // How the later fixes pull on the position and on the velocity.
  let pull = 0.0;
  let torque = 0.0;
  for (let i = last; i > first + 1; i--) {
    const error = valueIn(steps, 3 * i) - valueIn(steps, 3 * i + 1) * pull - valueIn(steps, 3 * i + 2) * torque;
    setValue(values, i, valueIn(values, i) - error);
    pull += error;
    torque += pull * secondsBefore(block, i);
  }
  setValue(values, first + 1, valueIn(values, first + 1) + pull + torque / opening);
  setValue(values, first, valueIn(values, first) - torque / opening);
}

/** `drift` is the variance that the velocity gains in a second, over the variance of a fix. */
export function smoothPath(block: Block, drift: f64): Block {
  const count = block.count;
  const copy = editable(block);
  const columns = cartesianColumns(copy);
  const steps = List.sized<f64>(3 * count).data;
  for (let last = -1; last + 1 < count;) {
    const first = last + 1;
    last = block.endOfSequence(first);
    if (last - first < 2) continue;
    for (let axis = 0; axis < block.dims + <i32>block.isGeodetic; axis++) {
      smoothAxis(block, axis == 3 ? copy.column(2) : slot(columns, axis * count), first, last, drift, steps);
    }
    if (!block.isGeodetic) continue;
    const place = new Position();
    for (let i = first; i <= last; i++) {
      fromVector(valueIn(columns, i), valueIn(columns, count + i), valueIn(columns, 2 * count + i) / SQUASH, place);
      setValue(copy.column(0), i, place.x);
      setValue(copy.column(1), i, place.y);
    }
  }
  return rebuilt(copy, block, block.baseType, block.dims, block.srid);
}
