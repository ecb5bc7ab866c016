import { expect } from 'vitest';
import { readTracks } from '../../src/files/index.js';

export const lines = (...rows) => `${rows.join('\n')}\n`;

const textsOf = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)]));

/** A track as text, to compare. */
export const plain = ({ id, path, properties, measures }) => ({
  id,
  path: path.asText(),
  properties,
  measures: textsOf(measures),
});

export const read = async (input, options) => (await readTracks(input, options)).tracks.map(plain);

export const leftOutOf = ({ leftOut }) => Object.fromEntries(leftOut.map(({ reason, lines }) => [reason, lines]));

export const refuses = (input, message, options, code = 'INVALID_INPUT') =>
  expect(readTracks(input, options)).rejects.toMatchObject({
    name: 'TempointError',
    code,
    message: expect.stringMatching(message),
  });

/** A stream that reuses one buffer, as some sources do. */
export async function* inPieces(bytes, size) {
  const buffer = new Uint8Array(size);
  for (let start = 0; start < bytes.length; start += size) {
    const piece = bytes.subarray(start, start + size);
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

export const CSV = lines(
  'id,time,lon,lat,speed,port',
  'Ægir,2024-03-20 08:00:00,10.5,55.25,1.5,Århus',
  'b,2024-03-20 08:00:30,-3.125,40.5,0,Cádiz',
  'Ægir,2024-03-20 08:01:00,10.75,55.5,2.25,Århus',
);

export const GPX = `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1" xmlns:g="urn:example">
<metadata><name>Not a track</name><time>2020-01-01T00:00:00Z</time></metadata>
<wpt lat="1" lon="2"><name>Home</name></wpt>
<trk><name>Café &amp; back</name><type>cycling</type><link href="x"><text>A link</text></link>
<trkseg>
<trkpt lat="46.5" lon="13.5"><ele>100</ele><time>2024-03-20T08:00:00Z</time><extensions><g:TrackPointExtension><g:hr>90</g:hr></g:TrackPointExtension></extensions></trkpt>
<trkpt lat="46.6" lon="13.5"><ele>110</ele><time>2024-03-20T08:10:00Z</time></trkpt>
<trkpt lat="46.65" lon="13.5"></trkpt>
</trkseg><trkseg/><trkseg>
<trkpt lat="46.7" lon="13.6"><ele>120</ele><time>2024-03-20T10:00:00+01:00</time></trkpt>
</trkseg></trk>
</gpx>`;

export const MOVING_CSV = lines(
  '@stboundedby,urn:x-ogc:def:crs:EPSG:6.6:4326,2D,0 0,9 9,2012-01-17T12:00:00Z,2012-01-17T13:00:00Z,sec',
  '@columns,mfidref,trajectory,state,xsd:token,"type code",xsd:integer',
  'a,0,40,0 1 0 2 0 5,walking,1',
  'b,10,20,3 4 5 6,in\\sa\\scar,2',
  'a,40,60,0 5 1 5,running,',
);

export const PORTO = lines(
  '"TRIP_ID","CALL_TYPE","TAXI_ID","TIMESTAMP","POLYLINE"',
  '"1400000000620000001","C","20000001","1400000000","[[-8.61,41.14],[-8.62,41.15]]"',
  '"1400000100620000002","B","20000002","1400000100","[]"',
);

export const LINES_WITH_M = lines(
  'trip_id;wkt;driver',
  '7;"SRID=4326;MULTILINESTRING M ((1 2 1400000000,2 3 1400000060),(4 5 1400000120,5 6 1400000180.5))";Ada',
);

const feature = (type, coordinates, properties) => ({ type: 'Feature', geometry: { type, coordinates }, properties });
const TIMES = ['2024-03-20T08:00:00Z', '2024-03-20T08:01:00Z', '2024-03-20T08:02:00Z'];
const COORDINATES = [
  [1, 2],
  [2, 3],
  [3, 5],
];

export const POINT_FEATURES = COORDINATES.map((position, i) =>
  feature('Point', position, { mmsi: 5, time: TIMES[i], fuel: 9 - i }),
);
export const GEOJSON = JSON.stringify({ type: 'FeatureCollection', features: POINT_FEATURES }, null, 1);
export const TRAJECTORY = feature('LineString', COORDINATES, { datetimes: TIMES, wind: [5, 7], name: 'storm' });
export const PRISM = {
  type: 'Feature',
  id: 'A',
  properties: { name: 'car' },
  temporalGeometry: { type: 'MovingPoint', coordinates: COORDINATES, datetimes: TIMES, interpolation: 'Linear' },
  temporalProperties: [
    { datetimes: TIMES.slice(1), fuel: { type: 'Measure', values: [3, 2], interpolation: 'Linear' } },
  ],
};
