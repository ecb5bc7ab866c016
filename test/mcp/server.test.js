import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { specTypeSchemas } from '@modelcontextprotocol/server';
import Ajv from 'ajv';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { functions } from '../../src/catalog/index.js';
import { tfloat, tgeompoint } from '../../src/index.js';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const NAMES = [...new Set(functions().map(({ name }) => name))];
const FUEL = '[80@2024-05-01 08:00, 20@2024-05-01 14:00]';
const ELEVEN = { type: 'timestamptz', value: '2024-05-01 11:00' };
const fuel = (value = FUEL) => ({ type: 'tfloat', value });

const client = new Client({ name: 'test', version: '1.0.0' });
beforeAll(() => client.connect(new StdioClientTransport({ command: process.execPath, args: [CLI, 'mcp'] })));
afterAll(() => client.close());

async function ask(name, input) {
  const { isError, content, structuredContent } = await client.callTool({ name, arguments: input });
  expect(isError, content[0].text).toBeFalsy();
  expect(JSON.parse(content[0].text)).toEqual(structuredContent);
  return structuredContent;
}

async function refusal(name, input) {
  const { isError, content } = await client.callTool({ name, arguments: input });
  expect(isError).toBe(true);
  return content[0].text;
}

function expectUsable({ inputSchema, annotations, description }) {
  expect(description).not.toBe('');
  expect(annotations).toMatchObject({ readOnlyHint: true, idempotentHint: true });
  expect(JSON.stringify(inputSchema)).not.toContain('$ref');
}

it('lists four read-only tools with self-contained schemas', async () => {
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(['search', 'describe', 'call', 'chain']);
  tools.forEach(expectUsable);
  for (const { inputSchema } of tools) expect(new Ajv().validateSchema(inputSchema)).toBe(true);
});

describe('search', () => {
  it.each([
    ['atTime', 'atTime'],
    ['time-weighted average', 'twAvg'],
    ['nearest approach distance', 'nearestApproachDistance'],
    ['speed of a ship', 'speed'],
    ['value at a timestamp', 'valueAtTimestamp'],
  ])('finds "%s"', async (query, name) => {
    const found = await ask('search', { query, limit: 3 });
    expect(found.functions.map((item) => item.name)).toContain(name);
  });

  it('lists the functions of a type', async () => {
    const found = await ask('search', { query: '', type: 'ttext', limit: 200 });
    expect(found.total).toBeGreaterThan(20);
    for (const { signatures } of found.functions) expect(signatures[0]).toContain('ttext');
  });

  it('says what to try when nothing fits', async () => {
    expect(await ask('search', { query: 'zzzz' })).toMatchObject({ total: 0, hint: expect.stringContaining('Try') });
  });
});

describe('describe', () => {
  it('gives for every form of every function an example that call repeats', async () => {
    const lacking = [];
    for (const name of NAMES) {
      for (const { example, signatures } of (await ask('describe', { function: name })).forms) {
        if (example === null) lacking.push(signatures[0]);
        else expect(await ask('call', { function: example.function, args: example.args })).toEqual(example.result);
      }
    }
    expect(lacking).toEqual([]);
  });

  it('keeps to a type', async () => {
    const { forms } = await ask('describe', { function: 'ATTIME', type: 'tint' });
    expect(forms[0].signatures).toContain('atTime(tint, tstzspan) -> tint');
    expect(forms[0].example.args[0].type).toBe('tint');
  });
});

describe('call', () => {
  it.each([
    ['text', FUEL],
    ['hex WKB', tfloat(FUEL).asHexWKB()],
    ['MF-JSON as text', tfloat(FUEL).asMFJSON()],
    ['MF-JSON as an object', JSON.parse(tfloat(FUEL).asMFJSON())],
  ])('takes %s', async (_, value) => {
    const result = await ask('call', { function: 'valueAtTimestamp', args: [fuel(value), ELEVEN] });
    expect(result).toEqual({ type: 'float', value: 50 });
  });

  it('takes GeoJSON, and keeps the SRID of hex WKB', async () => {
    const path = tgeompoint('SRID=3857;[Point(0 0)@2024-05-01, Point(4 0)@2024-05-05]');
    const args = [
      { type: 'tgeompoint', value: path.asHexEWKB() },
      { type: 'geometry', value: { type: 'Point', coordinates: [1, 0] } },
    ];
    const { value } = await ask('call', { function: 'atGeometry', args });
    expect(value).toBe('SRID=3857;{[POINT(1 0)@2024-05-02 00:00:00+00]}');
  });

  it('does not take a set of texts for MF-JSON', async () => {
    const args = [{ type: 'ttext', value: '{"a"@2024-05-01, "b"@2024-05-02}' }];
    expect((await ask('call', { function: 'numInstants', args })).value).toBe(2);
  });
});

describe('chain', () => {
  it('passes results on', async () => {
    const steps = [
      { function: 'atTime', args: [fuel(), { type: 'tstzspan', value: '[2024-05-01 08:00, 2024-05-01 11:00]' }] },
      { function: 'twAvg', args: [{ step: 1 }] },
    ];
    expect(await ask('chain', { steps })).toEqual({ type: 'float', value: 65 });
  });

  it('loses no digits between steps', async () => {
    const steps = [
      { function: 'tfloatInst', args: [fuel('0.000012345678901234568@2024-05-01')] },
      { function: 'startValue', args: [{ step: 1 }] },
    ];
    expect((await ask('chain', { steps })).value).toBe(0.000012345678901234568);
  });

  it.each(['valueSpan', 'valueSet', 'tbox'])('loses no digits of the result of %s', async (name) => {
    const value = 0.000012345678901234568;
    const steps = [
      { function: name, args: [fuel(`${value}@2024-05-01`)] },
      { function: name === 'tbox' ? 'atTbox' : 'atValues', args: [fuel(`${value}@2024-05-01`), { step: 1 }] },
      { function: 'startValue', args: [{ step: 2 }] },
    ];
    expect((await ask('chain', { steps })).value).toBe(value);
  });

  it('loses no digits of a point', async () => {
    const track = { type: 'tgeompoint', value: 'Point(0.000012345678901234568 1)@2024-05-01' };
    const steps = [
      { function: 'startValue', args: [track] },
      { function: 'eIntersects', args: [track, { step: 1 }] },
    ];
    expect((await ask('chain', { steps })).value).toBe(true);
  });

  it('says where a null arose', async () => {
    const steps = [
      { function: 'atTime', args: [fuel(), { type: 'timestamptz', value: '2000-01-01' }] },
      { function: 'twAvg', args: [{ step: 1 }] },
    ];
    expect(await ask('chain', { steps })).toEqual({ type: 'float', value: null, nullFromStep: 1 });
  });
});

describe('a bad request says how to mend it', () => {
  const many = Array.from({ length: 20_000 }, (_, k) => `${k}@${new Date(k * 1000).toISOString()}`);
  it.each([
    ['call', { function: 'valueAtTime', args: [] }, /no function "valueAtTime".*valueAtTimestamp/],
    ['call', { function: 'speed', args: [fuel()] }, /does not take \(tfloat\).*tgeompoint/],
    ['call', { function: 'twAvg', args: [fuel('[80@noon]')] }, /INVALID_INPUT.*noon/],
    ['call', { function: 'twAvg', args: [{ type: 'tdouble', value: '' }] }, /Argument 1.*"tdouble".*tfloat/],
    ['call', { function: 'twAvg', args: [{ value: FUEL }] }, /args.0.*type/],
    ['call', { function: 'twAvg', args: [fuel('01FF')] }, /Argument 1.*WKB/],
    ['call', { function: 'asText', args: [fuel(`{${many}}`)] }, /LIMIT.*chain/],
    ['chain', { steps: [{ function: 'twAvg', args: [{ step: 1 }] }] }, /Step 1: Argument 1: Step 1 does not come/],
    ['chain', { steps: [{ function: 'twAvg', args: [{}] }] }, /a type and a value/],
    ['describe', { function: 'speed', type: 'ttext' }, /Leave out the type/],
  ])('%s %#', async (tool, input, message) => {
    expect(await refusal(tool, input)).toMatch(message);
  });
});

it('prints a manifest with one tool for each function', () => {
  const { tools } = JSON.parse(execFileSync(process.execPath, [CLI, 'mcp', '--manifest'], { maxBuffer: 2 ** 26 }));
  expect(specTypeSchemas.ListToolsResult['~standard'].validate({ tools }).issues).toBeUndefined();
  expect(tools.map(({ name }) => name).sort()).toEqual([...NAMES].sort());
  expect(new Set(NAMES.map((name) => name.toLowerCase())).size).toBe(NAMES.length);
  tools.forEach(expectUsable);
  const fits = new Ajv().compile(tools.find(({ name }) => name === 'valueAtTimestamp').inputSchema);
  expect([fits({ args: [fuel(), ELEVEN] }), fits({ args: [fuel()] })]).toEqual([true, false]);
});

it('exits when its input closes', () => {
  const { status, stdout } = spawnSync(process.execPath, [CLI, 'mcp'], { input: '', encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, '']);
});
