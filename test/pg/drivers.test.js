// The first part needs no server. The second runs when DATABASE_URL names a database with MobilityDB 1.3.
import { customType, pgTable } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import postgres from 'postgres';
import { describe, expect, test } from 'vitest';
import { geometry, TFloat, ttext } from '../../src/index.js';
import { drizzleType, postgresTypes, registerTypes, toSql } from '../../src/pg/index.js';
import { CASES } from './cases.js';

const connectionString = process.env.DATABASE_URL;
const TYPES = [{ name: 'tfloat', oid: '50000', array_oid: '60000' }];
const small = TFloat.instant(1 / 3000, 1n);
const [a, b] = [geometry([1, 2]), geometry([3, 4])];

async function clientThatRecords() {
  const sent = [];
  const client = Object.assign(new pg.Client(), { query: async (...args) => (sent.push(args), { rows: TYPES }) });
  await registerTypes(client);
  return { client, sent };
}

test('binary results are refused', async () => {
  const { client } = await clientThatRecords();
  for (const oid of [50000, 60000])
    expect(() => client.getTypeParser(oid, 'binary')(Buffer.from('x'))).toThrow(/binary: true/);
});

test('an array of geometries goes with colons, unless it is cast to text', async () => {
  const { client, sent } = await clientThatRecords();
  client.query('SELECT $1::geometry[], $2::text[], $3', [
    [a, null, b],
    [a, b],
    [1, 2],
  ]);
  client.query({ text: 'SELECT $1::geography[]', values: [[[a], [b]]] });
  expect(sent[1][1]).toEqual(['{"POINT(1 2)":NULL:"POINT(3 4)"}', [a, b], [1, 2]]);
  expect(sent[2][0].values).toEqual(['{{"POINT(1 2)"}:{"POINT(3 4)"}}']);
});

test("a value that cannot be parsed reaches a cursor's error handler, at the end of its batch", async () => {
  const { client } = await clientThatRecords();
  const seen = [];
  const note = (what) => () => seen.push(what);
  const cursor = {
    submit() {},
    handleDataRow: (text) => seen.push(client.getTypeParser(50000)(text).startValue()),
    handleError: (error) => seen.push(error.code),
    handlePortalSuspended: note('rows'),
    handleCommandComplete: note('rows'),
    handleReadyForQuery: note('end'),
  };
  client.query(cursor);
  for (const text of ['1@2000-01-01', 'NaN@2000-01-01', '3@2000-01-01']) cursor.handleDataRow(text);
  cursor.handlePortalSuspended();
  cursor.handleReadyForQuery();
  expect(seen).toEqual([1, 'INVALID_INPUT']);
});

test('postgres.js and Drizzle get every bit', async () => {
  const { tfloat } = await postgresTypes({ unsafe: async () => TYPES });
  const column = drizzleType('tfloat');
  expect([tfloat.to, tfloat.parse(tfloat.serialize(small)).startValue()]).toEqual([50000, 1 / 3000]);
  expect([column.dataType(), column.fromDriver(column.toDriver(small)).startValue()]).toEqual(['tfloat', 1 / 3000]);
  expect(() => toSql(ttext('"a\\"b"@2000-01-01'))).toThrow(/asHexWKB/);
  expect(() => drizzleType('tdouble')).toThrow(/tfloat/);
});

describe.skipIf(!connectionString)('a real server', () => {
  test('takes an array of geometries, and follows straight edges', async () => {
    const pool = new pg.Pool({ connectionString });
    await registerTypes(pool);
    const parallel = geometry('LINESTRING(0 60, 60 60)', { edges: 'straight' });
    const { rows } = await pool.query(
      'SELECT ST_AsText(ST_Collect($1::geometry[])) AS text, ST_Length($2::geography) AS length',
      [[a, b], parallel],
    );
    await expect(pool.query({ text: 'SELECT $1::tfloat', values: [small], binary: true })).rejects.toThrow(
      /binary: true/,
    );
    await pool.end();
    expect(rows).toEqual([{ text: 'MULTIPOINT((1 2),(3 4))', length: expect.closeTo(3_348_000, 0) }]);
  });

  test('speaks with postgres.js', async () => {
    const probe = postgres(connectionString);
    const sql = postgres(connectionString, { types: await postgresTypes(probe) });
    for (const [name, value] of CASES.filter(([, each]) => !each.toJSON().includes('\\'))) {
      const [row] = await sql.unsafe(`SELECT $1::${name} AS value, $2::${name}[] AS many`, [value, [value, value]]);
      expect(JSON.stringify(row)).toBe(JSON.stringify({ value, many: [value, value] }));
    }
    const [row] =
      await sql`SELECT startValue(${small}::tfloat) AS bits, ST_NumGeometries(ST_Collect(${[a, b]}::geometry[])) AS count`;
    await Promise.all([probe.end(), sql.end()]);
    expect(row).toEqual({ bits: 1 / 3000, count: 2 });
  });

  test('speaks with Drizzle', async () => {
    const client = new pg.Client({ connectionString });
    await client.connect();
    await client.query('CREATE TEMPORARY TABLE tanks (fuel tfloat, past tfloat[])');
    const tfloat = customType(drizzleType('tfloat'));
    const [db, tanks] = [drizzle(client), pgTable('tanks', { fuel: tfloat('fuel'), past: tfloat('past').array() })];
    const ramp = TFloat.sequence([TFloat.instant(1.5, 0), TFloat.instant(2, 1000)]);
    await db.insert(tanks).values({ fuel: small, past: [ramp, ramp] });
    const [[row], { rows }] = [
      await db.select().from(tanks),
      await client.query('SELECT startValue(fuel) AS bits FROM tanks'),
    ];
    await client.end();
    expect([row.fuel instanceof TFloat, row.past[1].equals(ramp), rows[0].bits]).toEqual([true, true, 1 / 3000]);
  });
});
