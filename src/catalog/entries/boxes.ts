// TBox and STBox.
import { unsupported } from '../../../bindings/error.js';
import { type Axis } from '../../boxes/box.js';
import { stbox, type STBox } from '../../boxes/stbox.js';
import { tbox, type TBox, type TBoxParts } from '../../boxes/tbox.js';
import { intset } from '../../spans/numbers.js';
import { type TimesInput } from '../../spans/periods.js';
import { entry, same, type Entry } from '../entry.js';
import { comparisons, positions, type Relation, TOPOLOGY } from './relations.js';

export const BOX_TESTS: Relation[] = [
  ...TOPOLOGY,
  ['same', 'isSame', 'Whether the two are equal on the axes that both have.'],
  ['adjacent', 'isAdjacent', 'Whether the two touch without sharing an interior.'],
];

export const DIRECTIONS: Record<Axis, [string, string]> = {
  t: ['before', 'after'],
  x: ['left', 'right'],
  y: ['below', 'above'],
  z: ['front', 'back'],
};

function algebra(type: string, axes: Axis[]): Entry[] {
  const both = `${type}, ${type}`;
  return [
    ...BOX_TESTS.map(([name, method, doc]) => entry(`${type}_${name}`, `${both} -> boolean`, method, doc)),
    ...axes.flatMap((axis) =>
      positions(...DIRECTIONS[axis], axis).map(([name, method, doc]) =>
        entry(`${type}_${name}`, `${both} -> boolean`, method, doc, (a: STBox, b: STBox) =>
          a[method as 'isBefore'](b, axis),
        ),
      ),
    ),
    entry(`${type}_union`, `${both} -> ${type}`, 'union', 'The box around two boxes that overlap.'),
    entry(`${type}_intersection`, `${both} -> ${type}`, 'intersection', 'The box that both cover.'),
    ...comparisons(type, type),
  ];
}

/** `stboxX`, `geodstboxZT` and their like: two corners, then a time, then an SRID. */
function ofCorners(name: string, dimensions: number): Entry {
  const hasTime = name.endsWith('T');
  const corners = ['Min', 'Max'].flatMap((end) =>
    ['x', 'y', 'z'].slice(0, dimensions).map((axis) => `${axis}${end}: float`),
  );
  const signature = `${corners.join()}, ${hasTime ? 'timestamptz | tstzspan, ' : ''}srid: integer? -> stbox`;
  return entry(name, signature, 'stbox()', 'The box with these corners.', (...args: number[]) => {
    const [min, max] = [args.splice(0, dimensions), args.splice(0, dimensions)];
    const time = hasTime ? args.shift() : undefined;
    return stbox({ min, max, period: time, srid: args[0], geodetic: name.startsWith('geod') });
  });
}

const OF_TIMES = 'The box that holds the times, and nothing else.';
const OF_VALUES = 'The box that holds the values, and the times if they are given.';

const construction: Entry[] = [
  entry('tbox', 'Time -> tbox', 'tbox()', OF_TIMES, (time: TimesInput) => tbox({ period: time })),
  entry(
    'tbox',
    'float | Number.set | Number.span | Number.spanset, Time? -> tbox',
    'tbox()',
    OF_VALUES,
    (value: TBoxParts['valueSpan'], time?: TimesInput) => tbox({ valueSpan: value, period: time }),
  ),
  entry('tbox', 'integer, Time? -> tbox', 'tbox()', OF_VALUES, (value: number, time?: TimesInput) =>
    tbox({ valueSpan: intset([value]), period: time }),
  ),
  entry('stbox stboxT', 'Time -> stbox', 'stbox()', OF_TIMES, (time: TimesInput) => stbox({ period: time })),
  entry('geodstboxT', 'Time -> stbox', 'stbox()', OF_TIMES, (time: TimesInput) =>
    stbox({ period: time, geodetic: true }),
  ),
  ...['stboxX', 'stboxXT'].map((name) => ofCorners(name, 2)),
  ...['stboxZ', 'stboxZT', 'geodstboxZ', 'geodstboxZT'].map((name) => ofCorners(name, 3)),
];

/** A cast needs the dimension, so its absence is an error and not a null. */
const valuesOf = (box: TBox): NonNullable<TBox['valueSpan']> => box.side('x') as never;

function onSpheroid(method: 'area' | 'perimeter'): (box: STBox, spheroid?: boolean) => number {
  return (box, spheroid = true) => {
    if (box.isGeodetic && !spheroid) throw unsupported('Geodetic measures are taken on the spheroid, not on a sphere');
    return box[method]();
  };
}

const accessors: Entry[] = [
  same('hasX', 'Box -> boolean', 'Whether it has values or coordinates.'),
  same('hasT', 'Box -> boolean', 'Whether it has times.'),
  same('hasZ', 'stbox -> boolean', 'Whether it has heights.'),
  same('isGeodetic', 'stbox -> boolean', 'Whether it is in longitude and latitude.'),
  entry('SRID', 'stbox -> integer', 'srid', 'Its spatial reference system.', (box: STBox) => box.getSpace().srid),
  ...['x', 'y', 'z'].flatMap((axis) => [
    entry(`${axis}Min`, `${axis === 'x' ? 'Box' : 'stbox'} -> float`, `${axis}Min`, `The least ${axis}.`),
    entry(`${axis}Max`, `${axis === 'x' ? 'Box' : 'stbox'} -> float`, `${axis}Max`, `The greatest ${axis}.`),
  ]),
  entry(
    'xMinInc',
    'tbox -> boolean',
    'valueSpan',
    'Whether its lower bound is included.',
    (box: TBox) => box.valueSpan?.lowerInc,
  ),
  entry(
    'xMaxInc',
    'tbox -> boolean',
    'valueSpan',
    'Whether its upper bound is included.',
    (box: TBox) => box.valueSpan?.upperInc,
  ),
  entry('tMin', 'Box -> timestamptz', 'period', 'When it starts.', (box: TBox) => box.period?.lower),
  entry('tMax', 'Box -> timestamptz', 'period', 'When it ends.', (box: TBox) => box.period?.upper),
  entry('tMinInc', 'Box -> boolean', 'period', 'Whether its start is included.', (box: TBox) => box.period?.lowerInc),
  entry('tMaxInc', 'Box -> boolean', 'period', 'Whether its end is included.', (box: TBox) => box.period?.upperInc),
  entry('timeSpan tstzspan', 'Box -> tstzspan', 'period', 'Its times.', (box: TBox) => box.side('t')),
  entry('intspan', 'tbox -> intspan', 'valueSpan', 'Its values, as integers.', (box: TBox) => {
    const span = valuesOf(box);
    return 'toInt' in span ? span.toInt() : span;
  }),
  entry('floatspan', 'tbox -> floatspan', 'valueSpan', 'Its values, as floats.', (box: TBox) => {
    const span = valuesOf(box);
    return 'toFloat' in span ? span.toFloat() : span;
  }),
  entry('area', 'stbox, spheroid: boolean? -> float', 'area', 'Its area in x and y.', onSpheroid('area')),
  entry(
    'perimeter',
    'stbox, spheroid: boolean? -> float',
    'perimeter',
    'The length of its outline.',
    onSpheroid('perimeter'),
  ),
  same('volume', 'stbox -> float', 'Its volume.'),
  same('nearestApproachDistance', 'Box, Box -> float', 'The least distance between two boxes.'),
];

const transformations: Entry[] = [
  same('shiftValue', 'tbox, by: float -> tbox', 'Moves its values.'),
  same('scaleValue', 'tbox, width: float -> tbox', 'Stretches its values to a width.'),
  same('shiftScaleValue', 'tbox, by: float, width: float -> tbox', 'Shifts and scales its values.'),
  same('expandValue', 'tbox, by: float -> tbox', 'Widens its values at both ends.'),
  same('shiftTime', 'Box, by: interval -> Box', 'Moves it in time.'),
  same('scaleTime', 'Box, duration: interval -> Box', 'Stretches its period to a duration.'),
  same('shiftScaleTime', 'Box, by: interval, duration: interval -> Box', 'Shifts and scales its period.'),
  same('expandTime', 'Box, by: interval -> Box', 'Widens its period at both ends.'),
  same('expandSpace', 'stbox, by: float -> stbox', 'Widens it on every side in space.'),
  same('getSpace', 'stbox -> stbox', 'The box without its times.'),
  same('setSRID', 'stbox, srid: integer -> stbox', 'Declares its coordinates to be in another system.'),
  same('quadSplit', 'stbox -> stbox[]', 'Its four quadrants, or eight octants.'),
  same('round', 'Box, decimals: integer? -> Box', 'Rounds its values or coordinates.'),
  entry(
    'round',
    'stbox[], decimals: integer? -> stbox[]',
    'round',
    'Rounds the coordinates of each box.',
    (boxes: STBox[], decimals?: number) => boxes.map((box) => (box.hasX ? box.round(decimals) : box)),
  ),
];

export const entries: Entry[] = [
  ...construction,
  ...accessors,
  ...transformations,
  ...algebra('tbox', ['t', 'x']),
  ...algebra('stbox', ['t', 'x', 'y', 'z']),
];
