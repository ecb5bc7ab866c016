import { describe, invalid } from '../../bindings/error.js';
import { Char } from '../text/characters.js';
import type { FixTable, FormatReader } from './collect/table.js';
import { movingFeaturesReader } from './csv/moving-features.js';
import { csvReader } from './csv/read.js';
import { gpxReader } from './gpx/read.js';
import { chunksOf, type TrackInput } from './input/chunks.js';
import { type Lookahead } from './input/queue.js';
import { latin1 } from './input/text.js';
import { unwrap } from './input/unwrap.js';
import { jsonReader } from './json/read.js';

const HEAD_BYTES = 2 ** 17;
const MAX_HEAD_BYTES = 2 ** 25;

const PATH = /^[^\n\r<{]{1,1000}\.(?:csv|tsv|txt|plt|gpx|(?:geo|mf|nd)?jsonl?|gz)$/i;

async function readerFor(content: Lookahead, table: FixTable): Promise<FormatReader> {
  const start = latin1(await content.peek(4096));
  // A column may be called <time> or [id], so a bracket alone does not make XML or JSON.
  const isXml = /^\s*<(?:[?!]|[\w:]+(?:\s|>(?![,;\t|])))/.test(start);
  const isJson = /^(?:\s*(?:```|\/[/*]).*)?[^!-\xff]*(?:\{\s*["}]|\[\s*[[{\]])/.test(start);
  const format = table.options.format ?? (isXml ? 'gpx' : isJson ? 'json' : 'csv');
  if (format === 'gpx') return gpxReader(table);
  if (format === 'json') return jsonReader(table);
  if (/^ *"?@stboundedby"?[,;\t|]/im.test(start)) return movingFeaturesReader(table, start);
  // The sample must hold some whole rows, even where each is a long line of positions.
  for (let size = HEAD_BYTES; ; size *= 4) {
    const head = await content.peek(size);
    const isWhole = head.length < size;
    const breaks = isWhole
      ? 0
      : head.reduce((count, byte) => count + +(byte === Char.LineFeed || byte === Char.Return), 0);
    if (isWhole || breaks >= 20 || size >= MAX_HEAD_BYTES) return csvReader(table, head, isWhole);
  }
}

export async function readInto(table: FixTable, input: TrackInput): Promise<void> {
  if (typeof input === 'string' && PATH.test(input)) {
    throw invalid(
      `Expected a file's content, got its name ${describe(input)}. Pass createReadStream(path), a File or a response's body`,
    );
  }
  table.options.signal?.throwIfAborted();
  let givenEncoding = table.options.encoding;
  const chunks = chunksOf(input, table.options, () => (givenEncoding = 'utf-8'));
  try {
    const { content, encoding } = await unwrap(chunks, () => givenEncoding);
    table.encoding = encoding;
    const reader = await readerFor(content, table);
    for await (const chunk of content.rest()) {
      reader.write(chunk);
      await table.flush();
    }
    reader.end();
  } finally {
    // Releases the source after an error.
    chunks.return().catch(() => undefined);
  }
}
