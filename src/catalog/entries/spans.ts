// Sets, spans and span sets, and plain numbers and times.
import * as make from '../../spans/index.js';
import { type FloatSet, type FloatSpan, type FloatSpanSet } from '../../spans/numbers.js';
import { type PeriodSet } from '../../spans/periods.js';
import { type TextSet } from '../../spans/text-set.js';
import { angularDifference } from '../../base/angles.js';
import { byType, entry, member, same, type Entry } from '../entry.js';
import { relatedType } from '../families.js';
import { comparisons, positions, type Relation, TOPOLOGY } from './relations.js';

// The kinds differ only in their types, so the functions for floats lend theirs to all.
type Makers = { set: typeof make.floatset; span: typeof make.floatspan; spanset: typeof make.floatspanset };
const MAKERS: Record<string, unknown> = {
  integer: { set: make.intset, span: make.intspan, spanset: make.intspanset },
  float: { set: make.floatset, span: make.floatspan, spanset: make.floatspanset },
  text: { set: make.textset },
  timestamptz: { set: make.timestampset, span: make.period, spanset: make.periodset },
};

const makersOf = (type: string): Makers => MAKERS[relatedType(type, 'base') as string] as Makers;

/** Calls a method of the first argument, after making a set or a span of it if it is a single value. */
function lifted(shape: 'set' | 'span', method: string): Pick<Entry, 'runner'> {
  return byType(({ args: [type] }) => (first: number, second: unknown) => {
    const set = type in MAKERS ? makersOf(type).set([first]) : null;
    const self = set && shape === 'span' ? set.span() : (set ?? first);
    const unit = method === 'distance' && relatedType(type, 'base') === 'timestamptz' ? 'seconds' : undefined;
    return member(method)(...([self, second, unit] as never[]));
  });
}

const giving = (operands: string[], result: string): string[] => operands.map((list) => `${list} -> ${result}`);
const forEach = (types: string[], signature: string): string[] => types.map((type) => signature.replaceAll('$', type));

const SETS = ['Set, Set.base | Set', 'Set.base, Set'];
const SPANS = ['Span | Span.spanset, Span.base | Span | Span.spanset', 'Span.base, Span | Span.spanset'];
const SINGLE_SPANS = ['Span, Span.base | Span', 'Span.base, Span'];
const FLOATS = ['floatset', 'floatspan', 'floatspanset'];

const TESTS: Relation[] = [...TOPOLOGY, ...positions('left', 'right')];
const ADJACENT: Relation = ['adjacent', 'isAdjacent', 'Whether the two touch without sharing a value.'];
const OPERATIONS: Relation[] = [
  ['union', 'union', 'The values of either.'],
  ['minus', 'minus', 'The values of the first that the second lacks.'],
  ['intersection', 'intersection', 'The values of both.'],
];
const DISTANCE: Relation = ['distance', 'distance', 'The gap between the bounding spans, in seconds for times.'];

function related(shape: 'set' | 'span', relations: Relation[], signatures: string[], prefix: string = shape): Entry[] {
  return relations.map(([name, method, doc]) =>
    entry(`${prefix}_${name}`, signatures, method, doc, lifted(shape, method)),
  );
}

const TIME_DISTANCES = forEach(['timestamptz | tstzspan | tstzspanset'], '$, $ -> float');

const algebra: Entry[] = [
  ...related('set', TESTS, giving(SETS, 'boolean')),
  ...related('set', OPERATIONS, giving(SETS, 'Set')),
  ...related(
    'set',
    [DISTANCE],
    [...forEach(['Number | Number.set'], '$, $ -> Number'), ...forEach(['timestamptz | tstzset'], '$, $ -> float')],
  ),
  ...related('span', [...TESTS, ADJACENT], giving(SPANS, 'boolean')),
  ...related('span', OPERATIONS.slice(0, 2), giving(SPANS, 'Span.spanset')),
  ...related('span', OPERATIONS.slice(2), [...giving(SPANS, 'Span.spanset'), ...giving(SINGLE_SPANS, 'Span')]),
  ...related(
    'span',
    [DISTANCE],
    [...forEach(['Number | Number.span | Number.spanset'], '$, $ -> Number'), ...TIME_DISTANCES],
  ),
  ...related('span', [DISTANCE], TIME_DISTANCES, 'time'),
  ...comparisons('set', 'Set'),
  ...comparisons('span', 'Span'),
  ...comparisons('spanset', 'Span.spanset'),
];

const makeSet = byType(
  ({ result }) =>
    (values: number) =>
      makersOf(result).set([values].flat()),
);
const makeSpan = byType(
  ({ result }) =>
    (lower: number, upper: number, lowerInc?: boolean, upperInc?: boolean) =>
      makersOf(result).span(lower, upper, { lowerInc, upperInc }),
);
const makeSpanSet = byType(({ result }) => makersOf(result).spanset);

const construction: Entry[] = [
  entry('set', 'Set.base | Set.base[] -> Set', 'floatset()', 'The set of a value, or of an array of them.', makeSet),
  entry(
    'span',
    'lower: Span.base, upper: Span.base, lowerInc: boolean?, upperInc: boolean? -> Span',
    'period()',
    'The span between two bounds, by default [lower, upper).',
    makeSpan,
  ),
  entry(
    'span',
    'Span.base | Span.set | Span.spanset -> Span',
    'span',
    'The least span around it.',
    lifted('set', 'span'),
  ),
  entry('spanset', 'Span[] -> Span.spanset', 'periodset()', 'The span set of spans that are in order.', makeSpanSet),
  entry(
    'spanset',
    'Span.base | Span.set | Span -> Span.spanset',
    'toSpanSet',
    'The same values as a span set.',
    lifted('set', 'toSpanSet'),
  ),
  ...['set', 'span', 'spanset'].flatMap((shape) => [
    entry(`int${shape}`, `float${shape} -> int${shape}`, 'toInt', 'Drops the fractions.'),
    entry(`float${shape}`, `int${shape} -> float${shape}`, 'toFloat', 'Turns the integers into floats.'),
  ]),
];

/** As in SQL, an aggregate of nothing is null. */
const unions: Entry[] = [
  entry(
    'setUnion',
    'Set.base[] | Set[] -> Set',
    'floatset()',
    'The set of all the values.',
    byType(({ args: [type], result }) => (items: number[] | FloatSet[]) => {
      const values =
        type === `${result}[]` ? (items as FloatSet[]).flatMap((set) => set.values()) : (items as number[]);
      return values.length === 0 ? null : makersOf(result).set(values);
    }),
  ),
  entry(
    'spanUnion',
    'Span[] | Span.spanset[] -> Span.spanset',
    'periodset()',
    'The span set of all the spans, which may overlap and be in any order.',
    byType(({ result }) => (items: (FloatSpan | FloatSpanSet)[]) => {
      const spans = items.flatMap((item) => ('spans' in item ? item.spans() : [item]));
      return spans.length === 0 ? null : makersOf(result).spanset(spans, { merge: true });
    }),
  ),
];

const accessors: Entry[] = [
  entry(
    'asText',
    'Set | Span | Span.spanset | Box, maxDecimals: integer? -> text',
    'asText',
    'The value as text.',
    (value: FloatSet, maxDecimals?: number) => value.asText({ maxDecimals }),
  ),
  same('lower', 'Span | Span.spanset -> Span.base', 'The lower bound.'),
  same('upper', 'Span | Span.spanset -> Span.base', 'The upper bound.'),
  same('lowerInc', 'Span | Span.spanset -> boolean', 'Whether the lower bound is included.'),
  same('upperInc', 'Span | Span.spanset -> boolean', 'Whether the upper bound is included.'),
  entry(
    'width',
    ['Number.span -> Number', 'Number.spanset, withGaps: boolean? -> Number'],
    'width',
    'The total width.',
    (spans: FloatSpanSet, withGaps?: boolean) => (withGaps ? spans.span() : spans).width(),
  ),
  entry(
    'duration',
    ['tstzspan -> interval', 'tstzspanset, withGaps: boolean? -> interval'],
    'duration',
    'The total duration.',
    (spans: PeriodSet, withGaps?: boolean) => (withGaps ? spans.span() : spans).duration(),
  ),
  same('numValues', 'Set -> integer', 'How many values there are.'),
  entry('getValues unnest', 'Set -> Set.base[]', 'values', 'The values, in order.'),
  same('startValue', 'Set -> Set.base', 'The least value.'),
  same('endValue', 'Set -> Set.base', 'The greatest value.'),
  same('valueN', 'Set, n: integer -> Set.base', 'The nth value, counting from 1.'),
  same('numSpans', 'Span.spanset -> integer', 'How many spans there are.'),
  same('spans', 'Span.set | Span.spanset -> Span[]', 'The spans, or a span for each value.'),
  same('startSpan', 'Span.spanset -> Span', 'The first span.'),
  same('endSpan', 'Span.spanset -> Span', 'The last span.'),
  same('spanN', 'Span.spanset, n: integer -> Span', 'The nth span, counting from 1.'),
  same('splitNSpans', 'Span.set | Span.spanset, n: integer -> Span[]', 'At most n spans that cover it.'),
  same('splitEachNSpans', 'Span.set | Span.spanset, n: integer -> Span[]', 'A span for every n members.'),
  same('timestamps', 'tstzspanset -> tstzset', 'The distinct bounds.'),
  entry(
    'numTimestamps',
    'tstzspanset -> integer',
    'timestamps',
    'How many distinct bounds there are.',
    (set: PeriodSet) => set.timestamps().numValues(),
  ),
  entry(
    'timestampN',
    'tstzspanset, n: integer -> timestamptz',
    'timestamps',
    'The nth distinct bound, counting from 1.',
    (set: PeriodSet, n: number) => set.timestamps().valueN(n),
  ),
  entry('startTimestamp', 'tstzspanset -> timestamptz', 'lower', 'The lower bound.'),
  entry('endTimestamp', 'tstzspanset -> timestamptz', 'upper', 'The upper bound.'),
];

/** The signatures of a function that takes differences: numbers for numbers, and intervals for times. */
const withDeltas = (...labels: string[]): string[] => [
  ...forEach(['Number.set', 'Number.span', 'Number.spanset'], `$, ${labels.map((label) => `${label}: Number`)} -> $`),
  ...forEach(['tstzset', 'tstzspan', 'tstzspanset'], `$, ${labels.map((label) => `${label}: interval`)} -> $`),
];

const transformations: Entry[] = [
  entry('shift', [...withDeltas('by'), 'timestamptz, by: interval -> timestamptz'], 'shift', 'Moves every value.'),
  same('scale', withDeltas('width'), 'Stretches the values from the first one to a width.'),
  same('shiftScale', withDeltas('by', 'width'), 'Shifts and then scales.'),
  entry(
    'expand',
    ['Number.span, by: Number -> Number.span', 'tstzspan, by: interval -> tstzspan'],
    'expand',
    'Moves both bounds outwards.',
  ),
  same('round', forEach(FLOATS, '$, decimals: integer? -> $'), 'Rounds the values or bounds.'),
  same('floor', forEach(FLOATS, '$ -> $'), 'Rounds the values or bounds down.'),
  same('ceil', forEach(FLOATS, '$ -> $'), 'Rounds the values or bounds up.'),
  same('radians', forEach(FLOATS, '$ -> $'), 'Turns degrees into radians.'),
  entry(
    'degrees',
    forEach(FLOATS, '$, normalize: boolean? -> $'),
    'degrees',
    'Turns radians into degrees.',
    (values: FloatSet, normalize?: boolean) => values.degrees({ normalize }),
  ),
  same('lower', 'textset -> textset', 'Each string in lower case.'),
  same('upper', 'textset -> textset', 'Each string in upper case.'),
  same('initcap', 'textset -> textset', 'Each string with its words capitalised.'),
  entry(
    'textset_cat',
    'textset, text -> textset',
    'map',
    'Appends text to each string.',
    (set: TextSet, suffix: string) => set.map((text) => text + suffix),
  ),
  entry(
    'textset_cat',
    'text, textset -> textset',
    'map',
    'Puts text before each string.',
    (prefix: string, set: TextSet) => set.map((text) => prefix + text),
  ),
];

const plainNumbers: Entry[] = [
  entry(
    'round',
    'float, decimals: integer? -> float',
    'round',
    'Rounds a number, halves away from zero.',
    (value: number, decimals?: number) => make.floatset([value]).round(decimals).startValue(),
  ),
  entry(
    'degrees',
    'float, normalize: boolean? -> float',
    'degrees',
    'Turns radians into degrees.',
    (value: number, normalize?: boolean) => make.floatset([value]).degrees({ normalize }).startValue(),
  ),
  entry(
    'angularDifference',
    'float, float -> float',
    'angularDifference()',
    'The smaller angle between two directions, in degrees.',
    angularDifference,
  ),
];

export const entries: Entry[] = [
  ...construction,
  ...unions,
  ...accessors,
  ...transformations,
  ...algebra,
  ...plainNumbers,
];
