import { expect, it } from 'vitest';
import { addDoubts, doubtsOf, notesOnDoubts } from '../../src/tracks/doubts.js';
import { dropIqrOutliers, resample, trackFromFixes } from '../../src/tracks/index.js';
import { screenRules, screenTrack } from '../../src/tracks/screen.js';
import { refusal } from '../support/errors.js';

const minutes = (...all) => all.map((minute) => minute * 60_000);
const dirty = {
  id: 'van',
  times: minutes(0, 1, 2, 3, 4, 5, 6, 200, 400, 401),
  x: [4, 4.01, 0, 4.03, 4.04, 4.3, 4.06, 40, 4.5, 4.51],
  y: [50, 50, 0, 50, 50, 50, 50, 50, 50, 50],
  measures: { row: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] },
};
const rows = ({ measures }) => measures.row.sequences().map((part) => [...part.toColumns().values]);

it.each([
  [{}, [[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]]],
  [{ dropNullIsland: true }, [[0, 1, 3, 4, 5, 6, 7, 8, 9]]],
  [{ maxGap: 'auto' }, [[0, 1, 2, 3, 4, 5, 6], [7], [8, 9]]],
  [
    { maxSpeed: 150, unit: 'km/h', maxGap: '1 hour' },
    [
      [0, 1, 3, 4, 6],
      [8, 9],
    ],
  ],
])('keeps and joins the same fixes by %j, from columns and from a whole track', (options, kept) => {
  const reversed = (column) => Float64Array.from(column).reverse();
  const backwards = { id: 'van', times: reversed(dirty.times), x: reversed(dirty.x), y: reversed(dirty.y) };
  const tracks = [
    trackFromFixes(dirty, options),
    trackFromFixes({ ...backwards, measures: { row: reversed(dirty.measures.row) } }, options),
    screenTrack(trackFromFixes(dirty), screenRules(options)),
  ];
  for (const track of tracks) {
    expect(rows(track)).toEqual(kept);
    expect([...track.path.toColumns().x]).toEqual(kept.flat().map((row) => dirty.x[row]));
    expect(track.path.numSequences()).toBe(kept.length);
  }
});

it('lets no fix at (0, 0) displace a good one at its time', () => {
  const fixes = { id: 'a', times: [0, 1000, 1000], x: [4, 0, 5], y: [50, 0, 50] };
  expect(trackFromFixes(fixes, { dropNullIsland: true, repeats: 'error' }).path.endValue()).toEqual([5, 50]);
  expect(() => trackFromFixes({ id: 'a', times: [0], x: [0], y: [0] }, { dropNullIsland: true })).toThrow(
    refusal(/Every fix of track "a"/),
  );
});

it('takes times within one microsecond for repeats', () => {
  const fixes = { id: 'a', times: Float64Array.of(0, 0.0001, 5), x: [1, 2, 3], y: [1, 1, 1] };
  expect(trackFromFixes(fixes).path.numInstants()).toBe(2);
});

it.each([{ maxGap: 'often' }, { maxGap: '1 month' }, { maxSpeed: 0 }, { maxSpeed: '9' }, { dropNullIsland: 1 }])(
  'names the option in %j',
  (options) => expect(() => trackFromFixes(dirty, options)).toThrow(refusal(new RegExp(Object.keys(options)[0]))),
);

it('never turns an angle through south, however it is given or sampled', () => {
  const measures = { heading: [350, 10], wind_dir: Float64Array.of(350, 10), fuel: [350, 10] };
  const boat = trackFromFixes({ id: 'a', times: minutes(0, 10), x: [1, 1], y: [1, 2], measures });
  for (const track of [boat, resample(boat, '1 minute')]) {
    expect(Object.values(track.measures).map((measure) => measure.valueAt(330_000))).toEqual([350, 350, 163]);
  }
});

it('says how much is in doubt, and names each option that is not given', () => {
  const doubts = doubtsOf([trackFromFixes(dirty).path]);
  expect(doubts).toMatchObject({ silences: 2, silentMicros: 394 * 6e7, jumps: 6, nullIslandFixes: 1 });
  expect(notesOnDoubts(addDoubts(doubts, doubts), {})).toEqual([
    expect.stringMatching(/^98% of the time and 31% of the distance rest on 4 silences.*maxGap/),
    expect.stringMatching(/12 legs at an impossible speed.*maxSpeed/),
    expect.stringMatching(/^2 fixes lie at \(0, 0\).*dropNullIsland/),
  ]);
  expect(notesOnDoubts(doubts, { maxGap: Infinity, maxSpeed: 9 }, (name) => `--${name}`)).toEqual([
    expect.stringMatching(/--dropNullIsland$/),
  ]);
});

it.each([
  ['an airliner', 0.15],
  ['a satellite', 4],
])('has no doubt about %s, though it passes (0, 0)', (_, degrees) => {
  const x = [-2, -1, 0, 1, 2, 3].map((step) => step * degrees);
  const { path } = trackFromFixes({ id: 'a', times: minutes(0, 1, 2, 3, 4, 5), x, y: x.map(() => 0) });
  expect(notesOnDoubts(doubtsOf([path]), {})).toEqual([]);
});

it('judges an angle by how far it points from the others', () => {
  const heading = [1, 2, 359, 0, 1, 2, 170, 1, 3, 2];
  const boat = trackFromFixes({ ...dirty, measures: { heading } });
  const kept = dropIqrOutliers(boat, { measure: 'heading' }).measures.heading.toColumns().values;
  expect([...kept]).toEqual(heading.filter((degrees) => degrees !== 170));
});
