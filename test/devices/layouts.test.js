import { describe, expect, it } from 'vitest';
import { readSeries, readTracks } from '../../src/files/index.js';
import { inPieces, leftOutOf, lines, refuses } from '../files/support.js';
import { CSV, FIXES, fixesIn, notesIn } from './support.js';

/** A table whose rows have these cells before a position. */
const table = (header, ...rows) => lines(`${header},lon,lat`, ...rows.map((row, i) => `${row},10.00${i},55.5`));
const timesIn = async (input, options) =>
  (await fixesIn(input, options)).map(([time]) => time.replace(/^2024-|Z$/g, ''));

describe('the id', () => {
  const idOf = async (header, ...rows) => {
    const timed = rows.map((row, i) => `${row},2024-05-01 08:0${i}`);
    return (await readTracks(table(`${header},time`, ...timed))).columns.id;
  };

  it.each(['Instrument', 'object_id', 'idcollar', 'CollarSerialNumber', 'deviceTag', 'Transmitter No', 'ring'])(
    'may be called %s',
    async (name) => expect(await idOf(name, 7, 8, 7, 8)).toEqual([name]),
  );

  it.each([
    ['_id,_source.vehicle_id', ['p,a', 'q,b', 'r,a', 's,b'], ['_source.vehicle_id']],
    ['id,messengerId', ['9,a', '8,a'], ['messengerId']],
    ['OBJECTID', [1, 2, 3, 4], []],
    ['band', [1.5, 2.5, 1.5, 2.5], []],
    ['id,instrument', ['1,a', '2,b', '3,a', '4,b'], ['instrument']],
    ['id,instrument', ['1,a', '2,a', '1,b', '2,b'], ['id']],
    ['uid,tag_id', ['1,a', '2,b', '3,a', '4,b'], ['tag_id']],
    ['collar_id,animal_id', ['1,a', '1,a', '1,b', '1,b'], ['animal_id']],
    ['Name,Id,Id', ['a,1,5', 'a,2,6', 'a,1,5', 'a,3,7'], ['Name']],
  ])('among %s with %j is %j', async (header, rows, id) => expect(await idOf(header, ...rows)).toEqual(id));
});

describe('the time of the fix', () => {
  const [right, wrong] = [8, 9].map((hour) => [0, 1].map((minute) => `2024-05-01 0${hour}:0${minute}:00`));

  it.each([
    ['received_time', 'time_of_record'],
    ['server_timestamp', 'device_time'],
    ['created_at', 'recorded_at'],
    ['timestamp', 'fix_time'],
    ['devicetime', 'fixtime'],
    ['Upload Date', 'Date'],
    ['scheduled_arrival_time', 'update_time'],
    ['timestamp', 'timestamp_utc'],
    ['local_timestamp', 'gps_time'],
    ['Tx Date/Time', 'Date/Time'],
  ])('is not %s but %s', async (...names) => {
    const input = table(names.join(), ...[0, 1].map((i) => `${wrong[i]},${right[i]}`));
    expect(await timesIn(input)).toEqual(['05-01T08:00:00', '05-01T08:01:00']);
  });

  it.each([
    ['timestamp,fix_timestamp', '1714554000,1714550400'],
    ['start_date,start_time,timestamp', '20240501,07:00:00,1714550400'],
    ['local_date,local_time,epoch', '2024-05-01,10:00:00,1714550400'],
    ['timestamp,gps_time', '1714550400,1398585618'],
  ])('is found among the counts in %s', async (header, row) => {
    expect(await timesIn(table(header, row))).toEqual(['05-01T08:00:00']);
  });

  it('is the finer of two that agree', async () => {
    const input = table('UTC_datetime,UTC_timestamp', '2024-05-01 08:00:00,2024-05-01 08:00:00.250');
    expect(await timesIn(input)).toEqual(['05-01T08:00:00.250']);
  });

  it('is not one that never changes', async () => {
    const rows = [0, 1, 2].map((minute) => `2024-01-01 07:00:00,2024-05-01 08:0${minute}:00`);
    for (const header of ['start_time_utc,time', 'last_fix_time,time', 'battery_time,received_time'])
      expect(await timesIn(table(header, ...rows))).toHaveLength(3);
  });

  it.each([
    [
      'Lcl Date,Lcl Time,UTCOfst',
      ['2024-05-01,02:00:00,-06:00', '2024-05-01,13:31:00,+05:30'],
      ['08:00:00', '08:01:00'],
    ],
    ['time,utc_offset', ['2024-05-01 10:00,2', '2024-05-01 04:31,-3.5'], ['08:00:00', '08:01:00']],
    ['time,utc_offset_minutes', ['2024-05-01 10:00,120'], ['08:00:00']],
    ['time,timezone', ['2024-05-01 10:00,UTC+2'], ['08:00:00']],
    ['time,utc_offset', ['2024-05-01 08:00Z,+02:00'], ['08:00:00']],
    ['utc_time,utc_offset', ['2024-05-01 08:00,+02:00'], ['08:00:00']],
    ['date,time,ms', ['2024-05-01,08:00:00,5', '2024-05-01,08:00:00,500.0'], ['08:00:00.005', '08:00:00.500']],
    ['time,ms', ['2024-05-01 08:00:00,5', '2024-05-01 08:00:01,7'], ['08:00:00', '08:00:01']],
    ['timestamp,nsec', ['1714550400,5000000', '1714550400,500000000'], ['08:00:00.005', '08:00:00.500']],
    ['time,millisecond,tz_offset', ['2024-05-01 10:00:00,250,+02:00'], ['08:00:00.250']],
    [
      'time(millisecond),datetime',
      ['5000,2024-05-01 08:00:00', '5400,2024-05-01 08:00:01', '5800,2024-05-01 08:00:01'],
      ['08:00:00.600', '08:00:01', '08:00:01.400'],
    ],
    ['date', ['2024122'], ['00:00:00']],
    ['time', ['2024-122T08:00:00'], ['08:00:00']],
    ['date,time', ['2024122,08:00'], ['08:00:00']],
    ['year,doy', ['2024,122.25'], ['06:00:00']],
    ['Year,Julianday,Hour,Minute,FixTime', ['24,122,8,1,30'], ['08:01:00']],
    ['year,day,hhmm', ['2024,122,801'], ['08:01:00']],
    ['year,month,day,time', ['2024,5,1,08:01'], ['08:01:00']],
    ['YY,MM,DD,hh,mm', ['2024,05,01,08,01'], ['08:01:00']],
  ])('in %s: %j', async (header, rows, clocks) => {
    expect(await timesIn(table(header, ...rows))).toEqual(clocks.map((clock) => `05-01T${clock}`));
  });

  it('is reported where its day or its offset is none', async () => {
    expect(leftOutOf(await readTracks(table('date', '2023365', '2023366')))).toEqual({ 'unreadable time': [3] });
    const input = table('time,utc_offset', '2024-05-01 10:00,+02:00', '2024-05-01 11:00,');
    expect(leftOutOf(await readTracks(input))).toEqual({ 'unreadable time': [3] });
  });

  it('does not take an offset whose sign is in doubt, or against a zone', async () => {
    expect(await notesIn(table('time,timezoneOffset', '2024-05-01 10:00,-120'))).toMatch(/read as UTC/);
    expect(await timesIn(table('time,utc_offset', '2024-05-01 10:00,+02:00'), { zone: 'UTC' })).toEqual([
      '05-01T10:00:00',
    ]);
  });

  it('has the order of day and month that its product always has', async () => {
    const input = table('# Timestamp,Type of mobile,MMSI', '01/05/2024 08:00:00,Class A,219');
    expect([await timesIn(input), await timesIn(input, { dateOrder: 'mdy' })]).toEqual([
      ['05-01T08:00:00'],
      ['01-05T08:00:00'],
    ]);
  });
});

describe('the position', () => {
  it.each(['Lon1(E),Lat1(N)', 'GPSLongitude,GPSLatitude', 'londd,latdd', '经度,纬度'])('may be in %s', async (names) =>
    expect(await fixesIn(CSV.replace('lon,lat', names))).toEqual(FIXES),
  );

  it('is not that of home, or the second solution', async () => {
    for (const names of ['HOME.longitude,HOME.latitude,OSD.longitude,OSD.latitude', 'lon2,lat2,lon1,lat1'])
      expect(await fixesIn(lines(`time,${names}`, '2024-05-01,1,2,3,4'))).toEqual([['2024-05-01T00:00:00Z', 3, 4]]);
  });

  it('counts west and south where its name says so', async () => {
    const placeIn = async (row) => (await fixesIn(lines('time,Lon (W),Lat (S)', `2024-05-01,${row}`)))[0].slice(1);
    expect([await placeIn('70,33'), await placeIn('-70,-33')]).toEqual([
      [-70, -33],
      [-70, -33],
    ]);
  });
});

describe('the header', () => {
  const preamble = lines(
    'Report,,,',
    'Range,2012-01-01 00:00:00,-90,-180',
    'Home latitude,Home longitude,,',
    '1.5,2.5,,',
    ',,,',
  );

  it('is found below a padded preamble', async () => {
    expect(await fixesIn(preamble + CSV, { strict: true })).toEqual(FIXES);
    const logger = lines(
      'TOA5,Station,CR1000',
      'TIMESTAMP,RECORD,Volts',
      'TS,RN,V',
      ',,Avg',
      '2024-05-01 08:00,1,12.5',
    );
    expect((await readSeries(logger, { value: 'Volts' })).series[0].values.startValue()).toBe(12.5);
  });

  it('is where the option says', async () => {
    const input = 'id,time,lon,lat\nx,2020-01-01,1,2\n'.repeat(150) + CSV;
    expect(await fixesIn(input, { headerRow: 301 })).toEqual(FIXES);
    await refuses(CSV, /Line 9, which the option `headerRow` names/, { headerRow: 9 });
  });
});

it('takes off NUL padding, but does not join the halves of a word', async () => {
  const padded = Buffer.from(CSV.replaceAll(/(?<=\d),/g, '\0\0\0,') + '\0'.repeat(600));
  expect(await fixesIn(inPieces(padded, 7), { strict: true })).toEqual(FIXES);
  expect(leftOutOf(await readTracks(CSV.replace('4.25', '4.\0\0\x0025')))).toEqual({ 'unreadable position': [3] });
});

it('advises no option that cannot help', async () => {
  await refuses(lines('name,colour', 'a,red'), /"colour"$/);
  await refuses(lines('lon,lat,name', '1,2,home'), /no time .*"name"$/);
  await refuses(Buffer.from([0x89, 1, 2, 3, 4, 5, 6]), /tempoint reads$/);
  await refuses(lines('time,a,b', '2024-05-01,1.5,2.5'), /Set the option `x` and the option `y`/);
});
