// The classes that MobilityDB has a type for, by that type's name.
import * as boxes from '../boxes/index.js';
import * as spans from '../spans/index.js';
import type { BytesInput } from '../binary/bytes.js';
import * as temporal from './index.js';

export interface StoredType {
  className: string;
  Class: { prototype: object; fromWKB(wkb: BytesInput): unknown; fromMFJSON?: (json: string) => unknown };
  parse(text: string): unknown;
}

const stored = (className: string, Class: object, parse: StoredType['parse']): StoredType =>
  ({ className, Class, parse }) as StoredType;

export const STORED_TYPES: Record<string, StoredType> = {
  tbool: stored('TBool', temporal.TBool, temporal.tbool),
  tint: stored('TInt', temporal.TInt, temporal.tint),
  tfloat: stored('TFloat', temporal.TFloat, temporal.tfloat),
  ttext: stored('TText', temporal.TText, temporal.ttext),
  tgeompoint: stored('TGeomPoint', temporal.TGeomPoint, temporal.tgeompoint),
  tgeogpoint: stored('TGeogPoint', temporal.TGeogPoint, temporal.tgeogpoint),
  intset: stored('IntSet', spans.IntSet, spans.intset),
  intspan: stored('IntSpan', spans.IntSpan, spans.intspan),
  intspanset: stored('IntSpanSet', spans.IntSpanSet, spans.intspanset),
  floatset: stored('FloatSet', spans.FloatSet, spans.floatset),
  floatspan: stored('FloatSpan', spans.FloatSpan, spans.floatspan),
  floatspanset: stored('FloatSpanSet', spans.FloatSpanSet, spans.floatspanset),
  textset: stored('TextSet', spans.TextSet, spans.textset),
  tstzset: stored('TimestampSet', spans.TimestampSet, spans.timestampset),
  tstzspan: stored('Period', spans.Period, spans.period),
  tstzspanset: stored('PeriodSet', spans.PeriodSet, spans.periodset),
  tbox: stored('TBox', boxes.TBox, boxes.tbox),
  stbox: stored('STBox', boxes.STBox, boxes.stbox),
};
