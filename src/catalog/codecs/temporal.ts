import { tbool, tfloat, tgeogpoint, tgeompoint, tint, ttext } from '../../index.js';
import { type Codecs, textCodec } from '../codec.js';

export const codecs: Codecs = {
  tbool: textCodec('tbool()', tbool),
  tint: textCodec('tint()', tint),
  tfloat: textCodec('tfloat()', tfloat),
  ttext: textCodec('ttext()', ttext),
  tgeompoint: textCodec('tgeompoint()', tgeompoint),
  tgeogpoint: textCodec('tgeogpoint()', tgeogpoint),
};
