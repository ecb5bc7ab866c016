// Sampling, and the bins and tiles of spans and boxes.

import { toPoint } from '../../geometry/geometry.js';
import {
  type AnyTemporal,
  bins,
  type CellSize,
  extent,
  floatspan,
  type Geometry,
  type InterpolationName,
  intspan,
  type Period,
  period,
  type PeriodSet,
  periodset,
  type STBox,
  stbox,
  type TBox,
  tbox,
  type TFloat,
  tiles,
  type Timestamp,
  type TimestampSet,
  timestampset,
} from '../../index.js';
import { entry } from '../entry.js';
import { BY_BOTH, BY_TIME, gridEntry } from './grids.js';

const CLOSED = { upperInc: true };

const FLOATS_AND_TIME = BY_BOTH.replaceAll('TNumber.base', 'float');

const binOf = (time: Timestamp, duration: string, origin?: Timestamp): Period =>
  bins(period(time, time, CLOSED), duration, { origin })[0];

const widened = (times: Period, duration: string, origin?: Timestamp): Period | null =>
  extent(bins(times, duration, { origin }));

const numbered = (boxes: readonly unknown[]): unknown[] => boxes.map((box, k) => [k + 1, box]);

function boxAt(place: Geometry, time?: Timestamp): STBox {
  const { point, srid } = toPoint(place);
  return stbox({ min: point, max: point, srid, period: time });
}

const sampling = [
  entry(
    'tsample',
    `Temporal, ${BY_TIME}, interpolation: text? -> Temporal`,
    'tsample',
    'The value at the start of each bin of time.',
    (value: AnyTemporal, step: string, origin?: Timestamp, interpolation?: InterpolationName) =>
      value.tsample(step, { origin, interpolation }),
  ),
  entry(
    'tprecision',
    [`TNumber, ${BY_TIME} -> tfloat`, `TPoint, ${BY_TIME} -> TPoint`],
    'tprecision',
    'The time-weighted average in each bin of time.',
    (value: TFloat, duration: string, origin?: Timestamp) => value.tprecision(duration, { origin }),
  ),
  entry(
    'tprecision',
    `timestamptz, ${BY_TIME} -> timestamptz`,
    'bins()',
    'The start of its bin.',
    (time: Timestamp, duration: string, origin?: Timestamp) => binOf(time, duration, origin).lower,
  ),
  entry(
    'tprecision',
    `tstzset, ${BY_TIME} -> tstzset`,
    'bins()',
    'The starts of their bins.',
    (times: TimestampSet, duration: string, origin?: Timestamp) =>
      timestampset(Array.from(times, (time) => binOf(time, duration, origin).lower)),
  ),
  entry('tprecision', `tstzspan, ${BY_TIME} -> tstzspan`, 'bins()', 'The period, widened to whole bins.', widened),
  entry(
    'tprecision',
    `tstzspanset, ${BY_TIME} -> tstzspanset`,
    'bins()',
    'The periods, widened to whole bins.',
    (times: PeriodSet, duration: string, origin?: Timestamp) =>
      periodset(
        times.spans().flatMap((span) => bins(span, duration, { origin })),
        { merge: true },
      ),
  ),
];

const coverings = [
  entry(
    'bins',
    [
      'Number.span | Number.spanset, size: Number, origin: Number? -> Number.span[]',
      `tstzspan | tstzspanset, ${BY_TIME} -> tstzspan[]`,
    ],
    'bins()',
    'The bins that cover it.',
    (span: Period, size: string, origin?: Timestamp) => bins(span, size, { origin }),
  ),
  entry(
    'valueTiles',
    'tbox, size: float, origin: float? -> (integer,tbox)[]',
    'tiles()',
    'The tiles that cover its values.',
    (box: TBox, size: number, origin?: number) => numbered(tiles(box, { size, origin })),
  ),
  entry(
    'timeTiles',
    [`tbox, ${BY_TIME} -> (integer,tbox)[]`, `stbox, ${BY_TIME}, borderInc: boolean? -> (integer,stbox)[]`],
    'tiles()',
    'The tiles that cover its times.',
    (box: TBox, duration: string, timeOrigin?: Timestamp, borderInc?: boolean) =>
      numbered(tiles(box, { duration, timeOrigin, borderInc })),
  ),
  entry(
    'valueTimeTiles',
    `tbox, ${FLOATS_AND_TIME} -> (integer,tbox)[]`,
    'tiles()',
    'The tiles that cover its values and times.',
    (box: TBox, size: number, duration: string, origin?: number, timeOrigin?: Timestamp) =>
      numbered(tiles(box, { size, duration, origin, timeOrigin })),
  ),
  gridEntry(
    'spaceTiles',
    'stbox, SIZES, origin: geometry?, borderInc: boolean? -> (integer,stbox)[]',
    'tiles()',
    'The tiles that cover it in space.',
    (box: STBox, size: CellSize, origin?: Geometry, borderInc?: boolean) =>
      numbered(tiles(box, { size, origin, borderInc })),
  ),
  gridEntry(
    'spaceTimeTiles',
    'stbox, SIZES, duration: interval, origin: geometry?, timeOrigin: timestamptz?, borderInc: boolean? -> (integer,stbox)[]',
    'tiles()',
    'The tiles that cover it in space and time.',
    (box: STBox, size: CellSize, duration: string, origin?: Geometry, timeOrigin?: Timestamp, borderInc?: boolean) =>
      numbered(tiles(box, { size, duration, origin, timeOrigin, borderInc })),
  ),
];

const lookups = [
  entry('getBin', `timestamptz, ${BY_TIME} -> tstzspan`, 'bins()', 'The bin that holds the time.', binOf),
  entry(
    'getBin',
    'integer, size: integer, origin: integer? -> intspan',
    'bins()',
    'The bin that holds the integer.',
    (value: number, size: number, origin?: number) => bins(intspan(value, value, CLOSED), size, { origin })[0],
  ),
  entry(
    'getBin',
    'float, size: float, origin: float? -> floatspan',
    'bins()',
    'The bin that holds the float.',
    (value: number, size: number, origin?: number) => bins(floatspan(value, value, CLOSED), size, { origin })[0],
  ),
  entry(
    'getValueTile',
    'float, size: float, origin: float? -> tbox',
    'tiles()',
    'The tile that holds the value.',
    (value: number, size: number, origin?: number) =>
      tiles(tbox({ valueSpan: floatspan(value, value, CLOSED) }), { size, origin })[0],
  ),
  entry(
    'getTboxTimeTile',
    `timestamptz, ${BY_TIME} -> tbox`,
    'tiles()',
    'The tile that holds the time.',
    (time: Timestamp, duration: string, timeOrigin?: Timestamp) =>
      tiles(tbox({ period: time }), { duration, timeOrigin })[0],
  ),
  entry(
    'getStboxTimeTile',
    `timestamptz, ${BY_TIME} -> stbox`,
    'tiles()',
    'The tile that holds the time.',
    (time: Timestamp, duration: string, timeOrigin?: Timestamp) =>
      tiles(stbox({ period: time }), { duration, timeOrigin })[0],
  ),
  entry(
    'getValueTimeTile',
    `float, timestamptz, ${FLOATS_AND_TIME} -> tbox`,
    'tiles()',
    'The tile that holds the value and the time.',
    (value: number, time: Timestamp, size: number, duration: string, origin?: number, timeOrigin?: Timestamp) =>
      tiles(tbox({ valueSpan: floatspan(value, value, CLOSED), period: time }), {
        size,
        duration,
        origin,
        timeOrigin,
      })[0],
  ),
  gridEntry(
    'getSpaceTile',
    'geometry, SIZES, origin: geometry? -> stbox',
    'tiles()',
    'The tile that holds the point.',
    (point: Geometry, size: CellSize, origin?: Geometry) => tiles(boxAt(point), { size, origin })[0],
  ),
  gridEntry(
    'getSpaceTimeTile',
    'geometry, timestamptz, SIZES, duration: interval, origin: geometry?, timeOrigin: timestamptz? -> stbox',
    'tiles()',
    'The tile that holds the point and the time.',
    (point: Geometry, time: Timestamp, size: CellSize, duration: string, origin?: Geometry, timeOrigin?: Timestamp) =>
      tiles(boxAt(point, time), { size, duration, origin, timeOrigin })[0],
  ),
];

export const entries = [...sampling, ...coverings, ...lookups];
