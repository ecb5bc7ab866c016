import { Ascii } from './ascii';
import { dayOfDate, MICROS_PER_SECOND, SECONDS_PER_DAY } from './calendar';
import { smallPowerOfTen } from './powers';
import { digitAt, digits, scanDigits } from './scan-number';

/** The value of two digits, or more than 9999. */
@inline
function pairAt(at: usize): u32 {
  return max(digitAt(at), digitAt(at + 1)) > 9 ? 10000 : digitAt(at) * 10 + digitAt(at + 1);
}

/** The three fields of `NN?NN?NN`, at bits 0, 24 and 48. Negative unless it matches `zeros`, which is `00?00?00`. */
@inline
function tripleAt(at: usize, zeros: u64): i64 {
  const word = load<u64>(at) ^ zeros;
  if (((word | (word + 0x76767f76767f7676)) & 0x8080808080808080) != 0) return -1;
  return (word * 10 + (word >> 8)) & 0xff0000ff0000ff;
}

/**
 * Reads `YYYY-MM-DD HH:MM:SS[.ffffff]` with `Z`, `±HH` or `±HH:MM`, and stores it at `to`. The space may be a `T`, and
 * the offset may be missing if `utc`. Like `scanNumber`, it returns 0 for anything else.
 */
export function scanTime(at: usize, to: usize, utc: bool): usize {
  const date = tripleAt(at + 2, 0x30302d30302d3030);
  const clock = tripleAt(at + 11, 0x30303a30303a3030);
  const separator = load<u8>(at, 10);
  if ((date | clock) < 0 || (separator != Ascii.Space && separator != Ascii.UpperT)) return 0;
  const year = pairAt(at) * 100 + <u8>date;
  const month = <u32>(<u8>(date >> 24));
  const day = <u32>(date >> 48);
  const hour = <i32>(<u8>clock);
  const minute = <i32>(<u8>(clock >> 24));
  const second = <i32>(clock >> 48);
  if (year - 1 > 9998 || month - 1 > 11 || day == 0 || hour > 23 || minute > 59 || second > 59) return 0;
  const days = dayOfDate(year, month, day);
  if (day > 28 && days >= dayOfDate(year, month + 1, 1)) return 0;

  at += 19;
  let micros: i64 = 0;
  if (load<u8>(at) == Ascii.Dot) {
    const fraction = at + 1;
    at = scanDigits(fraction, 0);
    if (at == fraction || at > fraction + 6) return 0;
    micros = digits * smallPowerOfTen(<i32>(fraction + 6 - at));
  }

  let offset = 0;
  const sign = load<u8>(at);
  if (sign == Ascii.Plus || sign == Ascii.Minus) {
    const hasMinutes = load<u8>(at, 3) == Ascii.Colon;
    const hours = pairAt(at + 1);
    const minutes = hasMinutes ? pairAt(at + 4) : 0;
    if (hours > 15 || minutes > 59) return 0;
    offset = (hours * 60 + minutes) * (sign == Ascii.Plus ? 60 : -60);
    at += hasMinutes ? 6 : 3;
  } else if (sign == Ascii.UpperZ) at++;
  else if (!utc) return 0;
  const seconds = days * SECONDS_PER_DAY + ((hour * 60 + minute) * 60 + second - offset);
  store<i64>(to, seconds * MICROS_PER_SECOND + micros);
  return at;
}
