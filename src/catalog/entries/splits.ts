// The parts of a value in bins and tiles. MobilityDB's `bitmatrix` only tunes its search, and is ignored; so is
// `borderInc`, since the parts must make up the whole.

import {
  type CellSize,
  type Geometry,
  type STBox,
  type TBox,
  type TFloat,
  type TGeomPoint,
  type Timestamp,
} from '../../index.js';
import { withSrid } from '../codecs/geometry.js';
import { entry } from '../entry.js';
import { BY_BOTH, BY_TIME, gridEntry } from './grids.js';

const BY_VALUE = 'size: TNumber.base, origin: TNumber.base?';
const FLAGS = 'bitmatrix: boolean?, borderInc: boolean?';

const cornerOf = (box: STBox): Geometry | null => withSrid(box.min as never, box.srid);

const boxOf = ({ part }: { part: TFloat | TGeomPoint }): TBox | STBox => ('tbox' in part ? part.tbox() : part.stbox());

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

export const entries = [...splits, ...boundsOfParts];
