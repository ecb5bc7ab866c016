import type { Track } from '../../tracks/track.js';
import type { Value } from '../collect/columns.js';
import { fixesOf, isoTime, propertyText } from '../fixes.js';

const HEADER = `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="tempoint" xmlns="http://www.topografix.com/GPX/1/1" xmlns:tempoint="urn:tempoint:gpx:1" \
xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v1">
`;

/** The elements of a track that hold text, and those of Garmin's extension that hold numbers, in their schemas' order. */
const TRACK_TEXTS = ['cmt', 'desc', 'src', 'type'];
const GARMIN_NUMBERS = ['atemp', 'wtemp', 'depth', 'hr', 'cad'];

/** XML has no way to write most control characters, so they become the replacement character. */
const escaped = (text: string): string =>
  text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** GPX's decimals have no exponent. */
const decimal = (value: number): string => (value !== 0 && Math.abs(value) < 1e-6 ? value.toFixed(20) : String(value));

const element = (name: string, content: string): string => (content === '' ? '' : `<${name}>${content}</${name}>`);

const namedValue = ([name, value]: [string, unknown]): string =>
  value == null ? '' : `<tempoint:value name="${escaped(name)}">${escaped(propertyText(value))}</tempoint:value>`;

function* writeTrack(track: Track): Generator<string> {
  const { times, coordinates, segments, measures } = fixesOf(track);
  const [x, y, z] = coordinates;
  const properties = new Map(Object.entries(track.properties));
  const texts = TRACK_TEXTS.map((name) => element(name, escaped(propertyText(properties.get(name)))));
  const others = [...properties].filter(([name]) => !TRACK_TEXTS.includes(name));
  yield `<trk>${element('name', escaped(track.id))}${texts.join('')}${element('extensions', others.map(namedValue).join(''))}\n`;

  const rest = new Map(measures);
  const takeNumbers = (name: string): (Value | null)[] | undefined => {
    const values = rest.get(name);
    return values?.some((value) => typeof value === 'number') && rest.delete(name) ? values : undefined;
  };
  const elevations = z ?? takeNumbers('elevation');
  const garmin = GARMIN_NUMBERS.map(takeNumbers);
  const number = (name: string, value: unknown): string =>
    typeof value === 'number' ? element(name, decimal(value)) : '';
  for (const [first, end] of segments) {
    yield '<trkseg>\n';
    for (let i = first; i < end; i++) {
      const sensors = GARMIN_NUMBERS.map((name, k) => number(`gpxtpx:${name}`, garmin[k]?.[i])).join('');
      const values = [...rest].map(([name, column]) => namedValue([name, column[i]])).join('');
      const extensions = element('extensions', element('gpxtpx:TrackPointExtension', sensors) + values);
      yield `<trkpt lat="${decimal(y[i])}" lon="${decimal(x[i])}">${number('ele', elevations?.[i])}<time>${isoTime(times[i])}</time>${extensions}</trkpt>\n`;
    }
    yield '</trkseg>\n';
  }
  yield '</trk>\n';
}

export function* writeGpx(tracks: readonly Track[]): Generator<string> {
  yield HEADER;
  for (const track of tracks) yield* writeTrack(track);
  yield '</gpx>\n';
}
