import { describe, expect, it } from 'vitest';
import { readSeries, readTracks, writeTracks } from '../../src/files/index.js';
import { GPX, leftOutOf, lines } from './support.js';

const at = (hour) => `2024-05-01 ${String(hour).padStart(2, '0')}:00`;
const short = (values) => values.asText().replaceAll(/2024-05-01 |:00:00\+00/g, '');
const read = async (input, options) =>
  (await readSeries(input, options)).series.map(({ id, name, values }) => `${id} ${name} ${short(values)}`);
const refuses = (input, message, options) =>
  expect(readSeries(input, options)).rejects.toMatchObject({
    code: 'INVALID_INPUT',
    message: expect.stringMatching(message),
  });

const WIDE = lines('time,temp,hum', `${at(9)},2,`, `${at(8)},1,80`, `${at(10)},3,70`);

describe('layouts', () => {
  it('a wide table has a series for each column, keeps every reading and skips blanks', async () => {
    expect(await read(WIDE)).toEqual(['null temp [1@08, 2@09, 3@10]', 'null hum [80@08, 70@10]']);
    expect(await read(WIDE, { value: 3 })).toEqual(['null hum [80@08, 70@10]']);
    const { columns, notes } = await readSeries(WIDE);
    expect([columns, notes]).toEqual([{ id: [], time: ['time'], name: [], value: ['temp', 'hum'] }, []]);
  });

  it.each([
    ['time,sensor,value', (t, name, value) => `${t},${name},${value}`, null],
    ['station,parameter,time,value,unit', (t, name, value) => `S,${name},${t},${value},${name}s`, 'S'],
    ['id,device_id,ts,metric,val', (t, name, value) => `${value},S,${t},${name},${value}`, 'S'],
    ['_time,_value,_field,_measurement', (t, name, value) => `${t},${value},${name},weather`, null],
  ])('a long table has one for each name: %s', async (header, row, id) => {
    const text = lines(header, row(at(8), 'a', 1), row(at(8), 'b', 2), row(at(9), 'b', 3), row(at(9), 'a', 4));
    expect(await read(text)).toEqual([`${id} a [1@08, 4@09]`, `${id} b [2@08, 3@09]`]);
  });

  it.each(['station', 'sensor', 'Messstelle', 'meter_id'])('the id may be called %s', async (name) => {
    const text = lines(`${name},time,level`, `A,${at(8)},1`, `B,${at(8)},5`, `A,${at(9)},2`, `B,${at(9)},6`);
    expect(await read(text)).toEqual(['A level [1@08, 2@09]', 'B level [5@08, 6@09]']);
  });

  it.each(['id', '', 'index'])('a column %j that numbers the rows is neither an id nor a series', async (name) => {
    const text = lines(`${name},time,level`, `1,${at(8)},7`, `2,${at(9)},5`, `3,${at(10)},9`);
    expect(await read(text)).toEqual(['null level [7@08, 5@09, 9@10]']);
  });

  it.each(['mmsi', 'sensor', 'station'])('a number under %s is the id although no two times coincide', async (name) => {
    const text = lines(`${name},time,level`, ...[0, 1, 2, 3].map((hour) => `${7 + (hour % 2)},${at(hour)},${hour}.5`));
    expect(await read(text)).toEqual(['7 level [0.5@00, 2.5@02]', '8 level [1.5@01, 3.5@03]']);
  });

  it('readings may be called meter, or have no header', async () => {
    expect(await read(lines('time,meter', `${at(8)},7`, `${at(9)},7`, `${at(10)},9`))).toEqual([
      'null meter [7@08, 7@09, 9@10]',
    ]);
    expect(await read(lines(`${at(8)};7,5`, `${at(9)};8`))).toEqual(['null 2 [7.5@08, 8@09]']);
  });

  it("JSON records and a track's measures are series too", async () => {
    expect(await read(JSON.stringify([8, 9].map((hour) => ({ time: at(hour), level: hour }))))).toEqual([
      'null level [8@08, 9@09]',
    ]);
    const names = async (input) => (await readSeries(input)).series.map(({ name }) => name);
    expect(await names(GPX)).toContain('elevation');
    expect(await names(writeTracks((await readTracks(GPX)).tracks, 'mfjson'))).toContain('elevation');
  });
});

describe('readings', () => {
  it('that are no numbers, or repeat a time, are reported, and a blank displaces none', async () => {
    const rows = [
      `${at(8)},`,
      `${at(8)},1`,
      `${at(9)},ERR`,
      `${at(10)},3`,
      `${at(10)},3`,
      `${at(10)},4`,
      ',5',
      `${at(11)},007`,
    ];
    const text = lines('time,level', ...rows);
    expect(await read(text)).toEqual(['null level [1@08, 3@10, 7@11]']);
    expect(await read(text, { repeats: 'last' })).toEqual(['null level [1@08, 4@10, 7@11]']);
    expect(leftOutOf(await readSeries(text))).toEqual({
      'unreadable value': [4],
      'repeated reading': [6],
      'repeated time': [7],
      'no time': [8],
    });
    await refuses(text, /^Line 4: unreadable value \("ERR"\)/, { strict: true });
    await refuses(text, /^Line 6 repeats the time of line 5/, { repeats: 'error' });
  });

  it('may be negative as a spreadsheet shows it, and a NaN is reported where NA is not', async () => {
    const text = lines(
      'time,level',
      ...['(1.5)', '2.5-', 'NaN', 'NA', '#DIV/0!', '3'].map((cell, hour) => `${at(hour)},${cell}`),
    );
    expect(await read(text)).toEqual(['null level [-1.5@00, -2.5@01, 3@05]']);
    expect(leftOutOf(await readSeries(text))).toEqual({ 'unreadable value': [4, 6] });
  });

  it('such as -9999 get a note, and can be dropped', async () => {
    const text = lines('time,level', `${at(8)},1`, `${at(9)},-9999`, `${at(10)},3`);
    expect((await readSeries(text)).notes).toEqual([expect.stringMatching(/-9999 .* line 3.*`missing`/)]);
    expect(await read(text, { missing: [-9999] })).toEqual(['null level [1@08, 3@10]']);
  });

  it('of truth values and angles hold until the next', async () => {
    const text = lines('time,open,wind direction', `${at(8)},true,350`, `${at(9)},false,10`);
    expect(await read(text)).toEqual([
      'null open Interp=Step;[1@08, 0@09]',
      'null wind direction Interp=Step;[350@08, 10@09]',
    ]);
  });

  it('are not joined across a silence', async () => {
    const text = lines('time,level', ...[0, 1, 2, 3, 20].map((hour) => `${at(hour)},1`));
    const sequences = async (options) => (await readSeries(text, options)).series[0].values.numSequences();
    expect([
      await sequences(),
      await sequences({ maxGap: Infinity }),
      await sequences({ maxGap: '30 minutes' }),
    ]).toEqual([2, 1, 5]);
  });

  it('of each name run through the repeated hour', async () => {
    const rows = ['01', '02', '02', '03'].flatMap((hour, i) =>
      ['a', 'b'].map((name) => `2024-10-27 ${hour}:00,${name},${i}`),
    );
    const { series, leftOut } = await readSeries(lines('time,name,value', ...rows), { zone: 'Europe/Oslo' });
    expect([series.map(({ values }) => values.duration('hours')), series[1].values.numInstants(), leftOut]).toEqual([
      [3, 3],
      4,
      [],
    ]);
  });
});

it('refuses what it cannot follow, and readTracks points to it', async () => {
  await refuses(WIDE, /"wind" .* `value`/, { value: 'wind' });
  await refuses(WIDE, /an option to be one of/, { x: 'temp' });
  await refuses(WIDE, /maxGap/, { maxGap: 0 });
  await refuses(lines('time,note', `${at(8)},calm`), /no readings/);
  await expect(readTracks(WIDE)).rejects.toThrow(/`readSeries`/);
  await expect(readTracks(lines('time,lon,lat,level', `${at(8)},,,1`))).rejects.toThrow(/`readSeries`/);
});
