// Writes GPX 1.1. What its elements and Garmin's cannot hold exactly goes in elements of tempoint's own.
import { describe, invalid } from '../../../bindings/error.js';
import type { Track } from '../../tracks/track.js';
import { typedValue } from '../collect/columns.js';
import { fixesOf, isoTime, propertyText, stepMeasures, toJson, type TrackWriter } from '../fixes.js';

const HEADER = `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="tempoint" xmlns="http://www.topografix.com/GPX/1/1" xmlns:tempoint="urn:tempoint:gpx:1" \
xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v1">
`;

/** The elements of a track that hold text, in the schema's order. */
const TRACK_TEXTS = ['cmt', 'desc', 'src', 'type'];

const isNumber = (value: unknown): value is number => typeof value === 'number';
const isWhole = (least: number, most: number) => (value: unknown) =>
  Number.isInteger(value) && Number(value) >= least && Number(value) <= most;

/** The elements of Garmin's extension in its schema's order, with the values it allows, and FIT's name for the same. */
const GARMIN: { element: string; allows: (value: unknown) => boolean; alias?: string }[] = [
  { element: 'atemp', allows: isNumber, alias: 'temperature' },
  { element: 'wtemp', allows: isNumber, alias: 'water_temperature' },
  { element: 'depth', allows: isNumber },
  { element: 'hr', allows: isWhole(1, 255), alias: 'heart_rate' },
  { element: 'cad', allows: isWhole(0, 254), alias: 'cadence' },
];

/** The measures that go in those elements. */
const sensorsOf = ({ measures }: Track): ((typeof GARMIN)[number] & { name: string })[] =>
  GARMIN.flatMap((sensor) => {
    const name = [sensor.element, sensor.alias].find((known) => known && Object.hasOwn(measures, known));
    return name === undefined ? [] : [{ ...sensor, name }];
  });

/** XML has no way to write most control characters, so they become the replacement character. */
const escaped = (text: string): string =>
  text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** GPX's decimals have no exponent, and validators take about 24 digits. */
const decimal = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-6 ? value.toFixed(23).replace(/\.?0+$/, '') : String(value);

const isDecimal = (value: unknown): value is number =>
  isNumber(value) && Math.abs(value) < 1e21 && Number(decimal(value)) === value;

/** GPX has longitudes from -180 to just below 180. */
const longitude = (degrees: number): number =>
  degrees >= -180 && degrees < 180 ? degrees : degrees - 360 * Math.floor((degrees + 180) / 360);

const element = (name: string, content: string): string => (content === '' ? '' : `<${name}>${content}</${name}>`);

/** Whether the bare text of a value reads back as that value. */
function speaksForItself(value: unknown): boolean {
  const text = propertyText(value);
  return text === text.trim() && value !== null && typedValue(text) === value;
}

function namedValue(name: string, value: unknown): string {
  const type = speaksForItself(value) ? '' : typeof value === 'string' ? 'text' : 'json';
  const text: string | undefined = type === 'json' ? toJson(value) : String(value);
  if (text === undefined) return '';
  return `<tempoint:value name="${escaped(name)}"${type && ` type="${type}"`}>${escaped(text)}</tempoint:value>`;
}

function trackHead(track: Track): string {
  const properties = new Map(Object.entries(track.properties));
  const texts = TRACK_TEXTS.map((name) => {
    const value = properties.get(name);
    if (speaksForItself(value)) properties.delete(name);
    return element(name, escaped(propertyText(value)));
  });
  const extensions = [
    track.path.block.dims > 2 ? '<tempoint:z element="ele"/>' : '',
    ...sensorsOf(track).map(({ element, name }) =>
      element === name ? '' : `<tempoint:alias element="${element}" name="${name}"/>`,
    ),
    ...stepMeasures(track).map((name) => `<tempoint:step name="${escaped(name)}"/>`),
    ...[...properties].map(([name, value]) => namedValue(name, value)),
  ];
  return `<trk>${element('name', escaped(track.id))}${texts.join('')}${element('extensions', extensions.join(''))}\n`;
}

function* writeTrack(track: Track): Generator<string> {
  const { times, coordinates, segments, measures } = fixesOf(track);
  const [x, y, z] = coordinates;
  if (y.some((latitude) => Math.abs(latitude) > 90) || z?.some((height) => Math.abs(height) >= 1e21))
    throw invalid(`GPX cannot hold track ${describe(track.id)}, which is not on the globe`);
  yield trackHead(track);

  const byName = new Map(measures);
  const elevations = z ? undefined : byName.get('elevation');
  const garmin = sensorsOf(track).map((sensor) => ({ ...sensor, values: byName.get(sensor.name) ?? [] }));
  const others = measures.map(([name, values]) => {
    const hasElement = values === elevations ? isDecimal : garmin.find((sensor) => sensor.name === name)?.allows;
    return { name, values, hasElement };
  });
  for (const [first, end] of segments) {
    yield '<trkseg>\n';
    for (let i = first; i < end; i++) {
      let [sensors, named] = ['', ''];
      for (const { element: tag, allows, values } of garmin)
        if (allows(values[i])) sensors += element(`gpxtpx:${tag}`, String(values[i]));
      for (const { name, values, hasElement } of others)
        if (values[i] !== null && !hasElement?.(values[i])) named += namedValue(name, values[i]);
      const elevation = elevations?.[i];
      const height = z ? decimal(z[i]) : isDecimal(elevation) ? decimal(elevation) : '';
      const extensions = element('extensions', element('gpxtpx:TrackPointExtension', sensors) + named);
      yield `<trkpt lat="${decimal(y[i])}" lon="${decimal(longitude(x[i]))}">${element('ele', height)}<time>${isoTime(times[i])}</time>${extensions}</trkpt>\n`;
    }
    yield '</trkseg>\n';
  }
  yield '</trk>\n';
}

export const GPX_WRITER: TrackWriter = { head: HEADER, separator: '', tail: '</gpx>\n', write: writeTrack };
