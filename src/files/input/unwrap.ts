// Takes off what stands between the input and its text: compression, a byte-order mark, a wide encoding.
import { describe, invalid, unsupported } from '../../../bindings/error.js';
import { option } from '../options.js';
import { type Chunks, iterateStream, utf8 } from './chunks.js';
import { Lookahead } from './queue.js';
import { latin1 } from './text.js';

const OTHER_FORMATS: [RegExp, string][] = [
  [/^PK[^ -~]{2}/, 'a ZIP archive or an Excel workbook. Unpack it, or save the sheet as CSV'],
  [/^\xd0\xcf.\xe0/s, 'an Excel workbook. Save the sheet as CSV'],
  [/^PAR1/, 'Parquet. Export it as CSV'],
  [/^SQLite format 3/, 'a GeoPackage or another SQLite database. Export it as CSV or GeoJSON'],
  [/^.{8}\.FIT/s, 'a FIT file. Export it as GPX'],
  [/^(?:BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf)/, 'compressed with something other than gzip. Unpack it first'],
  [/^.{257}ustar/s, 'a tar archive. Unpack it first'],
  [/^\$G[A-Z]{4},.*\*[\dA-F]{2}\s*$/m, 'an NMEA log. Convert it to GPX, as GPSBabel does'],
  [/^!AIVD[MO],\d/m, 'raw AIS messages. Decode them to CSV first'],
  [/^A\w{3}.*\s+H[FOP][A-Z]{3}/, 'an IGC flight log. Convert it to GPX, as GPSBabel does'],
];

async function* gunzip(chunks: Chunks): Chunks {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  let sourceFailure: { error: unknown } | undefined;
  const feed = async (): Promise<void> => {
    for (;;) {
      const { done, value } = await chunks.next().catch((error: unknown) => {
        sourceFailure = { error };
        throw error;
      });
      if (done) return writer.close();
      await writer.write(new Uint8Array(value));
    }
  };
  feed().catch((error: unknown) => writer.abort(error).catch(() => undefined));
  try {
    yield* iterateStream(readable);
  } catch {
    throw sourceFailure ? sourceFailure.error : invalid('The gzip data is damaged or cut short');
  }
}

type Decode = (chunk?: Uint8Array) => string;

/** Written out because some runtimes have no `TextDecoder` for these, and none has one for UTF-32. */
function wideDecoder(width: number, littleEndian: boolean): Decode {
  let unit = 0;
  let filled = 0;
  let halfCharacter: number[] = [];
  return (chunk = new Uint8Array()) => {
    const units = halfCharacter;
    for (const byte of chunk) {
      unit = littleEndian ? unit + byte * 256 ** filled : unit * 256 + byte;
      if (++filled < width) continue;
      units.push(unit > 0x10ffff ? 0xfffd : unit);
      unit = filled = 0;
    }
    halfCharacter = (units.at(-1) ?? 0) >> 10 === 0xd800 >> 10 ? units.splice(-1) : [];
    let text = '';
    for (let i = 0; i < units.length; i += 4096) text += String.fromCodePoint(...units.slice(i, i + 4096));
    return text;
  };
}

function namedDecoder(encoding: string): Decode {
  const wide = /^utf-?(16|32)-?(le|be)?$/i.exec(encoding);
  if (wide) return wideDecoder(Number(wide[1]) / 8, wide[2]?.toLowerCase() !== 'be');
  try {
    const decoder = new TextDecoder(encoding);
    return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
  } catch {
    throw unsupported(`This runtime does not know the encoding ${describe(encoding)}`);
  }
}

async function* transcode(chunks: Chunks, decode: Decode): Chunks {
  for await (const chunk of chunks) yield utf8(decode(chunk));
  yield utf8(decode());
}

/** By a byte-order mark, or else by where the zero bytes of the first characters fall. */
function markedEncoding(start: string): string | undefined {
  if (/^(?:\xff\xfe|[^\0]\0)\0\0/.test(start)) return 'utf-32le';
  if (/^\0\0(?:\xfe\xff|\0[^\0])/.test(start)) return 'utf-32be';
  if (/^(?:\xff\xfe|[^\0]\0[^\0]\0)/.test(start)) return 'utf-16le';
  if (/^(?:\xfe\xff|\0[^\0]\0[^\0])/.test(start)) return 'utf-16be';
  return start.startsWith('\xef\xbb\xbf') ? 'utf-8' : undefined;
}

/** The content as UTF-8 or Windows-1252, which `LenientDecoder` tells apart, and the encoding if anything states it. */
export async function unwrap(
  chunks: Chunks,
  givenEncoding: () => string | undefined,
): Promise<{ content: Lookahead; encoding: string | undefined }> {
  let content = new Lookahead(chunks);
  const [first, second] = await content.peek(2);
  if (first === 0x1f && second === 0x8b) content = new Lookahead(gunzip(content.rest()));

  const start = latin1(await content.peek(512));
  const other = OTHER_FORMATS.find(([signature]) => signature.test(start));
  if (other) throw unsupported(`The input is ${other[1]}`);

  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start)?.[1];
  const encoding = markedEncoding(start) ?? givenEncoding() ?? (declared?.match(/^utf/i) ? undefined : declared);
  if (
    encoding !== undefined &&
    !/^(?:utf-?8|(?:us-)?ascii|(?:windows-|cp)1252|latin-?1|iso-?8859-1)$/i.test(encoding)
  ) {
    content = new Lookahead(transcode(content.rest(), namedDecoder(encoding)));
  }
  while (latin1(await content.peek(3)) === '\xef\xbb\xbf') content.skip(3);
  if ((await content.peek(512)).filter((byte) => byte < 9).length > 3) {
    throw invalid(`The input is not text. If it is text in a rare encoding, set ${option('encoding')}`);
  }
  return { content, encoding };
}
