// Aggregates and splits, and what ten times the input costs them: as longer values, and as more of them.
import { PartialAggregate, tAvg, tCentroid, tCount, TFloat, TGeogPoint, TGeomPoint, tMax, tSum } from 'tempoint';
import { series } from '../lib/data.mjs';
import { flags } from '../lib/flags.mjs';
import { growthTable } from '../lib/growth.mjs';

function inputs(count, length) {
  const columns = Array.from({ length: count }, (_, seed) => series(length, seed + 1));
  return {
    floats: columns.map((each) => TFloat.sequence(each)),
    steps: columns.map((each) => TFloat.sequence(each, { interpolation: 'step' })),
    points: columns.map(({ times, x, y }) => TGeomPoint.sequence({ times, x, y })),
    places: columns.map(({ times, lon, lat }) => TGeogPoint.sequence({ times, x: lon, y: lat })),
  };
}

const window = '5 minutes';

const AGGREGATES = {
  tCount: ({ floats }) => tCount(floats),
  tSum: ({ floats }) => tSum(floats),
  tAvg: ({ floats }) => tAvg(floats),
  tMax: ({ floats }) => tMax(floats),
  'tCentroid, planar': ({ points }) => tCentroid(points),
  'tCentroid, geodetic': ({ places }) => tCentroid(places),
  'tAvg in a window': ({ steps }) => tAvg(steps, { window }),
  'tMax in a window': ({ floats }) => tMax(floats, { window }),
  'tAvg, stored and read back': ({ floats }) =>
    PartialAggregate.fromBuffer(PartialAggregate.of('tAvg', floats).toBuffer()),
};

const SPLITS = {
  tsample: ({ floats }) => floats[0].tsample('5 seconds'),
  tprecision: ({ floats }) => floats[0].tprecision('1 minute'),
  timeSplit: ({ floats }) => floats[0].timeSplit('10 minutes'),
  valueSplit: ({ floats }) => floats[0].valueSplit(2),
  'spaceSplit, planar': ({ points }) => points[0].spaceSplit(250),
  'spaceSplit, geodetic': ({ places }) => places[0].spaceSplit(0.004),
  spaceTimeSplit: ({ points }) => points[0].spaceTimeSplit(500, '1 hour'),
};

function compare(title, operations, small, large) {
  const row = growthTable(title);
  for (const [name, run] of Object.entries(operations)) {
    if (flags.only.test(name)) row(name, ...[small, large].map((data) => () => run(data)));
  }
}

const base = inputs(100, 200);
compare('100 values of 200 instants, and of 2,000', AGGREGATES, base, inputs(100, 2000));
compare('100 values of 200 instants, and 1,000 such values', AGGREGATES, base, inputs(1000, 200));
compare('One value of 20,000 instants, and of 200,000', SPLITS, inputs(1, 20_000), inputs(1, 200_000));
