// Making and changing temporal values.
import {
  type InterpolationName,
  TBool,
  TFloat,
  TGeogPoint,
  TGeomPoint,
  type TimesInput,
  TInt,
  TText,
} from '../../index.js';
import { byType, entry, same, type Entry } from '../entry.js';
import { relatedType } from '../families.js';

const CLASSES = { TBool, TInt, TFloat, TText, TGeomPoint, TGeogPoint };

/** The class of an SQL type. All have the same static methods, so one stands for them in the types. */
const classOf = (type: string): typeof TFloat =>
  Object.entries(CLASSES).find(([name]) => name.toLowerCase() === type)?.[1] as typeof TFloat;

const INTERPOLATION = 'interpolation: text?';

function constructors(name: string): Entry[] {
  const type = name.toLowerCase();
  const Class = classOf(type);
  const base = relatedType(type, 'base');
  const distance = type === 'tbool' || type === 'ttext' ? '' : `, maxDistance: float?, ${INTERPOLATION}`;
  return [
    entry(
      type,
      [`${base}, timestamptz | tstzset -> ${type}`, `${base}, tstzspan | tstzspanset, ${INTERPOLATION} -> ${type}`],
      `${name}.constant`,
      'One value at all of some times.',
      (value: number, time: TimesInput, interpolation?: InterpolationName) =>
        Class.constant(value, time, { interpolation }),
    ),
    entry(`${type}Inst`, `${type} -> ${type}`, 'toInstant', 'The value as an instant.'),
    entry(`${type}Seq`, `${type}, ${INTERPOLATION} -> ${type}`, 'toSequence', 'The value as one sequence.'),
    entry(`${type}SeqSet`, `${type}, ${INTERPOLATION} -> ${type}`, 'toSequenceSet', 'The value as a sequence set.'),
    entry(
      `${type}Seq`,
      `${type}[], ${INTERPOLATION}, lowerInc: boolean?, upperInc: boolean? -> ${type}`,
      `${name}.sequence`,
      'The sequence of some instants.',
      (instants: TFloat[], interpolation?: InterpolationName, lowerInc?: boolean, upperInc?: boolean) =>
        Class.sequence(instants, { interpolation, lowerInc, upperInc }),
    ),
    entry(
      `${type}SeqSet`,
      `${type}[] -> ${type}`,
      `${name}.sequenceSet`,
      'The set of some sequences.',
      Class.sequenceSet,
    ),
    entry(
      `${type}SeqSetGaps`,
      `${type}[], maxGap: interval?${distance} -> ${type}`,
      `${name}.withGaps`,
      'The sequences of some instants, cut where two are too far apart. A distance of zero sets no limit.',
      (instants: TFloat[], maxGap?: string, maxDistance = 0, interpolation?: InterpolationName) =>
        Class.withGaps(instants, { maxGap, maxDistance: maxDistance > 0 ? maxDistance : undefined, interpolation }),
    ),
  ];
}

const PAIR = 'Temporal, Temporal';

export const entries: Entry[] = [
  ...Object.keys(CLASSES).flatMap(constructors),
  entry('tint', 'tbool | tfloat -> tint', 'toTInt', 'The value as integers.'),
  entry('tfloat', 'tint -> tfloat', 'toTFloat', 'The value as floats.'),
  same(
    'setInterp',
    'Temporal, interpolation: text -> Temporal',
    'The same function of time with another interpolation.',
  ),
  same('setSRID', 'TPoint, srid: integer -> TPoint', 'The same coordinates with another SRID.'),
  same('shiftTime', 'Temporal, interval -> Temporal', 'The value moved in time.'),
  same('scaleTime', 'Temporal, interval -> Temporal', 'The value stretched to last this long.'),
  same(
    'shiftScaleTime',
    'Temporal, shift: interval, duration: interval -> Temporal',
    'The value moved in time and stretched.',
  ),
  entry(
    'appendInstant',
    `${PAIR}, ${INTERPOLATION} -> Temporal`,
    'appendInstant',
    'The value with one more instant at its end.',
    (value: TFloat, instant: TFloat, interpolation?: InterpolationName) =>
      value.appendInstant(instant, { interpolation }),
  ),
  same('appendSequence', `${PAIR} -> Temporal`, 'The value with a sequence at its end.'),
  same('merge', `${PAIR} -> Temporal`, 'The union of two values that agree where they meet.'),
  entry(
    'merge',
    'Temporal[] -> Temporal',
    'TFloat.merge',
    'The union of values that agree where they meet.',
    byType(({ result }) => classOf(result).merge),
  ),
  entry(
    'insert',
    `${PAIR}, connect: boolean? -> Temporal`,
    'insert',
    'The union of two values, with the gap between two sequences bridged.',
    (value: TFloat, other: TFloat, connect?: boolean) => value.insert(other, { connect }),
  ),
  entry(
    'update',
    `${PAIR}, connect: boolean? -> Temporal`,
    'update',
    'The second value where it is defined, and the first elsewhere. `connect` changes nothing: no gap is bridged.',
    (value: TFloat, other: TFloat) => value.update(other),
  ),
  entry(
    'deleteTime',
    'Temporal, Time, connect: boolean? -> Temporal',
    'deleteTime',
    'The value without some times, with what is left connected.',
    (value: TFloat, time: TimesInput, connect?: boolean) => value.deleteTime(time, { connect }),
  ),
];
