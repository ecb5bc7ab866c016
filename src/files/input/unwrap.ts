// Takes off what stands between bytes and their text: a byte-order mark, a wide encoding, padding.
import { describe, invalid, unsupported } from '../../../bindings/error.js';
import { option } from '../options.js';
import { type Chunks, utf8 } from './chunks.js';
import { Lookahead } from './queue.js';
import { latin1 } from './text.js';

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

const isEdge = (byte: number): boolean => byte <= 0x20 || '",;|'.includes(String.fromCharCode(byte));

/** A file that does not pad its cells is only sampled, since a look at every byte would slow all reading. */
function hasBlankBlock(chunk: Uint8Array): boolean {
  for (let at = chunk.length - 1; at >= 0; at -= 256) if (chunk[at] === 0) return true;
  return false;
}

/**
 * Loggers pad cells and files with NUL. Within a word it marks a write that was lost, so there one stays, and the word
 * is not read as another.
 */
async function* withoutPadding(chunks: Chunks, padsCells: boolean): Chunks {
  let [last, isInPadding] = [0, false];
  for await (const chunk of chunks) {
    if (!isInPadding && !padsCells && !hasBlankBlock(chunk)) {
      last = chunk.at(-1) ?? last;
      yield chunk;
      continue;
    }
    const kept = new Uint8Array(chunk.length + 1);
    let length = 0;
    for (const byte of chunk) {
      if (byte !== 0) {
        if (isInPadding && !isEdge(last) && !isEdge(byte)) length++;
        kept[length++] = last = byte;
      }
      isInPadding = byte === 0;
    }
    yield kept.subarray(0, length);
  }
}

function checkIsText(start: Uint8Array): void {
  const count = (test: (byte: number) => boolean): number => start.filter(test).length;
  const [zeros, controls] = [count((byte) => byte === 0), count((byte) => byte > 0 && byte < 9)];
  if (controls <= 3 && (zeros + controls <= 3 || count((byte) => byte >= 0x20) > 8 * (controls + 1))) return;
  // Only the wide encodings have many zeros.
  const advice =
    controls * 4 < zeros && zeros < start.length ? `. If it is UTF-16 or UTF-32, set ${option('encoding')}` : '';
  throw invalid(`The input is not text, nor of a format that tempoint reads${advice}`);
}

/** The content as UTF-8 or Windows-1252, which `LenientDecoder` tells apart, and the encoding if anything states it. */
export async function unwrap(
  bytes: Lookahead,
  given: string | undefined,
): Promise<{ content: Lookahead; encoding: string | undefined }> {
  let content = bytes;
  const start = latin1(await content.peek(512));
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start)?.[1];
  const encoding = markedEncoding(start) ?? given ?? (declared?.match(/^utf/i) ? undefined : declared);
  if (
    encoding !== undefined &&
    !/^(?:utf-?8|(?:us-)?ascii|(?:windows-|cp)1252|latin-?1|iso-?8859-1)$/i.test(encoding)
  ) {
    content = new Lookahead(transcode(content.rest(), namedDecoder(encoding)));
  }
  while (latin1(await content.peek(3)) === '\xef\xbb\xbf') content.skip(3);
  const text = await content.peek(4096);
  checkIsText(text.subarray(0, 512));
  return { content: new Lookahead(withoutPadding(content.rest(), text.includes(0))), encoding };
}
