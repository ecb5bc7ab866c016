import { Block } from '../block/block';
import { Interpolation } from '../layout';
import { endOfLeg, floatBuilder, microsOfLeg } from './legs';
import { toleranceFor, traceBetween } from './trace';

/**
 * The mean of the past, with weights that fade by e in each `lifetime`. `at` follows it along one leg.
 * `weight` is 1 for an endless past without gaps, and dividing by it spares the start and the gaps from any bias.
 */
@unmanaged
class FadingMean {
  mean: f64 = 0;
  weight: f64 = 0;
  private start: i64 = 0;
  private value: f64 = 0;
  private slope: f64 = 0;
  /** For the last duration, which steady readings repeat: the weight of so much time, and that of a ramp over it. */
  private micros: i64 = 0;
  private gain: f64 = 0;
  private rampGain: f64 = 0;

  constructor(private lifetime: f64) {}

  fade(micros: i64): void {
    this.weight *= Math.exp(-(<f64>micros) / this.lifetime);
  }

  addReading(value: f64): void {
    this.weight += 1;
    this.mean = this.weight == 1 ? value : this.mean + (value - this.mean) / this.weight;
  }

  startLeg(block: Block, leg: i32): void {
    this.start = block.time(leg);
    this.value = block.value(leg);
    this.slope = (endOfLeg(block, leg) - this.value) / microsOfLeg(block, leg);
  }

  at(time: i64): f64 {
    this.measure(time - this.start);
    const pull = (this.value - this.mean) * this.gain + this.slope * <f64>this.micros * this.rampGain;
    return this.mean + pull / (this.weight + (1 - this.weight) * this.gain);
  }

  /** Moves to the end of the leg. */
  settle(time: i64): void {
    this.mean = this.at(time);
    this.weight += (1 - this.weight) * this.gain;
  }

  private measure(micros: i64): void {
    if (micros == this.micros) return;
    const x = <f64>micros / this.lifetime;
    this.micros = micros;
    this.gain = -Math.expm1(-x);
    // The closed form cancels for a short time.
    this.rampGain = x < 1e-3 ? x * (1.0 / 2 - x * (1.0 / 6 - x * (1.0 / 24 - x / 120))) : 1 - this.gain / x;
  }
}

/** Each reading of a discrete block weighs the same. A tolerance of 0 asks for the default. */
export function exponentialSmoothing(block: Block, halfLife: i64, askedTolerance: f64): Block {
  const lifetime = <f64>halfLife / Math.LN2;
  const spread = block.maximum(0) - block.minimum(0);
  const tolerance = toleranceFor(askedTolerance, spread);
  const curve = new FadingMean(lifetime);
  const out = floatBuilder(block.isDiscrete ? Interpolation.Discrete : Interpolation.Linear, block.count + 4096);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    if (first > 0) curve.fade(block.time(first) - block.time(first - 1));
    if (block.isDiscrete) curve.addReading(block.value(first));
    // So little is left of the past that the first microsecond outweighs it a million million times.
    else if (curve.weight * lifetime < 1e-12) {
      curve.weight = 0;
      curve.mean = block.value(first);
    }
    out.open(block.lowerInc(sequence));
    out.push(block.time(first), curve.mean);
    for (let leg = first, last = block.last(sequence); leg < last; leg++) {
      const end = block.time(leg + 1);
      curve.startLeg(block, leg);
      // The mean moves no faster than the spread in each weighted lifetime.
      if (spread * microsOfLeg(block, leg) > 2 * tolerance * curve.weight * lifetime) {
        traceBetween<FadingMean>(out, curve, block.time(leg), curve.mean, end, curve.at(end), tolerance);
      }
      curve.settle(end);
      out.push(end, curve.mean);
    }
    out.close(block.upperInc(sequence));
  }
  return out.finish(block.subtype)!;
}
