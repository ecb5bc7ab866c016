// Comparisons, arithmetic, logic and text functions, lifted over time.
import type { TFloat } from '../../index.js';
import { entry, flipped, same, type Entry } from '../entry.js';
import { FAMILIES, relatedType } from '../families.js';

/** An operation on two operands of a family, of which either may be a base value. */
function binary(names: string, family: string, result: string, method: string, reversed: string, doc: string): Entry[] {
  const base = family in FAMILIES ? `${family}.base` : relatedType(family, 'base');
  return [
    entry(names, `${family}, ${family} | ${base} -> ${result}`, method, doc),
    entry(names, `${base}, ${family} -> ${result}`, reversed, doc, flipped(reversed)),
  ];
}

const COMPARISONS = [
  ['Eq', 'Eq', 'equals'],
  ['Ne', 'Ne', 'differs from'],
  ['Lt', 'Gt', 'is less than'],
  ['Le', 'Ge', 'is at most'],
  ['Gt', 'Lt', 'is greater than'],
  ['Ge', 'Le', 'is at least'],
];

const comparisons = COMPARISONS.flatMap(([test, reversed, words]) => {
  const family = test === reversed ? 'Temporal' : 'TOrdered';
  const name = test.toLowerCase();
  const overTime = test === reversed ? `temporal_t${name} tgeo_t${name}` : `temporal_t${name}`;
  const form = (names: string, prefix: string, result: string, when: string): Entry[] =>
    binary(names, family, result, prefix + test, prefix + reversed, `Whether the first ${words} the second${when}.`);
  return [
    ...form(`ever_${name}`, 'ever', 'boolean', ' at some time'),
    ...form(`always_${name}`, 'always', 'boolean', ' at every time'),
    ...form(overTime, 't', 'tbool', ', over time'),
  ];
});

const ROUNDING = 'Rounded to a number of decimals.';

export const entries: Entry[] = [
  ...comparisons,
  ...binary('tnumber_add', 'TNumber', 'TNumber', 'add', 'add', 'The sum, over time.'),
  ...binary('tnumber_sub', 'TNumber', 'TNumber', 'sub', 'subFrom', 'The difference, over time.'),
  ...binary('tnumber_mult', 'TNumber', 'TNumber', 'mul', 'mul', 'The product, over time.'),
  ...binary('tnumber_div', 'TNumber', 'TNumber', 'div', 'divInto', 'The quotient, over time.'),
  ...binary('tDistance', 'TNumber', 'TNumber', 'tDistance', 'tDistance', 'The absolute difference, over time.'),
  ...binary(
    'nearestApproachDistance',
    'TNumber',
    'float',
    'nearestApproachDistance',
    'nearestApproachDistance',
    'The least absolute difference.',
  ),
  same('abs', 'TNumber -> TNumber', 'The absolute value.'),
  same('deltaValue', 'TNumber -> TNumber', 'The change from each instant to the next.'),
  same('derivative', 'tfloat -> tfloat', 'The rate of change for each second, with its sign.'),
  same('integral', 'TNumber -> float', 'The area under the curve, in value times microseconds.'),
  same('twAvg', 'TNumber -> float', 'The average, weighted by time.'),
  same('avgValue', 'TNumber -> float', "The plain average of the instants' values."),
  same('shiftValue', 'TNumber, TNumber.base -> TNumber', 'With a number added to every value.'),
  same('scaleValue', 'TNumber, width: TNumber.base -> TNumber', 'Stretched so that its values span this width.'),
  same(
    'shiftScaleValue',
    'TNumber, shift: TNumber.base, width: TNumber.base -> TNumber',
    'Shifted in value and stretched.',
  ),
  same('round', 'TContinuous, decimals: integer? -> TContinuous', ROUNDING),
  entry(
    'round',
    'TContinuous[], decimals: integer? -> TContinuous[]',
    'round',
    ROUNDING,
    (values: TFloat[], decimals?: number) => values.map((value) => value.round(decimals)),
  ),
  same('floor', 'tfloat -> tfloat', 'Rounded down at each instant.'),
  same('ceil', 'tfloat -> tfloat', 'Rounded up at each instant.'),
  entry(
    'degrees',
    'tfloat, normalize: boolean? -> tfloat',
    'degrees',
    'From radians to degrees.',
    (value: TFloat, normalize?: boolean) => value.degrees({ normalize }),
  ),
  same('radians', 'tfloat -> tfloat', 'From degrees to radians.'),
  same('ln', 'tfloat -> tfloat', 'The natural logarithm at each instant.'),
  same('log10', 'tfloat -> tfloat', 'The logarithm to base 10 at each instant.'),
  same('exp', 'tfloat -> tfloat', 'The exponential of the value at each instant.'),

  ...binary('tbool_and', 'tbool', 'tbool', 'and', 'and', 'True when both are.'),
  ...binary('tbool_or', 'tbool', 'tbool', 'or', 'or', 'True when either is.'),
  entry('tbool_not', 'tbool -> tbool', 'not', 'True when it is false.'),
  same('whenTrue', 'tbool -> tstzspanset', 'The times at which it is true.'),

  ...binary('ttext_cat', 'ttext', 'ttext', 'concat', 'prepend', 'One text after the other, over time.'),
  same('lower', 'ttext -> ttext', 'In lower case.'),
  same('upper', 'ttext -> ttext', 'In upper case.'),
  same('initcap', 'ttext -> ttext', "With each word's first letter in upper case."),
];
