export const enum Ascii {
  Space = 0x20,
  Quote = 0x22,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Colon = 0x3a,
  Semicolon = 0x3b,
  At = 0x40,
  UpperT = 0x54,
  UpperZ = 0x5a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerA = 0x61,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerT = 0x74,
  LowerZ = 0x7a,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

/** Or-ing a letter with this gives its lower case. */
export const LOWER_CASE = 0x20;

/** Eight "0" characters. */
export const ZEROS: u64 = 0x3030303030303030;

@inline
export function put(out: usize, character: i32): usize {
  store<u8>(out, character);
  return out + 1;
}

export function putWord(out: usize, word: string): usize {
  for (let i = 0; i < word.length; i++) out = put(out, load<u16>(changetype<usize>(word) + (i << 1)));
  return out;
}
