// A damaged file is read or refused, at once. One whose pages have checksums is never misread.
import { expect, it } from 'vitest';
import { writeArrow } from '../../src/arrow/index.js';
import { readSeries, readTracks } from '../../src/files/index.js';
import { TempointError } from '../../src/index.js';
import { readTemporalParquet, writeParquet } from '../../src/parquet/index.js';
import { mutated } from '../support/mutation.js';
import { randomSource } from '../support/random.js';
import { mutations } from '../support/runs.js';
import { ROWS, SERIES, spelt, TRACKS, tracksOfRows, WHOLE_TRACKS, WRITTEN } from './support.js';

const written = (ending) => Object.keys(WRITTEN).flatMap((name) => (name.includes(ending) ? [WRITTEN[name]] : []));
const TEMPORAL = { layout: 'temporal' };
const FILTERS = { during: ['2024-05-01 00:30', '2024-05-02'], box: [-180, -90, 10.01, 90] };

/** What was read of each damaged file that was not refused. */
async function survivors(samples, read, count, damage = mutated) {
  const random = randomSource(16).below;
  const results = [];
  for (let left = count; left > 0; left--) {
    const input = damage(samples[random(samples.length)], random);
    try {
      results.push(await read(input));
    } catch (error) {
      if (error instanceof TempointError && error.code !== 'INTERNAL') continue;
      throw new Error(`Unexpected failure on ${Buffer.from(input).toString('base64')}`, { cause: error });
    }
  }
  expect(results.length).toBeLessThan(count);
  return results;
}

it.each([
  ['Parquet', [...written('.parquet'), writeParquet(TRACKS)], readTracks],
  ['Parquet with filters', written('.parquet'), (input) => readTracks(input, FILTERS)],
  ['Arrow', [...written('.arrow'), writeArrow(TRACKS), writeArrow(TRACKS, { layout: 'trips' })], readTracks],
  ['whole tracks', [writeParquet, writeArrow].map((write) => write(WHOLE_TRACKS, TEMPORAL)), readTracks],
  ['rows of TemporalParquet', [writeParquet(WHOLE_TRACKS, TEMPORAL)], (input) => readTemporalParquet(input, FILTERS)],
  ['series', [writeParquet(SERIES), writeArrow(SERIES), writeParquet(SERIES, TEMPORAL)], readSeries],
])('%s', async (_, samples, read) => {
  expect(await survivors(samples, read, mutations(120))).not.toEqual([]);
});

it('the bodies of pages with checksums', async () => {
  const file = WRITTEN['checksums.parquet'];
  const expected = spelt(await tracksOfRows(ROWS));
  // These bytes are the dictionary of the times.
  const flip = (bytes, random) => ((at) => bytes.with(at, bytes[at] ^ (1 << random(8))))(400 + random(400));
  for (const { tracks } of await survivors([file], readTracks, mutations(40), flip))
    expect(spelt(tracks)).toEqual(expected);
});
