// Sampling, and the bins, tiles and splits. MobilityDB's `bitmatrix` only tunes its search, and is ignored; so is
// `borderInc` where a value is split, since its parts must make up the whole.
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
  type TGeomPoint,
  tiles,
  type Timestamp,
  type TimestampSet,
  timestampset,
} from '../../index.js';
import { toPoint } from '../../geometry/geometry.js';
import { withSrid } from '../codecs/geometry.js';
import { byType, type Entry, entry } from '../entry.js';

const CLOSED = { upperInc: true };
const BY_TIME = 'duration: interval, origin: timestamptz?';
const BY_VALUE = 'size: TNumber.base, origin: TNumber.base?';
const BY_BOTH = 'size: TNumber.base, duration: interval, origin: TNumber.base?, timeOrigin: timestamptz?';
const FLOATS_AND_TIME = BY_BOTH.replaceAll('TNumber.base', 'float');
const SIZES = ['size: float', 'xSize: float, ySize: float', 'xSize: float, ySize: float, zSize: float'];
const FLAGS = 'bitmatrix: boolean?, borderInc: boolean?';

/** An entry with one, two or three sizes where its signature says `SIZES`. `run` gets them as one. */
function gridEntry(
  name: string,
  signature: string,
  method: string,
  doc: string,
  run: (...args: never[]) => unknown,
): Entry {
  const signatures = SIZES.map((sizes) => signature.replace('SIZES', sizes));
  const runner = byType(({ args }) => (...values: unknown[]) => {
    const [first, end] = [args.indexOf('float'), args.lastIndexOf('float') + 1];
    const size = end - first === 1 ? values[first] : values.slice(first, end);
    return run(...([...values.slice(0, first), size, ...values.slice(end)] as never[]));
  });
  return entry(name, signatures, method, doc, runner);
}

const binOf = (time: Timestamp, duration: string, origin?: Timestamp): Period =>
  bins(period(time, time, CLOSED), duration, { origin })[0];

const widened = (times: Period, duration: string, origin?: Timestamp): Period | null =>
  extent(bins(times, duration, { origin }));

const numbered = (boxes: readonly unknown[]): unknown[] => boxes.map((box, k) => [k + 1, box]);

const cornerOf = (box: STBox): Geometry | null => withSrid(box.min as never, box.srid);

function boxAt(place: Geometry, time?: Timestamp): STBox {
  const { point, srid } = toPoint(place);
  return stbox({ min: point, max: point, srid, period: time });
}

const boxOf = ({ part }: { part: TFloat | TGeomPoint }): TBox | STBox => ('tbox' in part ? part.tbox() : part.stbox());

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

const splits = [
  entry(
    'unnest',
    'Temporal -> (Temporal.base,tstzspanset)[]',
    'unnest',
    'Each value, with the times when it holds.',
    (value: TGeomPoint) =>
      value
        .unnest()
        .map((row) => [Array.isArray(row.value) ? withSrid(row.value, value.srid) : row.value, row.periods]),
  ),
  entry(
    'timeSplit',
    `Temporal, ${BY_TIME} -> (timestamptz,Temporal)[]`,
    'timeSplit',
    'Its part in each bin of time.',
    (value: TFloat, duration: string, origin?: Timestamp) =>
      value.timeSplit(duration, { origin }).map((row) => [row.period.lower, row.part]),
  ),
  entry(
    'valueSplit',
    `TNumber, ${BY_VALUE} -> (TNumber.base,TNumber)[]`,
    'valueSplit',
    'Its part in each bin of values.',
    (value: TFloat, size: number, origin?: number) =>
      value.valueSplit(size, { origin }).map(({ span, part }) => [span.lower, part]),
  ),
  entry(
    'valueTimeSplit',
    `TNumber, ${BY_BOTH} -> (TNumber.base,timestamptz,TNumber)[]`,
    'valueTimeSplit',
    'Its part in each tile of values and time.',
    (value: TFloat, size: number, duration: string, origin?: number, timeOrigin?: Timestamp) =>
      value
        .valueTimeSplit(size, duration, { origin, timeOrigin })
        .map((row) => [row.span.lower, row.period.lower, row.part]),
  ),
  gridEntry(
    'spaceSplit',
    `TPoint, SIZES, origin: TPoint.base?, ${FLAGS} -> (TPoint.base,TPoint)[]`,
    'spaceSplit',
    'Its part in each cell of a grid.',
    (value: TGeomPoint, size: CellSize, origin?: Geometry) =>
      value.spaceSplit(size, { origin }).map(({ box, part }) => [cornerOf(box), part]),
  ),
  gridEntry(
    'spaceTimeSplit',
    `TPoint, SIZES, duration: interval, origin: TPoint.base?, timeOrigin: timestamptz?, ${FLAGS} -> (TPoint.base,timestamptz,TPoint)[]`,
    'spaceTimeSplit',
    'Its part in each cell of a grid and bin of time.',
    (value: TGeomPoint, size: CellSize, duration: string, origin?: Geometry, timeOrigin?: Timestamp) =>
      value
        .spaceTimeSplit(size, duration, { origin, timeOrigin })
        .map((row) => [cornerOf(row.box), row.period.lower, row.part]),
  ),
];

const boundsOfParts = [
  entry(
    'timeBins',
    `Temporal, ${BY_TIME} -> tstzspan[]`,
    'timeSplit',
    'The bins of time in which it is defined.',
    (value: TFloat, duration: string, origin?: Timestamp) =>
      value.timeSplit(duration, { origin }).map((row) => row.period),
  ),
  entry(
    'valueBins',
    `TNumber, ${BY_VALUE} -> TNumber.span[]`,
    'valueSplit',
    'The bins of values that it reaches.',
    (value: TFloat, size: number, origin?: number) => value.valueSplit(size, { origin }).map(({ span }) => span),
  ),
  entry(
    'timeBoxes',
    [`TNumber, ${BY_TIME} -> tbox[]`, `TPoint, ${BY_TIME}, ${FLAGS} -> stbox[]`],
    'timeSplit',
    'The box around its part in each bin of time.',
    (value: TFloat, duration: string, origin?: Timestamp) => value.timeSplit(duration, { origin }).map(boxOf),
  ),
  entry(
    'valueBoxes',
    `TNumber, ${BY_VALUE} -> tbox[]`,
    'valueSplit',
    'The box around its part in each bin of values.',
    (value: TFloat, size: number, origin?: number) => value.valueSplit(size, { origin }).map(boxOf),
  ),
  entry(
    'valueTimeBoxes',
    `TNumber, ${BY_BOTH} -> tbox[]`,
    'valueTimeSplit',
    'The box around its part in each tile of values and time.',
    (value: TFloat, size: number, duration: string, origin?: number, timeOrigin?: Timestamp) =>
      value.valueTimeSplit(size, duration, { origin, timeOrigin }).map(boxOf),
  ),
  gridEntry(
    'spaceBoxes',
    `TPoint, SIZES, origin: TPoint.base?, ${FLAGS} -> stbox[]`,
    'spaceSplit',
    'The box around its part in each cell of a grid.',
    (value: TGeomPoint, size: CellSize, origin?: Geometry) => value.spaceSplit(size, { origin }).map(boxOf),
  ),
  gridEntry(
    'spaceTimeBoxes',
    `TPoint, SIZES, duration: interval, origin: TPoint.base?, timeOrigin: timestamptz?, ${FLAGS} -> stbox[]`,
    'spaceTimeSplit',
    'The box around its part in each cell of a grid and bin of time.',
    (value: TGeomPoint, size: CellSize, duration: string, origin?: Geometry, timeOrigin?: Timestamp) =>
      value.spaceTimeSplit(size, duration, { origin, timeOrigin }).map(boxOf),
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

export const entries = [...sampling, ...splits, ...boundsOfParts, ...coverings, ...lookups];
