// The classes that MobilityDB has a type for, by that type's name.
import type { BytesInput } from '../text/bytes.js';
import * as time from '../time/index.js';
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
  intset: stored('IntSet', time.IntSet, time.intset),
  intspan: stored('IntSpan', time.IntSpan, time.intspan),
  intspanset: stored('IntSpanSet', time.IntSpanSet, time.intspanset),
  floatset: stored('FloatSet', time.FloatSet, time.floatset),
  floatspan: stored('FloatSpan', time.FloatSpan, time.floatspan),
  floatspanset: stored('FloatSpanSet', time.FloatSpanSet, time.floatspanset),
  textset: stored('TextSet', time.TextSet, time.textset),
  tstzset: stored('TimestampSet', time.TimestampSet, time.timestampset),
  tstzspan: stored('Period', time.Period, time.period),
  tstzspanset: stored('PeriodSet', time.PeriodSet, time.periodset),
  tbox: stored('TBox', time.TBox, time.tbox),
  stbox: stored('STBox', time.STBox, time.stbox),
};
