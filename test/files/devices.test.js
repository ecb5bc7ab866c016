import { describe, expect, test } from 'vitest';
import { readTracks } from '../../src/files/index.js';
import { lines, read, refuses } from './support.js';

const table = (header, ...times) => lines(`id,${header},lon,lat`, ...times.map((time) => `a,${time},10.5,55.5`));
const timesOf = async (input, options) =>
  (await readTracks(input, options)).tracks[0].path.instants().map(({ timestamp }) => timestamp.toJSON());
const notesOf = async (input, options) => (await readTracks(input, options)).notes.join('\n');

describe('a time of day without colons', () => {
  test.each([
    ['date,time', ['2024-05-01,61500', '2024-05-01,173418.5'], ['06:15:00.000', '17:34:18.500']],
    ['date,time', ['20240501,0', '20240501,1230'], ['00:00:00.000', '12:30:00.000']],
    ['date,time', ['2024-05-01 00:00:00,600', '2024-05-01 00:00:00,1230'], ['06:00:00.000', '12:30:00.000']],
    ['date,hour', ['2024-05-01,6', '2024-05-01,12'], ['06:00:00.000', '12:00:00.000']],
    ['date,hour,minute', ['20240501,6,5', '20240501,12,30'], ['06:05:00.000', '12:30:00.000']],
    ['date,hour,min,sec', ['2024-05-01,6,5,7.5'], ['06:05:07.500']],
  ])('%s: %j', async (header, rows, clocks) => {
    expect(await timesOf(table(header, ...rows))).toEqual(clocks.map((clock) => `2024-05-01T${clock}Z`));
  });

  test('is not added to a whole time', async () => {
    expect(await timesOf(table('date,hour', '2024-05-01 06:15,6'))).toEqual(['2024-05-01T06:15:00.000Z']);
    const derived = table('seen,date,hour', '2024-05-01 06:15,2024-05-01,6');
    expect(await timesOf(derived)).toEqual(['2024-05-01T06:15:00.000Z']);
  });

  test('is refused where it is no clock', async () => {
    await refuses(table('date,time', '2024-05-01,86399'), /"time" does not hold times of day/);
    await refuses(table('date,time', '2024-05-01,6'), /"time" does not hold times of day/);
  });

  test('beside a date of six digits needs their order', async () => {
    const input = table('DATE,TIME', '240501,173418');
    await refuses(input, /240501.*dateOrder/);
    expect(await timesOf(input, { dateOrder: 'ymd' })).toEqual(['2024-05-01T17:34:18.000Z']);
    expect(await timesOf(input, { dateOrder: 'dmy' })).toEqual(['2001-05-24T17:34:18.000Z']);
  });
});

describe('local times', () => {
  test('give way to the same in UTC', async () => {
    const input = table('Date & Time [Local],Date & Time [GMT]', '2024-05-01 03:00,2024-05-01 10:00');
    expect(await timesOf(input)).toEqual(['2024-05-01T10:00:00.000Z']);
  });

  test.each([
    ['Time (UTC+8)', '2024-05-01 03:00'],
    ['Lcl Date,Lcl Time', '2024-05-01,03:00:00'],
    ['time,timezone', '2024-05-01 03:00,Europe/Paris'],
  ])('are noted in %s, until a zone is set', async (header, row) => {
    expect(await notesOf(table(header, row))).toMatch(/suggests local times/);
    expect(await notesOf(table(header, row), { zone: 'Asia/Tokyo' })).toBe('');
  });

  test.each([
    ['local_time', '2024-05-01 03:00+02'],
    ['time,tz', '2024-05-01 03:00,UTC'],
    ['utc_time,tz', '2024-05-01 03:00,Europe/Paris'],
  ])('are not suspected in %s', async (header, row) => expect(await notesOf(table(header, row))).toBe(''));
});

describe('positions', () => {
  test.each([
    ['longitudeE7,latitudeE7', '-225000000,450000000'],
    ['position_long,position_lat', `${-(2 ** 28)},${2 ** 29}`],
    ['position_long,position_lat', '-22.5,45'],
  ])('in %s: %s', async (header, row) => {
    const [{ path }] = await read(lines(`time,${header}`, `2024-05-01,${row}`));
    expect(path).toBe('[POINT(-22.5 45)@2024-05-01 00:00:00+00]');
  });

  test('at (0, 0) are noted unless the track passes there', async () => {
    const from = (place) => lines('id,time,lon,lat', `a,2024-05-01,${place}`, 'a,2024-05-02,0,0');
    expect(await notesOf(from('10,55'))).toMatch(/\(0, 0\).*1 of 2/);
    expect(await notesOf(from('0.1,0.1'))).toBe('');
  });

  test('that Movebank marks as outliers are noted', async () => {
    const input = table('event-id,visible,timestamp', '1,true,2024-05-01', '2,false,2024-05-02');
    expect(await notesOf(input)).toMatch(/outliers.*line 3/);
  });
});

test('records inside a wrapper take its id, and not its time', async () => {
  const wrapper = (id) => ({ id, timestamp: '2030-01-01', points: [{ lon: 1, lat: 2, tst: 1714521600 }] });
  const path = '[POINT(1 2)@2024-05-01 00:00:00+00]';
  expect(await read(JSON.stringify([wrapper('a'), wrapper('b')]))).toMatchObject([
    { id: 'a', path },
    { id: 'b', path },
  ]);
});

test.each([
  ['$GPRMC,080000,A,5530.000,N,01030.000,E,0,0,010524,,*00\r\n', /NMEA/],
  ['!AIVDM,1,1,,A,000000,0*00\n', /raw AIS/],
  ['AXXX001\r\nHFDTE010524\r\n', /IGC/],
])('names the format of %j', (input, message) => refuses(input, message, {}, 'UNSUPPORTED'));

test.each(['positions.csv', 'C:\\My data\\ride.GPX', 'https://example.org/a.csv.gz'])('%s is no content', (path) =>
  refuses(path, /got its name.*createReadStream/),
);

test("Python's Infinity is no value", async () => {
  const [{ properties }] = await read('[{"lon":1,"lat":2,"time":"2024-05-01","speed":-Infinity,"note":"Infinity"}]');
  expect(properties).toEqual({ note: 'Infinity' });
});

test("a logger's TAG is no id, but an animal's is", async () => {
  const rows = ['1,T,2024-05-01,1,2', '2,C,2024-05-02,1,3'];
  expect(await read(lines('INDEX,TAG,DATE,LON,LAT', ...rows))).toHaveLength(1);
  expect(await read(lines('row,tag,date,lon,lat', ...rows))).toHaveLength(2);
});

test('a GPX file without times is not sent to an option', () =>
  refuses('<gpx><trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>', /planned route has none$/));
