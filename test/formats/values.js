// Random values of every type and shape, for the round trips.
import fc from 'fast-check';
import * as tempoint from '../../src/index.js';

const { TBool, TInt, TFloat, TText, TGeomPoint, TGeogPoint } = tempoint;

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
export const floats = fc.oneof(
  finite,
  fc.integer().map((n) => n / 977),
  fc.integer({ min: -3, max: 3 }),
);
const degrees = (most) =>
  fc.oneof(
    fc.double({ min: -most, max: most, noNaN: true }),
    fc.integer().map((n) => (n / 2 ** 31) * most),
  );
export const texts = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }).map((text) => text.replaceAll('\0', '')),
  fc.constantFrom('', '"', '\\', '"0"', 'a", "b', '@', ' x ', '2000-01-01T00:00:00Z', ']}', 'NULL'),
);
export const micros = fc.oneof(
  fc.bigInt(-62135596800000000n, 253402200000000000n),
  fc.bigInt(0n, 2000000000n).map((seconds) => seconds * 1000000n),
);

/** Each type's class, its parser, a value for one instant as a list of coordinates, and the SRIDs to try. */
export const TYPES = {
  tbool: { Class: TBool, row: fc.tuple(fc.boolean()) },
  tint: { Class: TInt, row: fc.tuple(fc.integer()) },
  tfloat: { Class: TFloat, row: fc.tuple(floats), continuous: true },
  ttext: { Class: TText, row: fc.tuple(texts) },
  tgeompoint: { Class: TGeomPoint, row: fc.tuple(floats, floats, floats), continuous: true, srids: [0, 3857, 4326] },
  // The longitudes leave out antipodes, which no segment may join.
  tgeogpoint: {
    Class: TGeogPoint,
    row: fc.tuple(degrees(89), degrees(89), floats),
    continuous: true,
    srids: [4326, 7844],
  },
};

function build({ Class, srids }, { start, shape, step, hasZ, srid, parts }, normalize) {
  let time = start;
  const sequences = parts.slice(0, shape === 'set' ? undefined : 1).map(({ instants, lowerInc, upperInc }) => {
    const rows = instants.slice(0, shape === 'instant' ? 1 : undefined).map(([row]) => row);
    const times = BigInt64Array.from(rows, (_, k) => (time += instants[k][1]));
    const closed = rows.length === 1 || shape === 'discrete';
    if (step && !upperInc && !closed) rows[rows.length - 1] = rows.at(-2);
    const [x, y, z] = [0, 1, 2].map((dim) => rows.map((row) => row[dim]));
    const columns = srids ? { times, x, y, z: hasZ ? z : undefined } : { times, values: x };
    const interpolation = shape === 'discrete' ? 'discrete' : step ? 'step' : 'linear';
    return Class.sequence(columns, {
      interpolation,
      srid,
      normalize,
      lowerInc: closed || lowerInc,
      upperInc: closed || upperInc,
    });
  });
  if (shape === 'instant') return sequences[0].startInstant();
  return shape === 'set' ? Class.sequenceSet(sequences, { normalize }) : sequences[0];
}

export function temporals(name, normalize = true) {
  const type = TYPES[name];
  const gap = fc.oneof(fc.bigInt(1n, 3n), fc.bigInt(1n, 10n ** 9n));
  const instants = fc.array(fc.tuple(type.row, gap), { minLength: 1, maxLength: 6 });
  const part = fc.record({ instants, lowerInc: fc.boolean(), upperInc: fc.boolean() });
  const recipe = fc.record({
    start: micros,
    shape: fc.constantFrom('instant', 'discrete', 'sequence', 'set'),
    step: type.continuous ? fc.boolean() : fc.constant(true),
    hasZ: fc.boolean(),
    srid: fc.constantFrom(...(type.srids ?? [undefined])),
    parts: fc.array(part, { minLength: 1, maxLength: 3 }),
  });
  return recipe.map((choices) => build(type, choices, normalize));
}

const ints = fc.integer({ min: -(2 ** 31), max: 2 ** 31 - 3 });
const some = (items) => fc.array(items, { minLength: 1, maxLength: 5 });

function spans(make, bounds, closed = false) {
  return fc.tuple(bounds, bounds, fc.boolean(), fc.boolean()).map(([a, b, lowerInc, upperInc]) => {
    const options = a === b || closed ? { lowerInc: true, upperInc: true } : { lowerInc, upperInc };
    return a < b ? make(a, b, options) : make(b, a, options);
  });
}

const [intSpans, floatSpans, periods] = [
  spans(tempoint.intspan, ints, true),
  spans(tempoint.floatspan, floats).chain((span) =>
    fc.constantFrom(span, span, tempoint.floatspan(span.lower, Infinity)),
  ),
  spans(tempoint.period, micros),
];
const merged = (make, items) => some(items).map((list) => make(list, { merge: true }));
const corners = fc
  .constantFrom(2, 3)
  .chain((length) => fc.tuple(...[0, 1].map(() => fc.array(floats, { minLength: length, maxLength: length }))));
const maybe = (items) => fc.option(items, { nil: undefined, freq: 2 });

/** Sets, spans and boxes, by MobilityDB's name. */
export const OTHERS = {
  intset: some(ints).map((items) => tempoint.intset(items)),
  floatset: some(floats).map((items) => tempoint.floatset(items)),
  textset: some(texts).map((items) => tempoint.textset(items)),
  tstzset: some(micros).map((items) => tempoint.timestampset(items)),
  intspan: intSpans,
  floatspan: floatSpans,
  tstzspan: periods,
  intspanset: merged(tempoint.intspanset, intSpans),
  floatspanset: merged(tempoint.floatspanset, floatSpans),
  tstzspanset: merged(tempoint.periodset, periods),
  tbox: fc
    .oneof(
      fc.record({ valueSpan: fc.oneof(intSpans, floatSpans), period: maybe(periods) }),
      fc.record({ period: periods }),
    )
    .map((parts) => tempoint.tbox(parts)),
  stbox: fc.oneof(
    fc
      .tuple(corners, maybe(periods), fc.constantFrom(0, 4326), fc.boolean())
      .map(([[min, max], time, srid, geodetic]) => tempoint.stbox({ min, max, period: time, srid, geodetic })),
    periods.map((time) => tempoint.stbox({ period: time })),
  ),
};

/** Every bit of a value, with its SRID. */
export const bitsOf = (value) => value.asHexEWKB?.() ?? value.asHexWKB();
