// Temporal values, sets, spans and boxes. Each parser is named after its class.

import { STORED_TYPES } from '../../temporal/stored-types.js';
import { type Codecs, textCodec } from '../codec.js';

export const codecs: Codecs = Object.fromEntries(
  Object.entries(STORED_TYPES).map(([type, { className, parse }]) => [
    type,
    textCodec(`${className.toLowerCase()}()`, parse),
  ]),
);
