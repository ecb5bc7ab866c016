// What a temporal value holds, and its restrictions.
import { pointGeometry } from '../../geometry/geometry.js';
import type { AnyTemporal, Point, TFloat, TGeomPoint } from '../../index.js';
import { entry, member, same, type Entry } from '../entry.js';
import { comparisons } from './relations.js';

/** For a method that gives a base value. In SQL a point carries its SRID. */
function baseValue(name: string, signature: string, method: string, doc: string): Entry {
  return entry(name, `${signature} -> Temporal.base`, method, doc, (self: AnyTemporal, argument: unknown) => {
    const value = member(method)(...([self, argument] as never[]));
    return Array.isArray(value) ? pointGeometry(value as Point, (self as TGeomPoint).srid) : value;
  });
}

const NTH = 'Temporal, n: integer';
const INTERPOLATIONS = { discrete: 'Discrete', step: 'Step', linear: 'Linear' };
const VALUES = [
  'Temporal, Temporal.base -> Temporal',
  'TOrdered, TOrdered.set -> TOrdered',
  'TNumber, TNumber.span | TNumber.spanset -> TNumber',
];

export const entries: Entry[] = [
  entry('tempSubtype', 'Temporal -> text', 'subtype', 'Instant, Sequence or SequenceSet.'),
  entry(
    'interp interpolation',
    'Temporal -> text',
    'interpolation',
    'None, Discrete, Step or Linear.',
    (value: TFloat) => (value.subtype === 'Instant' ? 'None' : INTERPOLATIONS[value.interpolation]),
  ),
  entry('SRID', 'TPoint -> integer', 'srid', 'The code of the coordinate system.'),
  entry('getValue', 'Temporal -> Temporal.base', 'value', 'The value of an instant.', (self: TGeomPoint) => {
    const { value } = self.toInstant();
    return Array.isArray(value) ? pointGeometry(value, self.srid) : value;
  }),
  entry(
    'getTimestamp',
    'Temporal -> timestamptz',
    'timestamp',
    'The time of an instant.',
    (value: TFloat) => value.toInstant().timestamp,
  ),
  baseValue('startValue', 'Temporal', 'startValue', 'The first value.'),
  baseValue('endValue', 'Temporal', 'endValue', 'The last value.'),
  baseValue('valueN', NTH, 'valueN', 'The value of the nth instant, counting from 1.'),
  baseValue('valueAtTimestamp', 'Temporal, timestamptz', 'valueAt', 'The value at a time.'),
  same(
    'getValues',
    ['tbool -> boolean[]', 'TNumber -> TNumber.spanset', 'ttext -> textset'],
    'The values that it takes.',
  ),
  same('valueSet', 'TNumber -> TNumber.set', 'The values of its instants.'),
  same('valueSpan', 'TNumber -> TNumber.span', 'The range from the least value to the greatest.'),
  same('minValue', 'TOrdered -> TOrdered.base', 'The least value.'),
  same('maxValue', 'TOrdered -> TOrdered.base', 'The greatest value.'),
  same('minInstant', 'TOrdered -> TOrdered', 'The first instant with the least value.'),
  same('maxInstant', 'TOrdered -> TOrdered', 'The first instant with the greatest value.'),
  same('getTime', 'Temporal -> tstzspanset', 'The times at which it is defined.'),
  entry('timeSpan tstzspan', 'Temporal -> tstzspan', 'timeSpan', 'The period from the first instant to the last.'),
  entry(
    'duration',
    'Temporal, withGaps: boolean? -> interval',
    'duration',
    'How long it is defined.',
    (value: TFloat, withGaps?: boolean) => ({
      microseconds: (withGaps ? value.timeSpan() : value).duration('microseconds'),
    }),
  ),
  same('lowerInc', 'Temporal -> boolean', 'Whether the first instant belongs to it.'),
  same('upperInc', 'Temporal -> boolean', 'Whether the last instant belongs to it.'),
  ...[
    ['Instant', 'Temporal', 'distinct instant'],
    ['Timestamp', 'timestamptz', 'distinct timestamp'],
    ['Sequence', 'Temporal', 'continuous sequence'],
  ].flatMap(([part, type, words]) => [
    same(`num${part}s`, 'Temporal -> integer', `The number of ${words}s.`),
    same(`start${part}`, `Temporal -> ${type}`, `The first ${words}.`),
    same(`end${part}`, `Temporal -> ${type}`, `The last ${words}.`),
    same(`${part.toLowerCase()}N`, `${NTH} -> ${type}`, `The nth ${words}, counting from 1.`),
    same(`${part.toLowerCase()}s`, `Temporal -> ${type}[]`, `The ${words}s.`),
  ]),
  same('segments', 'Temporal -> Temporal[]', 'A sequence for each step from one instant to the next.'),
  same('spans', 'Temporal -> tstzspan[]', 'The period of each step from one instant to the next.'),
  same('tbox', 'TNumber -> tbox', 'The box around its values and times.'),
  ...['X', 'Y', 'Z'].map((axis) =>
    same(`get${axis}`, 'TPoint -> tfloat', `The ${axis.toLowerCase()} coordinate, over time.`),
  ),

  ...[
    ['at', 'The value'],
    ['minus', 'The value except'],
  ].flatMap(([verb, words]) => [
    same(`${verb}Time`, 'Temporal, Time -> Temporal', `${words} at some times.`),
    entry(`${verb}Values ${verb}Value`, VALUES, `${verb}Values`, `${words} when it is among some values.`),
    same(`${verb}Min`, 'TOrdered -> TOrdered', `${words} when it is least.`),
    same(`${verb}Max`, 'TOrdered -> TOrdered', `${words} when it is greatest.`),
    same(`${verb}Tbox`, 'TNumber, tbox -> TNumber', `${words} while it is inside a box.`),
  ]),
  same('intersectsTime', 'Temporal, Time -> boolean', 'Whether it is defined at any of some times.'),
  ...comparisons('temporal', 'Temporal'),
  entry(
    'temporal_hash',
    'Temporal -> integer',
    'hash',
    "A hash that agrees with equality. It is not MobilityDB's.",
    (value: TFloat) => value.hash() | 0,
  ),
];
