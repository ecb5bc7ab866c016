import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readingsForEach } from '../../src/cli/view-charts.js';
import { TFloat } from '../../src/index.js';
import { factsOf, partIn } from '../../src/viewer/charts/facts.js';
import { Viewport } from '../../src/viewer/charts/viewport.js';
import { fromBase64 } from '../../src/viewer/content.js';
import { toPrecisionOf } from '../../src/viewer/page/labels.js';
import { gapsOf } from '../../src/viewer/page/series.js';
import { folder, node, partsOf } from './support.js';

const NAME = '</script><img src=x>';
const CSV = `time,level,${NAME}
2024-05-01 00:00,0,1
2024-05-01 00:01,6,
2024-05-01 00:02,6,3
2024-05-01 00:59,2,4
2024-05-01 01:00,2,5
`;
const view = (args, input) => node('dist/cli.js', ['view', ...args], { input });
const seriesIn = (html) => [...html.matchAll(/class="series">(.*?)<\/script>/g)].map(([, json]) => JSON.parse(json));
const at = (clock) => Date.parse(`2024-05-01T${clock}Z`);

const html = view([], CSV).stdout;
const [level, other] = seriesIn(html);
const values = TFloat.fromBuffer(fromBase64(level.values));

it('finds that standard input holds readings, and carries each with its gaps', () => {
  expect([level.name, level.readings, other.name, other.readings]).toEqual(['level', 5, NAME, 4]);
  expect(gapsOf(values)).toEqual([[at('00:02'), at('00:59')]]);
  expect(html).not.toContain('<img src=x');
});

it('allows its own script, and no request', () => {
  const { policy, code } = partsOf(html);
  const hash = createHash('sha256').update(code[0]).digest('base64');
  expect(policy).toMatch(/^default-src 'none'; script-src \S+ 'wasm-unsafe-eval'; style-src \S+; img-src data:; /);
  expect(policy).toContain(hash);
});

it('takes the flags of readings, and refuses those of a map', () => {
  writeFileSync(join(folder, 'gauge.csv'), CSV);
  const { stdout } = view(['gauge.csv', '--value', 'level', '--interpolation', 'step', '--zone', 'Asia/Tokyo']);
  expect(seriesIn(stdout).map((each) => TFloat.fromBuffer(fromBase64(each.values)).interpolation)).toEqual(['step']);
  expect(partsOf(stdout).settings).toEqual({ title: 'gauge.csv', zone: 'Asia/Tokyo' });
  expect(view(['gauge.csv', '--speed-unit', 'knots']).stderr).toMatch(/--speed-unit is for a map of tracks/);
});

it('tells the statistics of the time in view, but no mean that thinning has spoilt', () => {
  const facts = (series, from, to, isWhole) =>
    factsOf(series, partIn(values, [at(from), at(to)]), [at(from), at(to)], isWhole).replaceAll('\u00a0', ' ');
  expect(facts(level, '00:00', '01:00', true)).toBe('min 0 · mean 3.667 · max 6 · covers 5% · 5 readings');
  expect(facts(level, '00:00:30', '00:01', false)).toBe('min 3 · mean 4.5 · max 6 · covers 100%');
  expect(facts({ ...level, wholeMean: 3 }, '00:00:30', '00:01', false)).toBe('min 3 · max 6 · covers 100% · thinned');
  expect(facts(level, '00:10', '00:20', false)).toBe('No readings in this time');
});

it('writes the digits that tell readings apart, also beside a fault code', () => {
  expect(toPrecisionOf(0.004)(1e9 + 0.002)).toBe('1,000,000,000.002');
  expect([0.4125, -9999, 3.4e38, 0].map(toPrecisionOf(3.4e38))).toEqual(['0.4125', '-9,999', '3.4E38', '0']);
});

it('thins only the series that do not fit', () => {
  expect(readingsForEach([10_000, 50_000], 60_000)).toBe(Infinity);
  expect(readingsForEach([90_000, 10_000, 50_000], 60_000)).toBe(25_000);
});

it('zooms around a time and pans, within the whole', () => {
  const viewport = new Viewport([0, 1000], () => {});
  const after = (change) => (change(), viewport.shown);
  expect(after(() => viewport.zoom(0.5, 200))).toEqual([100, 600]);
  expect(after(() => viewport.pan(2))).toEqual([500, 1000]);
  expect(after(() => viewport.zoom(1e-9))).toEqual([745, 755]);
  expect(after(() => viewport.zoom(1e9))).toBe(viewport.whole);
});
