// Good and bad arguments. Each is made anew on use, because the tests change them.
import { toArrow } from '../../src/arrow/index.js';
import { functions } from '../../src/catalog/index.js';
import * as t from '../../src/index.js';
import { writeTemporalParquet } from '../../src/parquet/index.js';
import { Fleet, Geofence, zones } from '../../src/tracks/index.js';

const at = (hour) => `2024-05-01 0${hour}:00`;
const SHAPES = [
  (a, b, c) => `[${a}@${at(1)}, ${b}@${at(2)}, ${c}@${at(3)}]`,
  (a) => `${a}@${at(2)}`,
  (a, b, c) => `{[${a}@${at(1)}, ${b}@${at(2)}], [${c}@${at(3)}, ${c}@${at(4)})}`,
  (a, b, c) => `{${a}@${at(1)}, ${b}@${at(2)}, ${c}@${at(3)}}`,
];
const shapes = (parse, ...values) => SHAPES.map((shape) => parse(shape(...values)));
const points = (parse) => [
  ...shapes(parse, 'Point(1 1)', 'Point(1.001 1.002)', 'Point(1.003 1)'),
  ...shapes(parse, 'Point(1 1 1)', 'Point(1.001 1.002 3)', 'Point(1.003 1 2)'),
];

/** Instances of the immutable classes. */
export const VALUES = {
  TBool: shapes(t.tbool, 't', 'f', 't'),
  TInt: shapes(t.tint, 1, 3, 2),
  TFloat: shapes(t.tfloat, 1, 3.5, 2),
  TText: shapes(t.ttext, 'a', 'c', 'b'),
  TGeogPoint: points(t.tgeogpoint),
  TGeomPoint: points(t.tgeompoint),
  Timestamp: [t.timestamp(at(2)), t.timestamp(at(3))],
  Period: [t.period(at(1), at(3))],
  PeriodSet: [t.periodset([t.period(at(1), at(2)), t.period(at(3), at(4))])],
  TimestampSet: [t.timestampset([at(1), at(2)])],
  IntSet: [t.intset([1, 3])],
  IntSpan: [t.intspan(1, 3)],
  IntSpanSet: [t.intspanset('{[1, 3), [5, 7)}')],
  FloatSet: [t.floatset([1, 2.5])],
  FloatSpan: [t.floatspan(1, 2.5), t.floatspan(1, Infinity)],
  FloatSpanSet: [t.floatspanset('{[1, 2], (3, 6)}')],
  TextSet: [t.textset(['a', 'b'])],
  TBox: [t.tbox(`TBOXFLOAT XT([1, 3],[${at(1)}, ${at(3)}])`), t.tbox(`TBOXINT XT([1, 3],[${at(1)}, ${at(3)}])`)],
  STBox: ['STBOX ZT(((0,0,0),(2,2,2))', 'GEODSTBOX XT(((0,0),(2,2))'].map((box) =>
    t.stbox(`${box},[${at(1)}, ${at(3)}])`),
  ),
  Geometry: [t.geometry('Polygon((0 0, 2 0, 2 2, 0 2, 0 0))'), t.geometry('SRID=3857;Point(1 1 1)')],
};

const [[fuel], [path], [planar]] = [VALUES.TFloat, VALUES.TGeogPoint, VALUES.TGeomPoint];
const square = () => JSON.parse('{ "type": "Polygon", "coordinates": [[[0, 0], [2, 0], [2, 2], [0, 2], [0, 0]]] }');
const feature = () => ({ type: 'Feature', id: 'z', geometry: square(), properties: { name: 'a' } });
const track = () => ({ id: 'a', path, measures: { fuel }, properties: { name: 'a' } });
const tracks = () => [track(), { ...track(), id: 'b' }];
const times = () => Float64Array.of(1000, 2000);
const fix = () => ({ trackId: 'a', time: at(1), x: 1, y: 1 });

function geofence() {
  const fence = new Geofence([feature()]);
  fence.update({ ...fix(), time: at(0) });
  return fence;
}

/** For each class, makers of its instances. */
export const RECEIVERS = {
  ...Object.fromEntries(Object.entries(VALUES).map(([name, values]) => [name, values.map((value) => () => value)])),
  Fleet: [() => new Fleet(tracks())],
  Geofence: [geofence],
  Zones: [() => zones([feature()])],
  PartialAggregate: [() => t.PartialAggregate.of('tSum', [fuel])],
  TemporalBuilder: [() => t.TFloat.builder().append(1, at(0)), () => t.TGeogPoint.builder().append([1, 1], at(0))],
};

const all = () => Object.values(VALUES).flat();
const firsts = () => Object.values(VALUES).map(([value]) => value);
const stored = () => [...firsts(), RECEIVERS.PartialAggregate[0]()];
const collection = () => t.toMovingFeatures([track()]);

/** The first pattern that matches `name: type` gives the arguments to try, given the owner's instances. */
const GOOD = [
  [/^(wkb|buffer):/, () => stored().flatMap((value) => [value.asWKB?.(), value.toBuffer?.()])],
  [/^json:/, (own) => [JSON.parse(own[0]?.asMFJSON() ?? '0'), collection()]],
  [/^text:/, () => firsts().map(String)],
  [
    /^input: string/,
    () => [
      [1, 2],
      ['a'],
      ['[1, 2]'],
      [at(1)],
      [`[${at(1)}, ${at(2)}]`],
      { min: [0, 0], max: [1, 1] },
      { valueSpan: 1 },
    ],
  ],
  [/^trajectory:/, () => ['LINESTRING M (1 1 10, 2 2 20)']],
  [
    /^instants:/,
    () =>
      [
        [1, 2],
        [true, false],
        ['a', 'b'],
      ].map((values) => ({ times: times(), values, x: [1, 2], y: [1, 2] })),
  ],
  [
    /^(instant|sequence|other): T(Bool|Int|Float|Text|Geo\w+)$/,
    (own) => [...own, ...own.map((one) => one.shiftTime('1 day'))],
  ],
  [/^partials:/, () => [[RECEIVERS.PartialAggregate[0]()]]],
  [/^(values|sequences|paths): Iterable/, () => firsts().map((value) => [value])],
  [/^name: AggregateName/, () => ['tSum']],
  [/^name: string/, () => ['twAvg', 'fuel']],
  [/^args:/, () => [[['tfloat', String(fuel)]]]],
  [
    /^fixes:/,
    () => [{ ...track(), times: times(), x: [1, 2], y: [1, 2], measures: { fuel: [1, 2] }, path: undefined }],
  ],
  [/^route:/, () => [{ id: 'a', line: 'LineString(1 1, 2 2)', start: at(1), end: at(2) }]],
  [/^readings:/, () => [{ name: 'fuel', times: times(), values: [1, 2] }]],
  [/^limits: ArrayLike/, () => [[1.5, 3]]],
  [/^share:/, () => [0.5]],
  [/^options: AlarmOptions/, () => [{ above: 2 }]],
  [/^options: (Episode|Day)Options/, () => [{ diameter: 100, minDuration: '5 minutes' }]],
  [/^type: keyof SqlTypes/, () => ['tfloat']],
  [/^sql:/, () => [Object.assign(async () => [], { unsafe: async () => [{ oid: 1, name: 'tint', typname: 'tint' }] })]],
  [/^rows: Iterable/, () => [[{ id: 'a', path }]]],
  [/^input: Uint8Array/, () => [writeTemporalParquet([{ id: 'a', path }])]],
  [/^table: ArrowTable/, () => [toArrow(tracks())]],
  [/: BinInput/, () => [[feature()], tracks()]],
  [/: ShapeInput/, () => [square(), path]],
  [/^fix:/, () => [fix()]],
  [/^query:/, () => [{ box: [0, 0, 2, 2] }]],
  [/^limits:/, () => [{ maxGap: '1 minute' }]],
  [/^format:/, () => ['csv', 'gpx', 'geojson', 'mfjson', 'polyline']],
  [/^measure: string/, () => ['fuel']],
  [/^coefficients:/, () => [[1, 0, 0, 1, 0, 0]]],
  [/^interpolation: /, () => ['step']],
  [/^span: /, () => [VALUES.IntSpanSet[0], VALUES.FloatSpan[0]]],
  [/^change:/, () => [(text) => text]],
  [
    /^database:/,
    () => [
      {
        query: async () => ({ rows: [{ oid: 1, name: 'tint', typname: 'tint' }] }),
        getTypeParser() {},
        setTypeParser() {},
      },
    ],
  ],
  [
    /: TrackInput/,
    () => [new TextEncoder().encode('id,time,lon,lat\na,2024-05-01T00:00Z,1,1\n'), 'time,level\n2024-05-01T00:00Z,1\n'],
  ],
  [/: ZonesInput/, () => [[feature()]]],
  [/: (JoinSide|Iterable<(Track|MovingFeature))/, () => [tracks(), [feature()]]],
  [/: (Movement|Track(<Path>)?)$/, () => [track(), planar]],
  [
    /: JoinOptions/,
    () => [
      { time: 'intersects', space: 'near', distance: 1 },
      { space: 'intersects', summarize: ['name'] },
    ],
  ],
  [/: TilingOptions/, () => [{ size: 1, duration: '1 hour' }]],
  [/: Offset/, () => [{ distance: 0 }, { duration: '1 minute' }]],
  [/^options: /, () => null],
  [/^other: .*Period/, (own) => own],
  [/: CoordinateSystem/, () => [3857]],
  [/: IntervalInput/, () => [{ minutes: 30 }, '30 minutes']],
  [/: TimeColumn/, () => [times(), [at(2)]]],
  [/: Times?Input/, () => [new Date(`${at(2)}Z`), at(3), VALUES.PeriodSet[0]]],
  [/: (number|CellSize)$/, () => [2, 3]],
  [/: string$/, () => ['a']],
  [/: ValueInput/, () => [1, true, 'a', [1, 1]]],
  [/GeometryInput/, (own) => [square(), [1, 1], [1, 1, 1], ...own]],
  [
    /number\[\]/,
    () => [
      [1, 2],
      [1, 2, 3],
    ],
  ],
  [/\[\]/, () => [[true], ['a']]],
];

/** Arguments that may fit a parameter, or null where the caller should build an object from its fields. */
export function goodArguments({ name, type }, own) {
  return GOOD.find(([pattern]) => pattern.test(`${name}: ${type}`))?.[1](own) ?? null;
}

/** Instances of the classes that a type names, and then anything. */
export function anyArguments({ type }, own) {
  const named = type.match(/\w+/g).flatMap((word) => (Object.hasOwn(VALUES, word) ? VALUES[word] : []));
  return [...named, ...own, 2, true, 'a', ...all()];
}

function detached() {
  const view = new Float64Array(2);
  structuredClone(view.buffer, { transfer: [view.buffer] });
  return view;
}

const otherSrid = planar.setSRID(3857);
const foreign = functions()[0];

// prettier-ignore
export const BAD = [
  ...[undefined, null, true, NaN, Infinity, -Infinity, -1, 0, -0, 0.5, 2 ** 31, 2 ** 53, 1e308, -1e308, 5e-324, 1n, 2n ** 70n,
    Symbol('bad'), '', 'x', '7777', 'constructor', '__proto__', '\ud800', '\0', '9999-12-31 23:59:59.999999', '9000 years',
    'SRID=3857;Point(1 1)', 'POINT EMPTY', 'Point(1e308 -1e308)', otherSrid, VALUES.TGeomPoint[4], VALUES.TGeogPoint[4],
    VALUES.FloatSpan[1], VALUES.STBox[1], ...firsts()].map((value) => () => value),
  () => () => {}, () => ({}), () => Object.create(null), () => ({ ...foreign }), () => new Date(NaN), () => new Date(8.64e15),
  () => [], () => new Array(2), () => [null], () => [[]], () => [NaN, 1], () => [1e308, -1e308], () => [1, 2, 3], () => ['1', '2'],
  () => [1n, 2n], () => [Symbol('bad'), Symbol('bad')], () => ({ length: 2 }), () => new Map([[1, 2]]), () => new Set([1]),
  () => Object(1), () => /x/, () => ({ type: 'Point' }), () => ({ type: 'Feature', geometry: null }), () => new DataView(new ArrayBuffer(8)),
  detached, () => detached().buffer, () => new Float32Array([1, 2]), () => new BigUint64Array([1n, 2n ** 63n]),
  () => new Float64Array(new SharedArrayBuffer(16)).map((_, k) => k), () => new SharedArrayBuffer(16),
  () => new Uint8Array(new ArrayBuffer(16, { maxByteLength: 32 })), () => JSON.parse('{ "__proto__": 1 }'),
];
