import { fileURLToPath } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { geometry } from '../../src/index.js';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const client = new Client({ name: 'test', version: '1.0.0' });
beforeAll(() => client.connect(new StdioClientTransport({ command: process.execPath, args: [CLI, 'mcp'] })));
afterAll(() => client.close());

const step = (name, ...args) => ({
  function: name,
  args: args.map((arg) => (Array.isArray(arg) ? { type: arg[0], value: arg[1] } : { step: arg })),
});
const chain = async (...steps) => (await client.callTool({ name: 'chain', arguments: { steps } })).content[0].text;
const DAY = ['tfloat', '[0@2024-05-01, 9@2024-05-02]'];
const BRIEF = ['interval', '10 milliseconds'];
const samples = step('tsample', DAY, ['interval', '100 milliseconds']);

it.each([
  ['the instants of a fine sample', [step('tsample', DAY, BRIEF), step('instants', 1)], /instants takes at most/],
  ['the sample itself', [samples], /at least \d+ characters/],
  ['its text', [samples, step('asMFJSON', 1)], /asMFJSON takes at most/],
  ['a fine split', [step('timeSplit', DAY, BRIEF)], /8640000 bins/],
  ['fine bins', [step('bins', ['tstzspan', '[2024-05-01, 2024-05-02]'], BRIEF)], /8640000 bins/],
  ['fine bins of numbers', [step('bins', ['floatspan', '[0, 9]'], ['float', 1e-6])], /9000000 bins/],
  ['fine tiles', [step('spaceTiles', ['stbox', 'STBOX X((0,0),(3,3))'], ['float', 1e-3])], /9000000 bins/],
])('refuses %s before it is made', async (_, steps, message) => {
  const text = await chain(...steps);
  expect(text).toMatch(/^LIMIT: /);
  expect(text).toMatch(message);
});

it('reduces what is too large to send', async () => {
  expect(JSON.parse(await chain(samples, step('numInstants', 1))).value).toBe(864_001);
});

it('projects a track, and cuts it into a vector tile', async () => {
  const path = ['tgeompoint', 'SRID=4326;[Point(0 0)@2024-05-01, Point(90 0)@2024-05-02]'];
  const world = ['stbox', 'STBOX X((-20037508.342789244,-20037508.342789244),(20037508.342789244,20037508.342789244))'];
  const { value } = JSON.parse(await chain(step('transform', path, ['integer', 3857]), step('asMVTGeom', 1, world)));
  expect([geometry(value[0]).round().asText(), value[1]]).toEqual([
    'LINESTRING(2048 2048,3072 2048)',
    [1714521600, 1714608000],
  ]);
});
