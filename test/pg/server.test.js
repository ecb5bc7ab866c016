// Runs when DATABASE_URL names a database with MobilityDB 1.3. It changes nothing there.
import fc from 'fast-check';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { TFloat, tgeompoint, timestamp } from '../../src/index.js';
import { registerTypes } from '../../src/pg/index.js';
import { STORED_TYPES } from '../../src/temporal/stored-types.js';
import { bitsOf, OTHERS, temporals, TYPES } from '../formats/values.js';
import { runs } from '../support/runs.js';
import { CASES } from './cases.js';

const connectionString = process.env.DATABASE_URL;

/** The server normalises what it reads, and takes tiny floats for equal where we do not. */
const hasNoneToDrop = (value) =>
  !/Float|Point/.test(value.className) || value.interpolation === 'discrete' || value.numInstants() <= 2;

describe.skipIf(!connectionString)('a real server', () => {
  const client = new pg.Client({ connectionString });
  const select = async (columns, ...values) => (await client.query(`SELECT ${columns}`, values)).rows[0];
  const hexOf = (name, sql) => `${name.endsWith('point') ? 'asHexEWKB' : 'asHexWKB'}(${sql}, 'XDR')`;

  beforeAll(async () => {
    await client.connect();
    await registerTypes(client);
  });
  afterAll(() => client.end());

  test.each(['UTC', 'Europe/Amsterdam', 'Asia/Kathmandu', 'America/St_Johns'])(
    'values come back in the zone %s',
    async (zone) => {
      await select("set_config('timezone', $1, false)", zone);
      for (const [name, value] of CASES) {
        const row = await select(`$1::${name} AS value, ARRAY[ARRAY[$1::${name}, NULL]] AS nested`, value);
        expect(JSON.stringify(row)).toBe(JSON.stringify({ value, nested: [[value, null]] }));
      }
    },
  );

  test.each([...Object.keys(TYPES), ...Object.keys(OTHERS)])(
    'the server holds the very bits of a %s, and writes our bytes',
    async (name) => {
      const values = OTHERS[name] ?? temporals(name).filter(hasNoneToDrop);
      for (const value of fc.sample(values, { seed: 10, numRuns: runs(60) })) {
        const { hex } = await select(`${hexOf(name, `$1::${name}`)} AS hex`, value);
        expect(hex, value.toJSON()).toBe((value.asHexEWKB ?? value.asHexWKB).call(value, { endian: 'XDR' }));
        expect(bitsOf(STORED_TYPES[name].Class.fromWKB(hex))).toBe(bitsOf(value));
      }
    },
  );

  test('arrays and times go in, and selecting WKB keeps what 15 decimals lose', async () => {
    const value = TFloat.instant(1 / 3000, 1n);
    const columns =
      '($1::tfloat[])[1] AS text, asBinary(($1::tfloat[])[1]) AS wkb, valueAtTimestamp(($1::tfloat[])[1], $2) AS at';
    const { text, wkb, at } = await select(columns, [value], timestamp(1n));
    expect([text.startValue(), TFloat.fromWKB(wkb).startValue(), at]).toEqual([0.000333333333333, 1 / 3000, 1 / 3000]);
  });

  test('the server reads our MF-JSON, and our WKB with heights', async () => {
    const path = tgeompoint('{[Point(1 2 3)@2024-05-01 08:00:00.5, Point(4 5 6)@2024-05-02)}');
    const row = await select(
      'tgeompointFromMFJSON($1) AS json, tgeompointFromBinary($2) AS wkb',
      path.asMFJSON(),
      path.asWKB(),
    );
    expect([`${row.json}`, `${row.wkb}`]).toEqual([`${path}`, `${path}`]);
  });

  test('every client of a pool is prepared, those made before and after', async () => {
    const pool = new pg.Pool({ connectionString, max: 3 });
    try {
      await registerTypes(pool);
      const results = await Promise.all([1, 2, 3].map(() => pool.query("SELECT tfloat '1@2000-01-01' AS value")));
      expect([pool.totalCount, ...results.map(({ rows }) => rows[0].value)]).toEqual([
        3,
        ...Array(3).fill(expect.any(TFloat)),
      ]);
    } finally {
      await pool.end();
    }
  });
});
