// The adapter with no server: a real client that never connects, and text that a server once printed.
import { readFileSync } from 'node:fs';
import pg from 'pg';
import { beforeAll, expect, test } from 'vitest';
import { geometry, TFloat, timestamp, ttext } from '../../src/index.js';
import { registerTypes } from '../../src/pg/index.js';
import { CASES } from './cases.js';

const { texts } = JSON.parse(readFileSync(new URL('recorded.json', import.meta.url), 'utf8'));
const rows = CASES.map(([name], k) => ({ name, oid: `${50_000 + k}`, array_oid: `${60_000 + k}` }));
const answering = (database, answer) => Object.assign(database, { query: async () => ({ rows: answer }) });
const client = answering(new pg.Client(), rows);
const { prepareValue } = (await import('pg/lib/utils.js')).default;

beforeAll(() => registerTypes(client));

test.each(CASES)('%s arrives as a value, alone and in an array', (name, value) => {
  const { oid, array_oid: arrayOid } = rows.find((row) => row.name === name);
  const alone = client.getTypeParser(oid)(texts[name].value);
  expect(alone).toBeInstanceOf(value.constructor);
  expect(alone.toJSON()).toBe(value.toJSON());
  expect(JSON.stringify(client.getTypeParser(arrayOid)(texts[name].array))).toBe(JSON.stringify([value, null]));
});

test('parameters keep every bit and microsecond', () => {
  const value = TFloat.instant(1 / 3000, 1n);
  expect(prepareValue(value)).toBe('0.0003333333333333333@1970-01-01 00:00:00.000001+00');
  expect(prepareValue([value, null])).toBe(`{"${value.toJSON()}",NULL}`);
  expect(prepareValue(timestamp(1n))).toBe('1970-01-01T00:00:00.000001Z');
  expect(prepareValue(geometry('SRID=4326;Point(1 2)'))).toBe('SRID=4326;POINT(1 2)');
});

test('text that the server would misread goes as bytes, and is refused in an array', () => {
  const value = ttext('"a\\"b"@2000-01-01');
  expect(prepareValue(value).toString('hex').toUpperCase()).toBe(value.asHexWKB());
  expect(() => prepareValue([value])).toThrow(expect.objectContaining({ code: 'UNSUPPORTED' }));
});

test('a pool prepares each client that it hands out, and other clients are left alone', async () => {
  const [pool, pooled, other] = [answering(new pg.Pool(), rows), new pg.Client(), new pg.Client()];
  await registerTypes(pool);
  pool.emit('acquire', pooled);
  const parsed = [pooled, other].map((each) => each.getTypeParser(rows[2].oid)('1@2000-01-01'));
  expect(parsed).toEqual([expect.any(TFloat), '1@2000-01-01']);
});

test('says what is missing', async () => {
  await expect(registerTypes(answering(new pg.Client(), []))).rejects.toThrow('CREATE EXTENSION');
  await expect(registerTypes(undefined)).rejects.toThrow('Client or Pool');
});
