import * as tempoint from '../../src/index.js';

const { TGeogPoint, TText, textset } = tempoint;

const AWKWARD = ['say "hi"', 'C:\\dir\\', 'a", b', 'two\nlines', ''];

/** Values by their SQL type. recorded.json has what a server printed for each. */
export const CASES = [
  ['tbool', tempoint.tbool('{[t@2024-03-31 00:30, f@2024-03-31 01:30]}')],
  ['tint', tempoint.tint('{-2147483648@1890-01-01, 2@2024-10-27 01:00:00.000001}')],
  ['tfloat', tempoint.tfloat('Interp=Step;(1.5e-9@2024-05-01, 1e300@2024-05-02]')],
  ['ttext', TText.sequence({ times: AWKWARD.map((_, k) => k * 1e9), values: AWKWARD })],
  [
    'tgeompoint',
    tempoint.tgeompoint('SRID=3857;[Point(0.1 0.30000000000000004 -3)@2024-05-01, Point(4 5 6)@2024-05-02)'),
  ],
  ['tgeogpoint', TGeogPoint.instant([4.35, 1 / 3000], '2024-05-01 08:00:00.25')],
  ['intset', tempoint.intset([1, 5])],
  ['intspan', tempoint.intspan('[1, 5]')],
  ['intspanset', tempoint.intspanset('{[1, 2], [7, 9)}')],
  ['floatset', tempoint.floatset([-0.5, 1e20])],
  ['floatspan', tempoint.floatspan(0.25, Infinity)],
  ['floatspanset', tempoint.floatspanset('{(1, 2), (2, 3]}')],
  ['textset', textset(AWKWARD)],
  ['tstzset', tempoint.timestampset(['2024-01-01', '2024-07-01'])],
  ['tstzspan', tempoint.period('2024-01-01', '2024-07-01')],
  ['tstzspanset', tempoint.periodset('{[2024-01-01, 2024-01-02], (2024-07-01, 2024-07-02)}')],
  ['tbox', tempoint.tbox('TBOXINT XT([1, 3), [2024-01-01, 2024-01-02])')],
  ['stbox', tempoint.stbox('SRID=4326;GEODSTBOX ZT(((1,2,3),(4,5,6)),[2024-01-01, 2024-01-02])')],
];
