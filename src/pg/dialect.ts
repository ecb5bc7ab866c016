// Where the server's text differs from ours: MobilityDB 1.3 puts text in quotes, but escapes nothing within them.
import { unsupported } from '../../bindings/error.js';
import { Geometry, TextSet, TText } from '../index.js';
import { quoted } from '../text/strings.js';

/** What follows the opening quote of an item, up to the first closing quote that the rest of an item follows. */
const ITEMS: Record<string, RegExp | undefined> = {
  ttext: /"(.*?)"(?=@\d{4}-\d\d-\d\d [\d:.+-]{11,25}(?:$|[\])}]{1,2}$|[\])]?, [[(]?"))/gs,
  textset: /"(.*?)"(?=, "|\}$)/gs,
};

/** The server's text of a value of this type, as tempoint writes it. */
export function fromServerText(type: string, text: string): string {
  const item = ITEMS[type];
  return item ? text.replace(item, (_, content: string) => quoted(content)) : text;
}

/** node-postgres calls `replace` on each element of an array, and cannot send bytes there. */
function refuseInArray(): never {
  throw unsupported('In an array, MobilityDB cannot take text with a quote or a backslash; pass asHexWKB() instead');
}

/** node-postgres calls this on a parameter, and passes the function that turns bytes into its Buffer. */
export function toPostgres(this: { toJSON(): string } | Geometry, prepare: (value: unknown) => object): unknown {
  if (this instanceof Geometry) return this.asEWKT({ maxDecimals: Infinity });
  const text = this.toJSON();
  if (!(this instanceof TText || this instanceof TextSet) || !text.includes('\\')) return text;
  return Object.assign(prepare(this.asWKB()), { replace: refuseInArray });
}
