// The two steps of every codec here. Both may write up to 15 bytes too many, which the next step overwrites.

@inline
function copy16(to: usize, from: usize): void {
  if (ASC_FEATURE_SIMD) v128.store(to, v128.load(from));
  else memory.copy(to, from, 16);
}

@inline
export function copyLiteral(to: usize, from: usize, length: usize): void {
  copy16(to, from);
  for (let i: usize = 16; i < length; i += 16) copy16(to + i, from + i);
}

/** Repeats what lies `distance` back, which may overlap what is written. */
@inline
export function copyMatch(to: usize, distance: usize, length: usize): void {
  const from = to - distance;
  if (distance >= 16 || distance >= length) copyLiteral(to, from, length);
  else if (distance >= 8) for (let i: usize = 0; i < length; i += 8) store<u64>(to + i, load<u64>(from + i));
  else for (let i: usize = 0; i < length; i++) store<u8>(to + i, load<u8>(from + i));
}
