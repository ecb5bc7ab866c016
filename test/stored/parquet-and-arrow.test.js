// These files hold the tracks and series of test/columnar/support.js. Never rewrite them.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readSeries, readTracks } from '../../src/files/index.js';
import { SERIES, spelt, speltSeries, TRACKS, WHOLE_TRACKS } from '../columnar/support.js';

const stored = (name) => readFileSync(new URL(name, import.meta.url));

describe.each(['parquet', 'arrows'])('the first .%s files', (ending) => {
  it.each([
    ['flat', TRACKS],
    ['temporal', WHOLE_TRACKS],
  ])('open whole, %s', async (layout, tracks) => {
    expect(spelt((await readTracks(stored(`tracks-${layout}-v1.${ending}`))).tracks)).toEqual(spelt(tracks));
    expect(speltSeries((await readSeries(stored(`series-${layout}-v1.${ending}`))).series)).toEqual(
      speltSeries(SERIES),
    );
  });
});

it('the first GeoArrow trips open whole', async () => {
  const ferry = { id: 'ferry', path: TRACKS[1].path, properties: { length: 12 }, measures: {} };
  expect(spelt((await readTracks(stored('trips-v1.arrows'))).tracks)).toEqual(spelt([ferry]));
});
