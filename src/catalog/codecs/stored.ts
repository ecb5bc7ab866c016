// Temporal values, sets, spans and boxes. Each parser is named after its class.

import { STORED_TYPES } from '../../temporal/stored-types.js';
import { type Codecs, textCodec } from '../codec.js';

export const codecs: Codecs = Object.fromEntries(
  Object.entries(STORED_TYPES).map(([type, { className, Class, parse }]) => {
    const codec = textCodec(`${className.toLowerCase()}()`, parse);
    // The steps of a chain pass their values as they are.
    const isRead = (value: unknown): boolean => Object.prototype.isPrototypeOf.call(Class.prototype, value as object);
    return [type, { ...codec, decode: (value: unknown) => (isRead(value) ? value : codec.decode(value)) }];
  }),
);
