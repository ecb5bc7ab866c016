import { toMillis } from '../../time/timestamp.js';
import type { Track } from '../../tracks/track.js';
import { quoteCell } from '../cells/formula.js';
import { type FileLayout, fixesOf, isoTime, propertyText, type TrackWriter } from '../fixes.js';
import { escapeName, OWN_HEADERS } from '../layouts/own-columns.js';
import { encodeDeltas } from '../polyline.js';

const FIXES_IN_A_PIECE = 4096;

/** Any value as a cell that a spreadsheet does not run. */
export const csvCell = (value: unknown): string =>
  typeof value === 'number' ? String(value) : quoteCell(propertyText(value));

const propertyCells = ({ properties }: Track, names: string[]): string =>
  names.map((name) => `,${Object.hasOwn(properties, name) ? csvCell(properties[name]) : ''}`).join('');

/** A property that has the name of a measure gets an underscore. */
function headerRow(fixed: string[], optional: string[], others: string[]): string {
  const names = new Set([...fixed, ...optional]);
  for (const other of others) {
    let name = escapeName(other, fixed);
    while (names.has(name)) name += '_';
    names.add(name);
  }
  return `${[...names].map(csvCell).join(',')}\n`;
}

function* rowsOfFixes(track: Track, { measures, properties, hasZ, hasSegments }: FileLayout): Generator<string> {
  const fixes = fixesOf(track);
  const [x, y, z] = fixes.coordinates;
  const byName = new Map(fixes.measures);
  const columns = measures.map((name) => byName.get(name));
  const [id, fixed] = [csvCell(track.id), propertyCells(track, properties)];
  for (const [segment, [first, end]] of fixes.segments.entries()) {
    for (let i = first; i < end; i++) {
      let row = `${id},${isoTime(fixes.times[i])},${x[i]},${y[i]}`;
      if (hasZ) row += `,${z?.[i] ?? ''}`;
      if (hasSegments) row += `,${segment + 1}`;
      for (const values of columns) row += `,${csvCell(values?.[i])}`;
      yield `${row}${fixed}\n`;
    }
  }
}

/** A row for each fix. */
export function csvWriter(layout: FileLayout): TrackWriter {
  const { measures, properties, hasZ, hasSegments, geodetic } = layout;
  const optional = [...(hasZ ? ['z'] : []), ...(hasSegments ? ['track_segment'] : [])];
  const head = headerRow(geodetic ? OWN_HEADERS.degrees : OWN_HEADERS.plane, optional, [...measures, ...properties]);
  return { head, separator: '', tail: '', write: (track) => rowsOfFixes(track, layout) };
}

/** A long cell comes in pieces, and is quoted whatever it holds. */
function* encodedCell(columns: Float64Array[]): Generator<string> {
  const { length } = columns[0];
  if (length <= FIXES_IN_A_PIECE) return yield quoteCell(encodeDeltas(columns));
  yield `"${quoteCell(encodeDeltas(columns, 0, 1)).replaceAll('"', '')}`;
  for (let first = 1; first < length; first += FIXES_IN_A_PIECE)
    yield encodeDeltas(columns, first, Math.min(first + FIXES_IN_A_PIECE, length));
  yield '"';
}

function* rowsOfPolylines(track: Track, properties: string[], precision: number): Generator<string> {
  const scale = Number(`1e${precision}`);
  const scaled = (degrees: number): number => Math.sign(degrees) * Math.round(Math.abs(degrees) * scale);
  const { times, coordinates, segments } = fixesOf({ ...track, measures: {} });
  for (const [first, end] of segments) {
    const [x, y] = coordinates.map((column) => column.subarray(first, end).map(scaled));
    yield `${csvCell(track.id)},${isoTime(times[first])},`;
    yield* encodedCell([y, x]);
    yield ',';
    yield* encodedCell([x.map((_, i) => Math.round(toMillis(times[first + i] - times[first])))]);
    yield `,${precision}${propertyCells(track, properties)}\n`;
  }
}

/** A row for each sequence: its positions as an encoded polyline, and its milliseconds since the start likewise. */
export function polylineWriter({ properties }: FileLayout, precision: number): TrackWriter {
  const head = headerRow(OWN_HEADERS.polyline, [], properties);
  return { head, separator: '', tail: '', write: (track) => rowsOfPolylines(track, properties, precision) };
}
