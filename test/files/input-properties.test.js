import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { inferSchema, initParser } from 'udsv';
import { expect, it } from 'vitest';
import { Rows } from '../../src/files/csv/rows.js';
import { readTracks } from '../../src/files/index.js';
import { LenientDecoder } from '../../src/files/input/text.js';
import { runs } from '../support/runs.js';
import { CSV, GEOJSON, GPX, inPieces, read, refuses } from './support.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const FORMS = {
  bytes: (text) => Buffer.from(text),
  'an ArrayBuffer': (text) => new TextEncoder().encode(text).buffer,
  'a Blob': (text) => new Blob([text]),
  'a web stream': (text) => new Blob([text]).stream(),
  'a Node stream of text': (text) => Readable.from(text.split('')),
  'single bytes': (text) => inPieces(Buffer.from(text), 1),
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => inPieces(utf16(`\ufeff${text}`), 7),
  'UTF-16 big-endian without a mark': (text) => utf16(text).swap16(),
  'UTF-32': (text) => utf32(`\ufeff${text}`),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  gzip: (text) => inPieces(gzipSync(utf16(`\ufeff${text}`)), 50),
};

it.each(Object.entries(FORMS))('reads every format from %s', async (_, form) => {
  for (const text of [CSV, GPX, GEOJSON]) expect(await read(form(text))).toEqual(await read(text));
});

it('says when it assumes Windows-1252, and takes another encoding', async () => {
  const bytes = Buffer.from(CSV.replace('b,', '\x80\xe0,'), 'latin1');
  const { tracks, notes } = await readTracks(bytes);
  expect([tracks[1].id, notes]).toEqual(['€à', [expect.stringContaining('Windows-1252')]]);
  expect((await read(bytes, { encoding: 'windows-1251' }))[1].id).toBe('Ђа');
});

it('refuses what it cannot read, by name', async () => {
  await refuses(Buffer.from('PK\x03\x04rest'), /ZIP/, {}, 'UNSUPPORTED');
  await refuses(gzipSync(CSV).subarray(0, 60), /gzip data is damaged/);
  await refuses(Buffer.from([1, 0, 0, 2, 0, 0]), /not text/);
  for (const input of [undefined, 5, {}, Readable.from([{}])]) await refuses(input, /^Expected/);
  for (const options of [
    null,
    { dateorder: 'dmy' },
    { separator: '::' },
    { id: 0 },
    { zone: 'Mars' },
    { step: 0 },
    { signal: {} },
  ]) {
    await refuses(CSV, /./, options);
  }
});

const LONG = CSV + 'c,2024-03-20 08:00:00,1,2,,\n'.repeat(30_000);

it('reports progress and stops when aborted', async () => {
  const seen = [];
  await readTracks(LONG, { onProgress: ({ bytes, totalBytes }) => seen.push(bytes / totalBytes) });
  expect([seen.length > 2, seen.at(-1)]).toEqual([true, 1]);
  const controller = new AbortController();
  await expect(
    readTracks(LONG, { signal: controller.signal, onProgress: () => controller.abort('enough') }),
  ).rejects.toBe('enough');
});

it('releases a stalled stream when aborted, and any stream after an error', async () => {
  let isCancelled = false;
  const stalled = new ReadableStream({ cancel: () => (isCancelled = true) });
  await expect(readTracks(stalled, { signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: 'TimeoutError' });
  await expect.poll(() => isCancelled).toBe(true);
  const stream = Readable.from([`a,b\n${'1,2\n'.repeat(50_000)}`, '1,2\n']);
  await refuses(stream, /no longitude/);
  await expect.poll(() => stream.destroyed).toBe(true);
});

it("passes on a stream's own failure", async () => {
  async function* failing() {
    yield gzipSync(CSV).subarray(0, 30);
    throw new RangeError('the disk');
  }
  await expect(readTracks(failing())).rejects.toThrow('the disk');
});

it('splits rows as udsv does, wherever the chunks end', () => {
  const cell = fc.stringMatching(/^[a-c][a-c,"\n é]{0,5}[a-c]$/);
  const table = fc.array(fc.tuple(cell, cell, cell), { minLength: 1 });
  const quoted = (text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const property = fc.property(table, fc.integer({ min: 1, max: 20 }), (rows, size) => {
    const text = `x,y,z\r\n${rows.map((row) => `${row.map(quoted).join(',')}\r\n`).join('')}`;
    const split = [];
    const splitter = new Rows(',', new LenientDecoder(), (row) => split.push(row.texts()));
    for (let bytes = Buffer.from(text); bytes.length > 0; bytes = bytes.subarray(size))
      splitter.write(bytes.subarray(0, size));
    splitter.end();
    expect(split.slice(1)).toEqual(initParser(inferSchema(text)).stringArrs(text));
  });
  fc.assert(property, { seed: 1, numRuns: runs(200) });
});
