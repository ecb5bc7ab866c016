// MobilityDB 1.3's WKB for boxes. They have no type code: flags follow the byte order, then what they announce.
//
//   tbox:  period | span of values
//   stbox: SRID: i32 | period | the least and the greatest of x, of y and of z
import { WkbFlag } from '../../bindings/layout.js';
import type { Kind, Scale } from '../spans/domain.js';
import { FLOATS, type FloatSpan, INTS, type IntSpan } from '../spans/numbers.js';
import { type Period, TIMES } from '../spans/periods.js';
import { readTypedSpan, writeCollection } from '../spans/wkb.js';
import { type WkbReader, type WkbWriter } from '../binary/wkb.js';
import type { Sides } from './box.js';

const HAS_X = 1;
const HAS_T = 2;

const axisFlags = ({ x, z, t }: Sides): number => (x ? HAS_X : 0) | (t ? HAS_T : 0) | (z ? WkbFlag.Z : 0);

export function writeTBox(writer: WkbWriter, sides: Sides): void {
  writer.byte(axisFlags(sides));
  for (const span of [sides.t, sides.x]) if (span) writeCollection(writer, span);
}

export function writeSTBox(writer: WkbWriter, sides: Sides, srid: number, isGeodetic: boolean): void {
  writer.byte(axisFlags(sides) | (isGeodetic ? WkbFlag.Geodetic : 0) | (srid ? WkbFlag.Srid : 0));
  if (srid) writer.int32(srid);
  if (sides.t) writeCollection(writer, sides.t);
  for (const span of [sides.x, sides.y, sides.z] as (FloatSpan | null)[]) {
    if (span) for (const bound of [span.lower, span.upper]) writer.float(bound);
  }
}

export function readTBoxParts(reader: WkbReader): [values: IntSpan | FloatSpan | null, period: Period | null] {
  const flags = reader.flags(HAS_X | HAS_T);
  if (flags === 0) throw reader.badFlags(flags);
  const period = flags & HAS_T ? readTypedSpan(reader, TIMES) : null;
  const values = flags & HAS_X ? readTypedSpan(reader, ...([INTS, FLOATS] as unknown[] as Scale<Kind>[])) : null;
  return [values as IntSpan | FloatSpan | null, period];
}

export function readSTBoxParts(
  reader: WkbReader,
): [corners: number[][] | null, period: Period | null, srid: number | undefined, geodetic: boolean] {
  const flags = reader.flags(HAS_X | HAS_T | WkbFlag.Z | WkbFlag.Geodetic | WkbFlag.Srid);
  if (!(flags & HAS_X) && (flags & (HAS_T | WkbFlag.Z)) !== HAS_T) throw reader.badFlags(flags);
  const srid = flags & WkbFlag.Srid ? reader.int32() : undefined;
  const period = flags & HAS_T ? readTypedSpan(reader, TIMES) : null;
  const [min, max]: number[][] = [[], []];
  for (let axes = flags & WkbFlag.Z ? 3 : flags & HAS_X ? 2 : 0; axes > 0; axes--) {
    const [least, greatest] = [reader.float(), reader.float()];
    if (least > greatest) throw reader.error(`the box ends at ${greatest}, before it starts at ${least}`);
    min.push(least);
    max.push(greatest);
  }
  return [flags & HAS_X ? [min, max] : null, period, srid, (flags & WkbFlag.Geodetic) !== 0];
}
