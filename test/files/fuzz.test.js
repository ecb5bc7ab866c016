import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readTracks, writeTracks } from '../../src/files/index.js';
import { TempointError } from '../../src/index.js';
import { mutations } from '../support/runs.js';
import { CSV, GEOJSON, GPX, LINES_WITH_M, MOVING_CSV, PORTO, PRISM, TRAJECTORY } from './support.js';

const SAMPLES = {
  csv: CSV,
  'csv with local dates': CSV.replaceAll(',', ';').replaceAll('.', ',').replaceAll('2024-03-20', '20 Mar 24'),
  'csv without a header': '1,03/02/2008 15:36,116.51172,39.92123\n1,13/02/2008 15:46,116.51135,39.93883\n',
  polylines: writeTracks((await readTracks(GPX)).tracks, 'polyline'),
  porto: PORTO,
  'lines with M': LINES_WITH_M,
  'moving features csv': MOVING_CSV,
  gpx: GPX,
  'geojson points': GEOJSON,
  'geojson lines': writeTracks((await readTracks(GPX)).tracks, 'geojson'),
  trajectory: JSON.stringify(TRAJECTORY),
  prism: JSON.stringify(PRISM),
  gzip: gzipSync(CSV).toString('latin1'),
};

const readerOf = (name) => (/geojson|trajectory|prism/.test(name) ? 'json' : name === 'gpx' ? 'gpx' : 'csv');
/** How many samples share the inputs of this one's reader. */
const siblings = (name) => Object.keys(SAMPLES).filter((other) => readerOf(other) === readerOf(name)).length;

const TOKENS = [
  ...'"\',;\t\n\r []{}<>/\\&-+.:09eZ\0\xff\xc3',
  ...[
    'null',
    'true',
    '[]',
    '{}',
    '""',
    '1e999',
    '1e300',
    '-0',
    '181',
    '-180',
    '99999999999999999999',
    '__proto__',
    '9999-12-31',
    '</trkseg>',
  ],
];

/** Each edit replaces a few bytes, or the word or number at a place, by a token or by another part of the file. */
const edit = fc.record({
  at: fc.nat(),
  cut: fc.nat(8),
  whole: fc.boolean(),
  put: fc.oneof(fc.constantFrom('', ...TOKENS), fc.nat()),
});

function mutate(text, { at, cut, whole, put }) {
  const words = [...text.matchAll(/"[^"]*"|\[[^[\]]*\]|[\w.]+/g)];
  const word = whole ? words[at % words.length] : undefined;
  const start = word?.index ?? at % (text.length + 1);
  const piece = typeof put === 'string' ? put : text.substr(put % (text.length + 1), 1 + (put % 40));
  return text.slice(0, start) + piece + text.slice(start + (word?.[0].length ?? cut));
}

it.each(Object.entries(SAMPLES))('damaged %s gives valid tracks or a TempointError', (name, sample) =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 4 })), async (edits) => {
      const outcome = await readTracks(Buffer.from(edits.reduce(mutate, sample), 'latin1')).catch((error) => error);
      if (outcome instanceof TempointError) return void expect(outcome.code).not.toBe('INTERNAL');
      if (outcome instanceof Error) throw outcome;
      for (const { path, measures } of outcome.tracks) {
        for (const value of [path, ...Object.values(measures)])
          expect(value.constructor.fromWKB(value.asWKB()).numInstants()).toBeGreaterThan(0);
      }
    }),
    { seed: 6, numRuns: Math.ceil(mutations(150 * siblings(name)) / siblings(name)) },
  ),
);
