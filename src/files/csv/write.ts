import type { Track } from '../../tracks/track.js';
import { toMillis } from '../../time/timestamp.js';
import { guardFormula } from '../cells/formula.js';
import { fixesOf, isGeodetic, isoTime, propertyText } from '../fixes.js';
import { encodeDeltas } from '../polyline.js';

/** Quotes around any usual separator keep a cell whole in spreadsheets of every locale. */
function cell(value: unknown): string {
  if (typeof value === 'number') return String(value);
  const text = guardFormula(propertyText(value));
  return /[",;\t|\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const namesIn = (tracks: readonly Track[], part: 'properties' | 'measures'): string[] => [
  ...new Set(tracks.flatMap((track) => Object.keys(track[part]))),
];

const propertyCells = ({ properties }: Track, names: string[]): string =>
  names.map((name) => `,${Object.hasOwn(properties, name) ? cell(properties[name]) : ''}`).join('');

function header(names: string[]): string {
  const distinct = new Set<string>();
  for (let name of names) {
    while (distinct.has(name)) name += '_';
    distinct.add(name);
  }
  return `${[...distinct].map(cell).join(',')}\n`;
}

/** A row for each fix. The fixed columns have the names that a reader prefers above all others. */
export function* writeCsv(tracks: readonly Track[]): Generator<string> {
  const [properties, measures] = [namesIn(tracks, 'properties'), namesIn(tracks, 'measures')];
  const hasZ = tracks.some(({ path }) => path.block.dims > 2);
  const hasSegments = tracks.some(({ path: { block } }) => !block.isDiscrete && block.sequenceCount > 1);
  const position = tracks.every(isGeodetic) ? ['longitude', 'latitude'] : ['x', 'y'];
  yield header([
    'track_id',
    'timestamp',
    ...position,
    ...(hasZ ? ['z'] : []),
    ...(hasSegments ? ['track_segment'] : []),
    ...measures,
    ...properties,
  ]);
  for (const track of tracks) {
    const fixes = fixesOf(track);
    const [x, y, z] = fixes.coordinates;
    const byName = new Map(fixes.measures);
    const columns = measures.map((name) => byName.get(name));
    const [id, fixed] = [cell(track.id), propertyCells(track, properties)];
    for (const [segment, [first, end]] of fixes.segments.entries()) {
      for (let i = first; i < end; i++) {
        let row = `${id},${isoTime(fixes.times[i])},${x[i]},${y[i]}`;
        if (hasZ) row += `,${z?.[i] ?? ''}`;
        if (hasSegments) row += `,${segment + 1}`;
        for (const values of columns) row += `,${cell(values?.[i])}`;
        yield `${row}${fixed}\n`;
      }
    }
  }
}

/** A row for each sequence: its positions as an encoded polyline, and its milliseconds since the start likewise. */
export function* writePolylines(tracks: readonly Track[], precision: number): Generator<string> {
  const properties = namesIn(tracks, 'properties');
  yield header(['track_id', 'timestamp', 'polyline', 'polyline_times', 'polyline_precision', ...properties]);
  const scale = Number(`1e${precision}`);
  const scaled = (degrees: number): number => Math.sign(degrees) * Math.round(Math.abs(degrees) * scale);
  for (const track of tracks) {
    const { times, coordinates, segments } = fixesOf({ ...track, measures: {} });
    for (const [first, end] of segments) {
      const [x, y] = coordinates.map((column) => column.subarray(first, end).map(scaled));
      const offsets = Array.from(times.subarray(first, end), (time) => Math.round(toMillis(time - times[first])));
      const cells = [track.id, isoTime(times[first]), encodeDeltas([y, x]), encodeDeltas([offsets]), precision];
      yield `${cells.map(cell).join(',')}${propertyCells(track, properties)}\n`;
    }
  }
}
