// Reads what an STBox is made of, from text, from corners or from a GeoJSON bbox.
import { expected, invalid } from '../../bindings/error.js';
import { finiteNumber, itemsOf, optionalFlag, optionsOf } from '../base/arguments.js';
import { type Period, TIMES, type TimesInput } from '../spans/periods.js';
import { readSpan } from '../spans/span-cuts.js';
import { boundingSpan } from '../spans/spans.js';
import type { Scanner } from '../text/scanner.js';
import { SPACE } from './box.js';
import { readSrid } from './srid.js';

/** What an `STBox` is to hold: two corners, times, or both. */
export interface STBoxParts {
  /** `[x, y]` or `[x, y, z]`. */
  min?: readonly number[];
  /** The opposite corner. */
  max?: readonly number[];
  /**
   * In place of the corners, GeoJSON's `[west, south, east, north]`, or the six numbers with heights. It makes a
   * geodetic box, which reaches over the antimeridian if west is above east.
   */
  bbox?: readonly number[];
  /** The box lasts from the first of these times to the last. */
  period?: TimesInput;
  /** The default is 4326 for a geodetic box, and else 0, which means unknown. */
  srid?: number;
  /** Whether x and y are longitude and latitude. */
  geodetic?: boolean;
}

type Checked = [corners: number[][] | null, period: Period | null, srid: number | undefined, isGeodetic: boolean];

function readCorner(scanner: Scanner, dimensions: number): number[] {
  const point = SPACE.slice(0, dimensions).map((_, k) => {
    scanner.expect(k === 0 ? '(' : ',');
    return scanner.number();
  });
  scanner.expect(')');
  return point;
}

function readCorners(scanner: Scanner, dimensions: number): number[][] {
  scanner.expect('(');
  const first = readCorner(scanner, dimensions);
  scanner.accept(',');
  const second = readCorner(scanner, dimensions);
  scanner.expect(')');
  return [first, second];
}

export function readSTBox(scanner: Scanner, zone?: string): Checked {
  const srid = readSrid(scanner);
  const isGeodetic = scanner.acceptWord('geod');
  if (!scanner.acceptWord('stbox')) throw scanner.unexpected('"STBOX" or "GEODSTBOX"');
  const dimensions = scanner.acceptWord('x') ? 2 : scanner.acceptWord('z') ? 3 : 0;
  const hasT = scanner.acceptWord('t');
  if (!dimensions && !hasT) throw scanner.unexpected('"X", "Z", "T", "XT" or "ZT"');
  if (hasT) scanner.expect('(');
  const corners = dimensions ? readCorners(scanner, dimensions) : null;
  if (corners && hasT) scanner.accept(',');
  const period = hasT ? TIMES.span(readSpan(TIMES, scanner, zone)) : null;
  if (hasT) scanner.expect(')');
  return [corners, period, srid, isGeodetic];
}

function checkedCorners(min: Iterable<number>, max: Iterable<number>): number[][] {
  const corners = [min, max].map((point) => itemsOf(point, 'a corner as [x, y]').map((x) => finiteNumber(x)));
  const [first, second] = corners.map(({ length }) => length);
  if (first === second && (first === 2 || first === 3)) return corners;
  throw invalid(`Both corners need two coordinates or both three, but they have ${first} and ${second}`);
}

function cornersOfBbox(bbox: Iterable<number>): number[][] {
  const numbers = itemsOf(bbox, 'a bbox as [west, south, east, north]').map((x) => finiteNumber(x));
  if (numbers.length !== 4 && numbers.length !== 6) throw invalid(`A bbox has 4 or 6 numbers, got ${numbers.length}`);
  const [min, max] = [numbers.slice(0, numbers.length / 2), numbers.slice(numbers.length / 2)];
  if (min[1] > max[1] || min[1] < -90 || max[1] > 90) {
    throw invalid(`A bbox has its south and then its north, from -90 to 90, got ${min[1]} and ${max[1]}`);
  }
  if (min[0] > max[0]) max[0] += 360;
  return [min, max];
}

export function checkedParts(input: STBoxParts, zone?: string): Checked {
  const parts = optionsOf(input, ['min', 'max', 'bbox', 'period', 'srid', 'geodetic']);
  const { min, max, bbox, period: time, srid } = parts;
  const [hasCorners, hasBbox] = [min !== undefined || max !== undefined, bbox !== undefined];
  if (hasCorners && hasBbox) throw invalid('A box takes either a bbox or its corners, not both');
  if (!hasCorners && !hasBbox && time === undefined) {
    throw expected('the text of an STBox, or { min, max, period }', input);
  }
  const geodetic = optionalFlag(parts.geodetic, 'geodetic', hasBbox);
  if (hasBbox && !geodetic) throw invalid('A bbox makes a geodetic box: give min and max for a planar one');
  const corners = hasBbox
    ? cornersOfBbox(bbox as number[])
    : hasCorners
      ? checkedCorners(min as number[], max as number[])
      : null;
  return [corners, time === undefined ? null : boundingSpan(TIMES, time, zone), srid, geodetic];
}
