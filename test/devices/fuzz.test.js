import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readTracks } from '../../src/files/index.js';
import { TempointError } from '../../src/index.js';
import { mutations } from '../support/runs.js';
import * as files from './support.js';

const { FIXES, fitOf, workbookParts, zipOf } = files;

const TOKENS = [
  ...'"<>&,*$\n\0\xff\x7f-.9',
  'null',
  '[]',
  '{}',
  '1e999',
  '99999999999',
  '\xff\xff\xff\xff',
  '__proto__',
];
const edit = fc.record({
  at: fc.nat(),
  cut: fc.nat(8),
  keepsLength: fc.boolean(),
  put: fc.oneof(fc.constantFrom('', ...TOKENS), fc.nat()),
});

/** Replaces a few bytes by a token or by another part of the file. */
function mutate(text, { at, cut, keepsLength, put }) {
  const start = at % (text.length + 1);
  const piece = typeof put === 'string' ? put : text.substr(put % (text.length + 1), 1 + (put % 40));
  return text.slice(0, start) + piece + text.slice(start + (keepsLength ? piece.length : cut));
}

const damaged = (content, edits) =>
  Buffer.from(edits.reduce(mutate, Buffer.from(content).toString('latin1')), 'latin1');
const plainly = (content) => (edits) => damaged(content, edits);
const PARTS = workbookParts({ Fixes: files.SHEET });
const DEEP = {
  a: {
    id: 1,
    b: [{ name: 'x', c: FIXES.map(([time, ...pos]) => ({ time, pos })) }],
    t: { time: files.TIMES, lat: [1, 2, 3] },
  },
};

/** Where a checksum would stop the damage at the door, there is also a form with the checksum made right. */
const SAMPLES = {
  NMEA: plainly(files.NMEA),
  'NMEA without checksums': plainly(files.NMEA.replace(/\*../g, '')),
  IGC: plainly(files.IGC),
  OziExplorer: plainly(files.PLT),
  TCX: plainly(files.TCX),
  KML: plainly(files.KML),
  FIT: plainly(fitOf(FIXES)),
  'FIT with a right checksum': (edits) =>
    files.withFitChecksum(
      damaged(
        fitOf(FIXES, [[files.TIMES[1], false]]).subarray(0, -2),
        edits.map((one) => ({ ...one, keepsLength: true })),
      ),
    ),
  ZIP: plainly(zipOf({ 'a.csv': files.CSV, 'b.kmz': zipOf({ 'doc.kml': files.KML }) })),
  xlsx: plainly(zipOf(PARTS)),
  'the parts of xlsx': (edits) => {
    const name = Object.keys(PARTS)[Math.max((edits[0].at % 8) - 3, 0)];
    return zipOf({ ...PARTS, [name]: damaged(PARTS[name], edits) }, { level: 0 });
  },
  'deep JSON': plainly(JSON.stringify(DEEP)),
  ...Object.fromEntries(
    Object.entries(files.HISTORIES).map(([name, value]) => [`${name} history`, plainly(JSON.stringify(value))]),
  ),
};

it.each(Object.entries(SAMPLES))('damaged %s gives valid tracks or a TempointError', (_, make) =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 3 })), async (edits) => {
      const outcome = await readTracks(make(edits)).catch((error) => error);
      if (outcome instanceof TempointError) return void expect(outcome.code).not.toBe('INTERNAL');
      if (outcome instanceof Error) throw outcome;
      for (const { path } of outcome.tracks) expect(path.length()).toBeGreaterThanOrEqual(0);
    }),
    { seed: 16, numRuns: mutations(60) },
  ),
);

it('never gives other fixes from a damaged archive or FIT file', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(fitOf(FIXES), zipOf({ 'a.csv': files.CSV }), zipOf(PARTS)),
      edit,
      async (content, one) => {
        const fixes = await files.fixesIn(damaged(content, [one])).catch(() => FIXES);
        expect(fixes).toEqual(FIXES);
      },
    ),
    { seed: 16, numRuns: mutations(100) },
  ));
