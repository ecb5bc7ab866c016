import { describe, expect, it } from 'vitest';
import { readTracks } from '../../src/files/index.js';
import {
  GEOJSON,
  GPX,
  leftOutOf,
  lines,
  MOVING_CSV,
  POINT_FEATURES,
  PRISM,
  read,
  refuses,
  TRAJECTORY,
} from './support.js';

const at = (minute) => `@2024-03-20 08:${minute}:00+00`;
const PATH = `[POINT(1 2)${at('00')}, POINT(2 3)${at('01')}, POINT(3 5)${at('02')}]`;

describe('GPX', () => {
  it('has a sequence for each segment, and measures', async () => {
    expect(await read(GPX)).toEqual([
      {
        id: 'Café & back',
        path: `{[POINT(13.5 46.5)${at('00')}, POINT(13.5 46.6)${at('10')}], [POINT(13.6 46.7)@2024-03-20 09:00:00+00]}`,
        properties: { type: 'cycling' },
        measures: {
          elevation: `{[100${at('00')}, 110${at('10')}], [120@2024-03-20 09:00:00+00]}`,
          hr: `[90${at('00')}]`,
        },
      },
    ]);
    const file = await readTracks(GPX);
    expect([leftOutOf(file), file.notes]).toEqual([{ 'no time': [9] }, [expect.stringContaining('Waypoints')]]);
  });

  const point = (lat, minute, tag = 'trkpt') =>
    `<${tag} lat="${lat}" lon="1"><time>2024-03-20T08:${minute}:00Z</time></${tag}>`;
  const track = (...segments) =>
    `<trk>${segments.map((points) => `<trkseg>${points.join('')}</trkseg>`).join('')}<name>run</name></trk>`;

  it('joins segments that touch or overlap, and keeps tracks of one name apart', async () => {
    const joined = track([point(3, 20), point(4, 40)], [point(1, 10), point(3, 20)], [point(5, 30)]);
    const { tracks, leftOut } = await readTracks(`<gpx>${joined}${joined}</gpx>`);
    expect(tracks.map(({ id, path }) => [id, path.numInstants(), path.duration('minutes')])).toEqual([
      ['run', 4, 30],
      ['run (2)', 4, 30],
    ]);
    expect(leftOut).toEqual([]);
  });

  it('reads timed routes, and timed waypoints where there is nothing else', async () => {
    expect(await read(`<gpx><rte>${point(1, 10, 'rtept')}</rte></gpx>`)).toMatchObject([{ id: '1' }]);
    expect(await read(`<gpx>${point(1, 10, 'wpt')}</gpx>`)).toMatchObject([{ id: 'waypoints' }]);
  });

  it('reports a broken clock', async () => {
    const { notes } = await readTracks(`<gpx>${track([1, 2, 3, 4, 5, 6].map((lat) => point(lat, 10)))}</gpx>`);
    expect(notes).toEqual([expect.stringMatching(/5 of the 6 fixes .* clock/)]);
  });

  it('refuses files without times, cut short, or of another kind', async () => {
    await refuses(GPX.replace(/<time>.*?<\/time>/g, ''), /no time/);
    await refuses(GPX.slice(0, -30), /Line 11: the XML is malformed/);
    await refuses('<?xml version="1.0"?><kml/>', /root "kml"/, {}, 'UNSUPPORTED');
  });
});

describe('JSON', () => {
  const points = [
    { id: '5', path: PATH, properties: {}, measures: { fuel: `[9${at('00')}, 8${at('01')}, 7${at('02')}]` } },
  ];

  it('reads timed points from a collection, an array, lines of features, or plain records', async () => {
    const records = POINT_FEATURES.map(({ geometry, properties }) => ({
      ...properties,
      lng: geometry.coordinates[0],
      lat: geometry.coordinates[1],
    }));
    const texts = [
      GEOJSON,
      JSON.stringify(POINT_FEATURES),
      POINT_FEATURES.map((item) => JSON.stringify(item)).join('\n'),
      JSON.stringify(records),
    ];
    texts.push(JSON.stringify(records).replace(/:(\d)(?=,"lat"|})/g, ':"$1"'));
    for (const text of texts) expect(await read(text)).toEqual(points);
  });

  it('gives the line of a feature that is left out', async () => {
    const features = [...POINT_FEATURES, { type: 'Feature', geometry: null }].map((item) => JSON.stringify(item));
    expect(leftOutOf(await readTracks(`{"features": [\n${features.join(',\n')}]}`))).toEqual({ 'no position': [5] });
  });

  it('reads lines with times', async () => {
    const { datetimes } = TRAJECTORY.properties;
    const withFourth = TRAJECTORY.geometry.coordinates.map((position, i) => [
      ...position,
      null,
      Date.parse(datetimes[i]),
    ]);
    for (const change of [
      { properties: { coordTimes: datetimes } },
      { properties: { coordinateProperties: { times: datetimes.map(Date.parse) } } },
      { properties: null, geometry: { type: 'LineString', coordinates: withFourth } },
    ]) {
      expect((await read(JSON.stringify({ ...TRAJECTORY, ...change })))[0].path).toBe(PATH);
    }
    await refuses(
      JSON.stringify({ ...TRAJECTORY, properties: { times: datetimes.slice(1) } }),
      /3 positions but 2 times/,
    );
    await refuses(JSON.stringify({ ...TRAJECTORY, properties: {} }), /no time/);
  });

  it('reads both encodings of MF-JSON', async () => {
    const { tracks, format } = await readTracks(JSON.stringify(TRAJECTORY));
    expect([format, tracks[0].id, tracks[0].measures.wind.valueAt('2024-03-20 08:00:59')]).toEqual([
      'mfjson',
      'storm',
      5,
    ]);
    expect(await read(JSON.stringify(PRISM).replace(/}$/, ',}'))).toEqual([
      { id: 'A', path: PATH, properties: { name: 'car' }, measures: { fuel: `[3${at('01')}, 2${at('02')}]` } },
    ]);
  });

  it('refuses a moving polygon, and JSON that is cut short', async () => {
    await refuses(JSON.stringify(PRISM).replace('MovingPoint', 'MovingPolygon'), /MovingPolygon/, {}, 'UNSUPPORTED');
    await refuses(GEOJSON.slice(0, -5), /cut short/);
  });
});

describe('the options z and segment', () => {
  const records = [0, 1, 2, 3].map((i) => ({
    time: 1400000000 + 60 * i,
    lon: i,
    lat: i * i,
    alt: 10 * i,
    part: i >> 1,
  }));
  const featureOf = ({ lon, lat, ...properties }) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [lon, lat] },
    properties,
  });
  const rowOf = ({ time, lon, lat, alt, part }) => `${time},POINT(${lon} ${lat}),${alt},${part}`;

  it.each(
    Object.entries({
      records: JSON.stringify(records),
      features: JSON.stringify(records.map(featureOf)),
      WKT: lines('time,wkt,alt,part', ...records.map(rowOf)),
    }),
  )('hold for %s', async (_, text) => {
    const [{ path, measures }] = (await readTracks(text, { z: 'alt', segment: 'part' })).tracks;
    expect([[...path.toColumns().z], path.numSequences(), measures]).toEqual([[0, 10, 20, 30], 2, {}]);
  });
});

it.each([
  ['EPSG:3857', 3857],
  ['urn:x-ogc:def:crs:EPSG:6.6:3857', 3857],
  ['http://www.opengis.net/def/crs/EPSG/0/3857', 3857],
  ['http://www.opengis.net/gml/srs/epsg.xml#3857', 3857],
  ['http://www.opengis.net/def/crs/OGC/0/CRS84h', 4326],
])('every format knows the coordinate system %s', async (name, srid) => {
  const crs = { type: 'name', properties: { name } };
  const movingCsv = MOVING_CSV.replace('urn:x-ogc:def:crs:EPSG:6.6:4326', name);
  for (const text of [JSON.stringify({ ...TRAJECTORY, crs }), JSON.stringify({ ...PRISM, crs }), movingCsv]) {
    expect((await readTracks(text)).tracks[0].path.srid).toBe(srid);
  }
});
