// `min` and `max` for floats that are not NaN. WebAssembly's own take several steps to care for that, and a branch on
// jittering coordinates is guessed wrong half the time.

@inline
export function larger(a: f64, b: f64): f64 {
  if (ASC_FEATURE_SIMD) return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
  else return a < b ? b : a;
}

@inline
export function smaller(a: f64, b: f64): f64 {
  if (ASC_FEATURE_SIMD) return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
  else return b < a ? b : a;
}
