// XML as it streams, with the faults that do no harm let through.
import { SaxesParser } from 'saxes';
import { invalid, overLimit } from '../../../bindings/error.js';
import type { FormatReader } from '../collect/table.js';
import { ByteQueue } from '../input/queue.js';
import type { LenientDecoder } from '../input/text.js';

export type Attributes = Record<string, string>;

export interface XmlHandler {
  /** `path` does not have the element yet. */
  enter(name: string, attributes: Attributes): void;
  /** `path` has lost the element. `text` is empty for one that has children. */
  leave(name: string, text: string): void;
  end?(): void;
}

const MAX_DEPTH = 100;
const MAX_TEXT_BYTES = 2 ** 26;

/** Space before the declaration, a control character in a name, and an entity of HTML. */
const HARMLESS = /XML declaration must be at the start|disallowed character\.|undefined entity/;
const AMPERSAND = /<!\[CDATA\[|\]\]>|&(?!#\d{1,9};|#x[\da-fA-F]{1,8};|[a-zA-Z]\w{0,9};)/g;
/** What the next chunk may complete to one of those. */
const UNFINISHED = /(?:&[#\w]{0,10}|<(?:!(?:\[[CDAT]{0,5})?)?|\]\]?)$/;

export const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

export class XmlParser implements FormatReader {
  /** The open elements, without their prefixes. */
  readonly path: string[] = [];
  private readonly parser = new SaxesParser({ position: true, xmlns: false });
  private readonly decoder: LenientDecoder;
  private readonly handler: XmlHandler;
  private readonly queue = new ByteQueue();
  private unfinished = '';
  private isInCdata = false;
  private bytesSinceTag = 0;
  private text = '';
  private isLeaf = false;

  constructor(decoder: LenientDecoder, handlerFor: (xml: XmlParser) => XmlHandler) {
    const { parser, path } = this;
    this.decoder = decoder;
    const handler = (this.handler = handlerFor(this));
    parser.on('error', ({ message }) => {
      const cause = message.replace(/^\d+:\d+: /, '');
      if (!HARMLESS.test(cause)) throw invalid(`Line ${this.line}: the XML is malformed: ${cause.slice(0, 200)}`);
    });
    parser.on('opentag', ({ name, attributes }) => {
      if (path.length > MAX_DEPTH) throw overLimit(`Line ${this.line}: elements are nested over ${MAX_DEPTH} deep`);
      const local = withoutPrefix(name);
      this.afterTag(true);
      handler.enter(local, attributes);
      path.push(local);
    });
    parser.on('closetag', () => {
      handler.leave(path.pop() as string, this.isLeaf ? this.text : '');
      this.afterTag(false);
    });
    parser.on('text', (text) => (this.text += text));
    parser.on('cdata', (text) => (this.text += text));
  }

  get line(): number {
    return this.parser.line;
  }

  private afterTag(isLeaf: boolean): void {
    this.text = '';
    this.isLeaf = isLeaf;
    this.bytesSinceTag = 0;
  }

  write(chunk: Uint8Array): void {
    const { queue } = this;
    if ((this.bytesSinceTag += chunk.length) > MAX_TEXT_BYTES)
      throw overLimit(`Line ${this.line}: the XML has more than 64 MB between two tags`);
    queue.push(chunk);
    // Ending on an ASCII byte keeps each character whole.
    const last = chunk.findLastIndex((byte) => byte < 0x80);
    if (last < 0) return;
    const end = queue.length - chunk.length + last + 1;
    const text = this.unfinished + this.decoder.decode(queue.bytes.subarray(0, end));
    queue.drop(end);
    this.unfinished = UNFINISHED.exec(text.slice(-12))?.[0] ?? '';
    this.parser.write(this.withAmpersandsEscaped(text.slice(0, text.length - this.unfinished.length)));
  }

  /** People and programs write "Tom & Jerry". */
  private withAmpersandsEscaped(text: string): string {
    if (!this.isInCdata && !text.includes('&') && !text.includes('<![')) return text;
    return text.replace(AMPERSAND, (mark) => {
      if (mark !== '&') this.isInCdata = mark !== ']]>';
      return mark === '&' && !this.isInCdata ? '&amp;' : mark;
    });
  }

  end(): void {
    this.parser.write(this.unfinished).close();
    this.handler.end?.();
  }
}
