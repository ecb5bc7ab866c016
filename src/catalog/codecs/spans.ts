// Sets, spans, span sets and boxes.
import * as time from '../../time/index.js';
import { type Codecs, textCodec } from '../codec.js';

export const codecs: Codecs = {
  intset: textCodec('intset()', time.intset),
  floatset: textCodec('floatset()', time.floatset),
  textset: textCodec('textset()', time.textset),
  tstzset: textCodec('timestampset()', time.timestampset),
  intspan: textCodec('intspan()', time.intspan),
  floatspan: textCodec('floatspan()', time.floatspan),
  tstzspan: textCodec('period()', time.period),
  intspanset: textCodec('intspanset()', time.intspanset),
  floatspanset: textCodec('floatspanset()', time.floatspanset),
  tstzspanset: textCodec('periodset()', time.periodset),
  tbox: textCodec('tbox()', time.tbox),
  stbox: textCodec('stbox()', time.stbox),
};
