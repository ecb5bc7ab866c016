import { Floats, List } from '../base/list';

/** Rounding must not carry a share that falls exactly between two values over to the greater. */
const TIE = 1 - 1e-13;

/** Straight pieces, each of which spends its weight evenly on the values from its low end to its high end. */
@unmanaged
export class Distribution {
  private lows: Floats = new List<f64>();
  private highs: Floats = new List<f64>();
  private weights: Floats = new List<f64>();
  private seed: u32 = 1;

  clear(): void {
    this.lows.length = this.highs.length = this.weights.length = 0;
  }

  reserve(more: i32): void {
    this.lows.reserve(more);
    this.highs.reserve(more);
    this.weights.reserve(more);
  }

  @inline add(start: f64, end: f64, weight: f64): void {
    this.lows.push(min(start, end));
    this.highs.push(max(start, end));
    this.weights.push(weight);
  }

  /**
   * The least value with this share of the weight at or below it. A range that holds the answer is narrowed at random
   * ends of pieces, and a piece is set aside once it has no end inside, so the expected time is linear.
   */
  quantile(share: f64): f64 {
    let count = this.lows.length;
    let lower = Infinity;
    let upper = -Infinity;
    let total = 0.0;
    for (let i = 0; i < count; i++) {
      lower = min(lower, this.lows[i]);
      upper = max(upper, this.highs[i]);
      total += this.weights[i];
    }
    if (share == 1) return upper;
    const wanted = share * total;
    /** The weight at or below `lower`, and that which the pieces set aside spread evenly over the range. */
    let below = 0.0;
    let spread = 0.0;
    for (let i = 0; i < count; i++) if (this.highs[i] == lower) below += this.weights[i];
    if (below >= wanted * TIE) return lower;

    while (true) {
      let kept = 0;
      for (let i = 0; i < count; i++) {
        const low = this.lows[i];
        const high = this.highs[i];
        if (high <= lower || low >= upper) continue;
        if (low > lower || high < upper) this.swap(i, kept++);
        else spread += this.weights[i] * ((upper - lower) / (high - low));
      }
      count = kept;
      if (count == 0) break;

      this.seed = this.seed * 1664525 + 1013904223;
      const chosen = <i32>((<u64>this.seed * <u64>count) >> 32);
      const pivot = this.lows[chosen] > lower ? this.lows[chosen] : this.highs[chosen];
      const spreadBelow = spread * ((pivot - lower) / (upper - lower));
      const reached = below + spreadBelow + this.weightBetween(count, lower, pivot);
      if (reached >= wanted * TIE) {
        upper = pivot;
        spread = spreadBelow;
      } else {
        spread *= (upper - pivot) / (upper - lower);
        lower = pivot;
        below = reached;
      }
    }
    return wanted - below < spread ? min(lower + ((wanted - below) / spread) * (upper - lower), upper) : upper;
  }

  /** The weight of the first `count` pieces, which all end above `lower`, from there up to and including `upper`. */
  private weightBetween(count: i32, lower: f64, upper: f64): f64 {
    let weight = 0.0;
    for (let i = 0; i < count; i++) {
      const low = this.lows[i];
      const high = this.highs[i];
      if (low > upper) continue;
      weight += this.weights[i] * (low == high ? 1 : (min(high, upper) - max(low, lower)) / (high - low));
    }
    return weight;
  }

  @inline private swap(a: i32, b: i32): void {
    swapItems(this.lows, a, b);
    swapItems(this.highs, a, b);
    swapItems(this.weights, a, b);
  }
}

@inline
function swapItems(items: Floats, a: i32, b: i32): void {
  const item = items[a];
  items[a] = items[b];
  items[b] = item;
}
