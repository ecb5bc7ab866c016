// What floating point loses in one operation, exactly.

/** 2^27 + 1, which cuts a double into halves whose products are exact. */
const SPLITTER: f64 = 134217729;

/** What rounding took from `sum`, which is `a + b`. */
@inline
export function roundingOfSum(a: f64, b: f64, sum: f64): f64 {
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** What rounding takes from `a * b`. */
export function roundingOfProduct(a: f64, b: f64): f64 {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (a * b - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}
