import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Scene } from '../../src/viewer/page/scene.js';
import { tileSource } from '../../src/viewer/tiles.js';
import { folder, node, partsOf } from './support.js';

const view = (args, input) => node('dist/cli.js', ['view', ...args], { input });

const MARKUP = '</script><!--<img src=x>&amp;';
// A degree along the equator in an hour, then an hour at rest.
const CSV = `id,time,lon,lat\n007,2024-03-20 08:00,0,0\n007,2024-03-20 09:00,1,0\n007,2024-03-20 10:00,1,0\n${MARKUP},2024-03-20 08:30,5,5\n`;
const html = view(['--title', `</title>${MARKUP}`], CSV).stdout;
const { policy, style, code, settings, tracks } = partsOf(html);

it('carries tracks and stops that the page can bring back', () => {
  const { actors, present, fleet } = new Scene(settings, tracks);
  expect(actors[0].length).toBeCloseTo(111.319, 3);
  expect(actors[0].speed.maxValue()).toBeCloseTo(111.319, 3);
  expect(actors[0].stops).toHaveLength(1);
  expect(actors[0].stops[0]).toMatchObject({
    start: Date.parse('2024-03-20T09:00Z'),
    end: Date.parse('2024-03-20T10:00Z'),
  });
  expect(actors[1].speed).toBeNull();
  expect(['08:15', '08:30'].map((time) => present.valueAt(`2024-03-20 ${time}`))).toEqual([1, 2]);
  expect(fleet.positionsAt('2024-03-20 08:15').x[0]).toBeCloseTo(0.25, 9);
});

it('keeps ids and the title as text', () => {
  expect(tracks.map(({ id }) => id)).toEqual(['007', MARKUP]);
  expect(settings.title).toBe(`</title>${MARKUP}`);
  expect(html).not.toContain('<img src=x');
  expect(html).not.toContain('<!--');
});

it('allows its own script and style, and no request', () => {
  const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  expect(code).toHaveLength(1);
  expect(policy.split('; ')).toEqual([
    "default-src 'none'",
    `script-src ${hash(code[0])} 'wasm-unsafe-eval'`,
    `style-src ${hash(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ]);
  // A browser would hash these differently.
  expect([...(code[0] + style)].filter((mark) => '\r\0'.includes(mark))).toEqual([]);
});

it('carries the licences of the libraries in it', () => {
  for (const name of ['leaflet', 'uplot']) expect(html).toMatch(new RegExp(`\\n${name} \\d[^]{0,200}Copyright`));
});

it('allows images from the origin of the tiles only', () => {
  const page = partsOf(view(['--tiles', 'https://{s}.tiles.example.org/a;b/{z}/{x}/{y}.png?key=1'], CSV).stdout);
  expect(page.policy).toBe(policy.replace('img-src data:', 'img-src data: https://*.tiles.example.org'));
  expect(tileSource('http://localhost:8080/{z}/{x}/{-y}{r}.png')).toBe('http://localhost:8080');
});

it.each([
  'https://example.org/tile.png',
  'https://example.org/{z}/{x}/{y}?key={key}',
  'https://example.org; script-src */{z}/{x}/{y}',
  'tiles/{z}/{x}/{y}.png',
])('refuses tiles at %s', (template) => expect(() => tileSource(template)).toThrow(/tiles at an address like/));

it('names no unit for a plane whose unit is unknown', () => {
  expect(partsOf(view(['--srid', '0'], CSV).stdout).settings).toMatchObject({ isGeodetic: false, speedUnit: null });
});

it.each([
  [['--srid', '0', '--tiles', 'https://example.org/{z}/{x}/{y}'], /--tiles needs longitude and latitude/],
  [['--diameter', '0'], /--diameter/],
])('fails in one line and writes nothing for %j', (flags, message) => {
  const { status, stderr } = view([...flags, '-o', 'map.html'], CSV);
  expect([status, stderr.split('\n').length, existsSync(join(folder, 'map.html'))]).toEqual([1, 2, false]);
  expect(stderr).toMatch(message);
});

it('does not write the page over its input', () => {
  writeFileSync(join(folder, 'fixes.csv'), CSV);
  expect(view(['fixes.csv', '-o', './fixes.csv']).stderr).toMatch(/would replace fixes.csv/);
  expect(readFileSync(join(folder, 'fixes.csv'), 'utf8')).toBe(CSV);
});
