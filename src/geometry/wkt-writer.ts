import { decimalPlaces, formatNumber } from '../text/numbers.js';
import { withinStringLimit } from '../text/strings.js';
import { type Coordinates, type Described, NESTING, type Shape } from './shape.js';

/** WKT as PostGIS writes it. The extended form has the SRID, and tags only those dimensions that cannot be counted. */
export function writeWkt({ shape, srid, hasZ, hasM }: Described, extended: boolean, maxDecimals?: number): string {
  if (maxDecimals !== undefined) decimalPlaces(maxDecimals);
  const isoTag = hasZ || hasM ? ` ${hasZ ? 'Z' : ''}${hasM ? 'M' : ''} ` : '';
  const tag = extended ? (hasM && !hasZ ? 'M' : '') : isoTag;
  const list = (items: string[]): string =>
    items.length === 0 ? 'EMPTY' : withinStringLimit(() => `(${items.join(',')})`);
  const position = (values: number[]): string => values.map((value) => formatNumber(value, maxDecimals)).join(' ');

  function coordinates(items: Coordinates, nesting: number, enclosed: boolean): string {
    if (items.length === 0) return 'EMPTY';
    if (nesting > 0) return list(items.map((item) => coordinates(item as Coordinates, nesting - 1, enclosed)));
    return enclosed ? `(${position(items as number[])})` : position(items as number[]);
  }

  function write(part: Shape): string {
    const enclosed = part.type === 'Point' || (part.type === 'MultiPoint' && !extended);
    const body =
      part.type === 'GeometryCollection'
        ? list(part.geometries.map(write))
        : coordinates(part.coordinates, NESTING[part.type], enclosed);
    const name = (part.wktName ?? part.type.toUpperCase()) + tag;
    return body === 'EMPTY' ? `${name.trimEnd()} EMPTY` : name + body;
  }

  return (extended && srid !== 0 ? `SRID=${srid};` : '') + write(shape);
}
