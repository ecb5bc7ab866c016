// Powers of ten to 128 bits, for converting between decimal and binary. Each is computed when it is first needed.

export const LEAST_POWER = -330;
export const GREATEST_POWER = 330;

/** For each power, its leading 128 bits, rounded down: the high word, then the low word. */
const TABLE = memory.data((GREATEST_POWER - LEAST_POWER + 1) * 16, 16);

/** A number of 32-bit limbs, least first. It is long enough to keep 128 bits of 2^959 / 5^330. */
const LIMBS = 30;
const BIG = memory.data(LIMBS * 4, 8);

@inline
function limb(index: i32): u64 {
  return load<u32>(BIG + (index << 2));
}

@inline
function setLimb(index: i32, value: u64): void {
  store<u32>(BIG + (index << 2), <u32>value);
}

/** 10^n and 5^n have the same leading bits. */
function computePower(exponent: i32, entry: usize): void {
  memory.fill(BIG, 0, LIMBS * 4);
  setLimb(exponent < 0 ? LIMBS - 1 : 4, 1 << 31);
  for (let n = 0; n < abs(exponent); n++) {
    let carry: u64 = 0;
    for (let i = 0; i < LIMBS; i++) {
      if (exponent > 0) {
        carry = (carry >> 32) + limb(i) * 5;
        setLimb(i, carry);
      } else {
        carry = ((carry % 5) << 32) | limb(LIMBS - 1 - i);
        setLimb(LIMBS - 1 - i, carry / 5);
      }
    }
  }
  let top = LIMBS - 1;
  while (limb(top) == 0) top--;
  const shift = <u64>(64 - clz(limb(top)));
  for (let i = 0; i < 4; i++) {
    store<u32>(entry + ((i ^ 1) << 2), <u32>(((limb(top - i) << 32) | limb(top - i - 1)) >> shift));
  }
}

/** The address of the two words of 10^exponent. */
@inline
export function powerOfTen(exponent: i32): usize {
  const entry = TABLE + ((exponent - LEAST_POWER) << 4);
  if (load<u64>(entry) == 0) computePower(exponent, entry);
  return entry;
}

/** floor(log2(10^exponent)). */
@inline
export function binaryExponent(exponent: i32): i32 {
  return (exponent * 1741647) >> 19;
}

// prettier-ignore
const SMALL_POWERS = memory.data<u64>([
  1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000,
  1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000, 10_000_000_000_000_000,
  100_000_000_000_000_000, 1_000_000_000_000_000_000, 10_000_000_000_000_000_000,
]);

/** 10^exponent as an integer, for exponents from 0 to 19. */
@inline
export function smallPowerOfTen(exponent: i32): u64 {
  return load<u64>(SMALL_POWERS + (exponent << 3));
}

/** The upper 64 bits of a product. */
@inline
export function highProduct(a: u64, b: u64): u64 {
  const a0 = <u64>(<u32>a);
  const b0 = <u64>(<u32>b);
  const cross = (a >> 32) * b0 + ((a0 * b0) >> 32);
  return (a >> 32) * (b >> 32) + (cross >> 32) + ((a0 * (b >> 32) + <u64>(<u32>cross)) >> 32);
}
