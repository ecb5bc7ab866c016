import { describe, expect, it } from 'vitest';
import { readTracks } from '../../src/files/index.js';
import { TGeogPoint, TGeomPoint } from '../../src/index.js';
import { CSV, leftOutOf, lines, LINES_WITH_M, MOVING_CSV, PORTO, read, refuses } from './support.js';

const T0 = '2024-03-20 08:00:00';
const T1 = '2024-03-20 08:01:00';
const columnsOf = async (...rows) => (await readTracks(lines(...rows))).columns;

it('reads paths, measures and properties', async () => {
  expect((await read(CSV))[0]).toEqual({
    id: 'Ægir',
    path: `[POINT(10.5 55.25)@${T0}+00, POINT(10.75 55.5)@${T1}+00]`,
    properties: { port: 'Århus' },
    measures: { speed: `[1.5@${T0}+00, 2.25@${T1}+00]` },
  });
});

describe('a file as people save it reads as the clean one', () => {
  const semicolons = CSV.replaceAll(',', ';');
  it.each(
    Object.entries({
      tabs: CSV.replaceAll(',', '\t'),
      bars: CSV.replaceAll(',', '|'),
      'aligned with spaces': CSV.replaceAll('20 08', '20T08').replaceAll(',', '   '),
      'padded cells': CSV.replaceAll(',', ' , '),
      'decimal commas': semicolons.replaceAll('.', ','),
      'quoted decimal commas': CSV.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"'),
      'all quoted': CSV.replace(/[^,\n]+/g, '"$&"'),
      'Windows line ends': CSV.replaceAll('\n', '\r\n'),
      'old Mac line ends': CSV.replaceAll('\n', '\r'),
      'no last line end': CSV.trim(),
      'a title': `Positions, with latitude, longitude\nExported 2024-04-01\n\n${CSV}`,
      "Excel's separator line": `sep=;\n${semicolons}`,
      'empty rows': CSV.replaceAll('\n', '\n\n,,,,,\n'),
      'trailing separators': CSV.replaceAll('\n', ',,\n'),
      comments: `# a comment\n${CSV}# the end\n`,
      'a row of units': CSV.replace('\n', '\n,UTC,degrees_east,degrees_north,knots,\n'),
      'other names': CSV.replace('id,time,lon,lat', 'Vessel ID,GPS Time (UTC),Longitude [°],LATITUDE'),
      'date and time apart': CSV.replace('time', 'date,time').replaceAll('20 08', '20,08'),
      'a date at midnight and a time': CSV.replace('time', 'date,time').replaceAll('20 08', '20 00:00:00,08'),
      'time in parts': CSV.replace('time', 'year,month,day,hour,min,sec').replace(
        /2024-03-20 08:(..):/g,
        '2024,3,20,8,$1,',
      ),
      'rows out of order': lines(...[0, 3, 2, 1].map((i) => CSV.split('\n')[i])),
      'full-width digits': CSV.replace('10.5', '１０．５'),
      'hemispheres apart': CSV.replace('lon,', 'lon,E/W,')
        .replace(/(,10\.\d+),/g, '$1,E,')
        .replace('-3.125', '3.125,W'),
      'both degrees in one cell': CSV.replace('lon,lat', 'Position').replace(
        /:\d\d,([-\d.]+),([\d.]+)/g,
        (all, x, y) => `${all.slice(0, 4)}"${y}, ${x}"`,
      ),
      hemispheres: CSV.replace('-3.125,40.5', `3°07'30"W,40 30 N`),
      'longitudes to 360': CSV.replace('-3.125', '356.875') + 'b,2024-03-20 08:00:30,356.875,40.5,0,Cádiz\n',
    }),
  )('%s', async (_, text) => expect(await read(text)).toEqual(await read(CSV)));
});

describe('columns', () => {
  it('are found in well-known exports', async () => {
    expect(
      await columnsOf('MMSI,BaseDateTime,LAT,LON,SOG,VesselName,IMO', '367,2020-01-01T00:00:00,30.1,-90.2,0.1,A,IMO1'),
    ).toEqual({
      id: ['MMSI'],
      time: ['BaseDateTime'],
      position: ['LON', 'LAT'],
    });
    expect(
      await columnsOf(
        '# Timestamp,Type of mobile,MMSI,Latitude,Longitude,Length,ETA',
        '23/12/2023 00:00:00,Class A,219,55.1,12.2,20,24/12/2023 06:00:00',
      ),
    ).toEqual({
      id: ['MMSI'],
      time: ['Timestamp'],
      position: ['Longitude', 'Latitude'],
    });
    expect(
      await columnsOf(
        'event-id,timestamp,location-long,location-lat,tag-local-identifier,individual-local-identifier,utm-easting,utm-northing,study-local-timestamp',
        `1,${T0}.000,8.1,47.2,t1,Stork,430000,5200000,${T1}.000`,
      ),
    ).toEqual({
      id: ['individual-local-identifier'],
      time: ['timestamp'],
      position: ['location-long', 'location-lat'],
    });
    expect((await columnsOf('X;Y;fid;id;trajectory_id;tracker;t', `116.3;39.8;1;1;1;19;${T0}+00`)).id).toEqual([
      'trajectory_id',
    ]);
  });

  it('are named by the header, though a row of data has text that looks like names', async () => {
    const found = await columnsOf(
      'id,time,lon,lat,from,to,cargo,flag,class',
      `a,${T0},1,2,Pier X,Pier Y,oil,DK,tanker`,
    );
    expect(found).toEqual({ id: ['id'], time: ['time'], position: ['lon', 'lat'] });
  });

  it('are found without a header where the values settle them', async () => {
    expect(await columnsOf(`1,${T0},116.51172,39.92123`)).toEqual({ id: ['1'], time: ['2'], position: ['3', '4'] });
    const plt = lines(
      'Geolife trajectory',
      'WGS 84',
      'Altitude is in Feet',
      'Reserved 3',
      '0,2,255,My Track,0,0,2,8421376',
      '0',
      '39.9,116.3,0,492,39744.12,2008-10-23,02:53:04',
    );
    expect((await read(plt))[0].path).toBe('[POINT(116.3 39.9)@2008-10-23 02:53:04+00]');
    const doubtful = `1,${T0},16.51172,39.92123`;
    await refuses(doubtful, /columns 3, 4 .* `x`/);
    expect((await read(doubtful, { x: 4, y: 3 }))[0].path).toContain('POINT(39.92123 16.51172)');
  });

  it('in doubt or missing are an error that names the option', async () => {
    const text = lines('user_id,device_id,start_time,end_time,lon,lat', `u,d,${T0},${T1},1,2`);
    await refuses(text, /"start_time" or "end_time". Set the option `time`/);
    await refuses(text, /"user_id" or "device_id". Set the option `id`/, { time: 'end_time' });
    expect((await read(text, { time: 'End Time', id: ['user_id', 'device_id'] }))[0]).toMatchObject({
      id: 'u/d',
      path: `[POINT(1 2)@${T1}+00]`,
    });
    await refuses('a,b\n1,2\n', /no longitude and latitude among the columns "a", "b"/);
    await refuses('lon,lat\n1,2\n', /no time/);
    await refuses(CSV, /no "ship" among/, { id: 'ship' });
    await refuses(CSV, /no further column "fuel"/, { measures: ['fuel'] });
  });

  it('without an id make one track, and say so', async () => {
    const { tracks, notes } = await readTracks(lines('time,lon,lat', `${T0},1,2`, `${T1},1,3`));
    expect(tracks).toHaveLength(1);
    expect(notes).toEqual([expect.stringContaining('one track')]);
  });

  it('keep their types, skip empty cells, and can be chosen', async () => {
    const text = lines(
      'id,t,lon,lat,zip,on,state,depth,heading,__proto__',
      `a,${T0},1,2,007,true,x,NA,359,p`,
      `a,${T1},1,2,007,FALSE,"y ""z""\nw",4,1,p`,
    );
    const [{ properties, measures }] = (await readTracks(text, { measures: ['on', 'state', 'depth', 'heading'] }))
      .tracks;
    expect(Object.entries(properties)).toEqual([
      ['zip', '007'],
      ['__proto__', 'p'],
    ]);
    expect(Object.values(measures).map((measure) => measure.valueAt('2024-03-20 08:00:30'))).toEqual([
      true,
      'x',
      null,
      359,
    ]);
    expect(measures.state.valueAt(T1)).toBe('y "z"\nw');
    expect((await read(text, { measures: [], properties: [] }))[0]).toMatchObject({ measures: {}, properties: {} });
  });

  it('do not guess what the mark in 1,234 means', async () => {
    const text = (x) => lines('id;t;lon;lat;load', `a;${T0};${x};2;1,234`);
    expect((await read(text('1,5')))[0].properties.load).toBe(1.234);
    expect((await read(text('1.5')))[0].properties.load).toBe(1234);
    await refuses(text('1'), /Line 2: .*"1,234".* `decimal`/);
    expect((await read(text('1'), { decimal: ',' }))[0].properties.load).toBe(1.234);
  });
});

describe('coordinates', () => {
  const xy = (...positions) =>
    lines('id,t,x,y', ...positions.map((position, i) => `a,2024-03-20 08:0${i},${position}`));
  const pathOf = async (text, options) => (await readTracks(text, options)).tracks[0].path;

  it('are degrees or planar by the option, or else by their range', async () => {
    expect(await pathOf(xy('1,2', '3,4'))).toBeInstanceOf(TGeogPoint);
    expect(await pathOf(xy('1,2', '3,4'), { srid: 0 })).toBeInstanceOf(TGeomPoint);
    expect((await pathOf(xy('500000,4000000', '500003,4000004'))).length()).toBe(5);
    expect((await pathOf(xy('500000,4000000'), { srid: 32636 })).asEWKT()).toMatch(/^SRID=32636;/);
    await refuses(xy('1,2', '3,4', '5,95'), /1 of 3 positions .* `srid`/);
    await refuses(xy('39,116').replace('x,y', 'lon,lat'), /out of range .* swapped/);
  });

  it('may be points, lines with M, or polylines', async () => {
    expect((await read(lines('id,t,shape', `a,${T0},POINT Z (1 2 3)`)))[0].path).toBe(`[POINT Z (1 2 3)@${T0}+00]`);
    expect(await read(LINES_WITH_M)).toMatchObject([
      {
        id: '7',
        properties: { driver: 'Ada' },
        path: expect.stringMatching(/^{\[POINT\(1 2\)@2014-05-13 16:53:20\+00, .*\], \[.*16:56:20.5\+00\]}$/),
      },
    ]);
    const porto = await readTracks(PORTO);
    expect(porto.tracks.map(({ id, path }) => [id, path.duration('seconds')])).toEqual([['1400000000620000001', 15]]);
    expect(leftOutOf(porto)).toEqual({ 'no position': [3] });
    // The example in Google's description of the format.
    const encoded = lines('id,start,polyline', `a,${T0},_p~iF~ps|U_ulLnnqC_mqNvxq\`@`);
    await refuses(encoded, /`step`/);
    expect((await read(encoded, { step: '30 seconds' }))[0].path).toBe(
      `[POINT(-120.2 38.5)@${T0}+00, POINT(-120.95 40.7)@2024-03-20 08:00:30+00, POINT(-126.453 43.252)@${T1}+00]`,
    );
  });
});

describe('rows left out', () => {
  const dirty = [
    'id,time,lon,lat,remark',
    `a,${T0},1,2,"two\nlines"`,
    `a,${T0},1,2,`,
    `a,${T0},1,3,"an open quote`,
    '',
    'a,,1,2,',
    'a,soon,1,2,',
    `a,${T1},181,91,`,
    `a,${T1},500,2,`,
    `a,${T1},,,`,
    `a,${T1},east,2,`,
    `,${T1},1,2,`,
    `a,${T1},1,5,2,5`,
    'id,time,lon,lat,remark',
    `b,${T1},1,2`,
    `c,${T1},1,2`,
  ].join('\r\n');

  it('are counted by reason, with their lines', async () => {
    const file = await readTracks(dirty);
    expect(file.tracks.map(({ id }) => id)).toEqual(['a', 'b']);
    expect(leftOutOf(file)).toEqual({
      'repeated fix': [4],
      'repeated time': [5],
      'no time': [7],
      'unreadable time': [8],
      'position not available': [9],
      'position out of range': [10],
      'no position': [11],
      'unreadable position': [12],
      'no id': [13],
      'too many cells': [14],
      'repeated header': [15],
      'incomplete row': [17],
    });
  });

  it('follow the policy for repeats, and are errors when strict', async () => {
    expect((await read(dirty, { repeats: 'last' }))[0].path).toContain('POINT(1 3)');
    await refuses(dirty, /Line 4 repeats the time of line 2/, { repeats: 'error' });
    await refuses(dirty, /Line 7: no time/, { strict: true });
  });

  it('are none in a file with only a header', async () => {
    expect(await readTracks('id,time,lon,lat\n')).toMatchObject({ tracks: [], leftOut: [] });
    await refuses(' \n', /empty/);
  });
});

it('reads Moving Features CSV, latitude first and at one speed along a stretch', async () => {
  const {
    tracks: [a, b],
    leftOut,
  } = await readTracks(`A title\n${MOVING_CSV}`);
  expect(leftOut).toEqual([]);
  expect(a.path.numInstants()).toBe(4);
  expect(a.path.valueAt('2012-01-17 12:00:10')).toEqual([2, 0]);
  expect(['39', '41'].map((second) => a.measures.state.valueAt(`2012-01-17 12:00:${second}`))).toEqual([
    'walking',
    'running',
  ]);
  expect(a.properties).toEqual({ 'type code': 1 });
  expect(b.measures.state.startValue()).toBe('in a car');
});

it('keeps each line whole beside a column of segments', async () => {
  const rows = ['7;1;LINESTRING M (1 2 1400000000,2 3 1400000060)', '7;2;LINESTRING M (4 5 1400000120,5 6 1400000180)'];
  const { tracks } = await readTracks(lines('id;track_segment;wkt', ...rows));
  expect(tracks[0].path.sequences().map((part) => part.numInstants())).toEqual([2, 2]);
});
