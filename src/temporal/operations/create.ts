// Blocks from what users pass to the constructors.
import type { Block } from '../../../bindings/block.js';
import {
  blockFromColumns,
  boundBits,
  checkInterpolation,
  isContinuousType,
  isPointType,
  sequenceEntry,
  type Columns,
} from '../../../bindings/columns.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType, Interpolation, Subtype } from '../../../bindings/layout.js';
import { readTemporalText } from '../../formats/text.js';
import { PeriodSet, type TimesInput, toTimes } from '../../spans/periods.js';
import {
  arrayLike,
  int32,
  itemsOf,
  nonNegativeNumber,
  oneOf,
  optionalFlag,
  optionsOf,
  refuseOptionsIn,
  string,
} from '../../base/arguments.js';
import { dictionaryOf } from '../../text/order.js';
import { commonSrid } from '../../boxes/srid.js';
import { FOREVER, nonNegativeDuration } from '../../time/durations.js';
import { type TimeInput, toMicros } from '../../time/timestamp.js';
import { zoneOption } from '../../time/zones.js';
import { withDictionary } from './dictionaries.js';
import { boundsOf } from './periods.js';
import { blockOf } from './operand.js';
import type { CreateOptions, GapOptions, ReadOptions, SequenceOptions } from './options.js';
import { checkSameSpace, numberOf, rowOf } from './values.js';

export const INTERPOLATION_NAMES = ['discrete', 'step', 'linear'] as const;

export const NO_SEQUENCES = new Int32Array(0);

/** The interpolation of this name or, with none, the type's own. */
export function interpolationOf(baseType: BaseType, name: unknown): Interpolation {
  if (name === undefined) return isContinuousType(baseType) ? Interpolation.Linear : Interpolation.Step;
  const lowerCase = typeof name === 'string' ? name.toLowerCase() : name;
  const interpolation = INTERPOLATION_NAMES.indexOf(oneOf(lowerCase, INTERPOLATION_NAMES, 'the interpolation'));
  checkInterpolation(baseType, interpolation);
  return interpolation;
}

export function continuousInterpolationOf(baseType: BaseType, name: unknown): Interpolation {
  const interpolation = interpolationOf(baseType, name);
  if (interpolation === Interpolation.Discrete) throw invalid('A value that lasts over a period cannot be discrete');
  return interpolation;
}

export const normalizes = (options: CreateOptions | undefined): boolean =>
  optionalFlag(optionsOf(options).normalize, 'normalize', true);

export const sridOption = (options: CreateOptions | undefined): number =>
  int32(optionsOf(options).srid ?? 0, 'a whole SRID');

export function timeColumn(times: unknown, zone?: string): BigInt64Array | Float64Array {
  if (times instanceof Float64Array || times instanceof BigInt64Array) return times;
  const items = arrayLike(times, 'times');
  if (Array.isArray(items) && items.findIndex((item) => typeof item !== 'number') < 0) return Float64Array.from(items);
  return BigInt64Array.from(items, (time) => toMicros(time as TimeInput, zone));
}

/** The core checks the items of a Float64Array, as it copies them. */
function numberColumn(baseType: BaseType, column: unknown, name: string): Float64Array {
  if (column instanceof Float64Array && baseType !== BaseType.Bool) return column;
  const items = arrayLike(column, name);
  const numbers = new Float64Array(items.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = numberOf(baseType, items[i]);
  return numbers;
}

type Instants = Pick<Columns, 'times' | 'values' | 'srid' | 'dictionary'>;

const OPTION_NAMES = ['interpolation', 'srid', 'zone', 'maxGap'];

function instantsOfColumns(baseType: BaseType, input: Record<string, unknown>, zone?: string): Instants {
  refuseOptionsIn(input, OPTION_NAMES);
  const times = timeColumn(input.times, zone);
  if (baseType === BaseType.Text) {
    const { dictionary, indices } = dictionaryOf(Array.from(arrayLike(input.values, 'values'), (text) => string(text)));
    return { times, values: [indices], srid: 0, dictionary };
  }
  if (!isPointType(baseType)) return { times, values: [numberColumn(baseType, input.values, 'values')], srid: 0 };
  const values = [numberColumn(baseType, input.x, 'x'), numberColumn(baseType, input.y, 'y')];
  if (input.z !== undefined) values.push(numberColumn(baseType, input.z, 'z'));
  return { times, values, srid: 0 };
}

function instantsOfValues(baseType: BaseType, input: Iterable<unknown>): Instants {
  const blocks = itemsOf(input, 'columns, or an array of instants').map((instant) => blockOf(instant, baseType));
  if (blocks.length === 0) throw invalid('A temporal value needs at least one instant');
  for (const block of blocks) {
    if (block.count > 1) throw invalid(`Expected an instant, got a value with ${block.count} of them`);
    checkSameSpace(blocks[0], block);
  }
  const times = BigInt64Array.from(blocks, (block) => block.startTime);
  const values = Array.from({ length: blocks[0].dims }, (_, dim) =>
    Float64Array.from(blocks, (block) => block.value(0, dim)),
  );
  if (baseType !== BaseType.Text) return { times, values, srid: blocks[0].srid };
  const { dictionary, indices } = dictionaryOf(blocks.map((block) => block.dictionary[block.value(0)]));
  return { times, values: [indices], srid: 0, dictionary };
}

const ONE_SEQUENCE = [0, 1, 2, 3].map((bounds) => Int32Array.of(bounds));

export function createSequence(baseType: BaseType, input: unknown, options: SequenceOptions | undefined): Block {
  if (typeof input !== 'object' || input === null) throw expected('columns, or an array of instants', input);
  const { interpolation: name, lowerInc, upperInc } = optionsOf(options);
  const interpolation = interpolationOf(baseType, name);
  const bounds = boundBits(optionalFlag(lowerInc, 'lowerInc', true), optionalFlag(upperInc, 'upperInc', true));
  const { times, values, srid, dictionary } =
    Symbol.iterator in input
      ? instantsOfValues(baseType, input as Iterable<unknown>)
      : instantsOfColumns(baseType, input as Record<string, unknown>, zoneOption(options));
  const sequences = interpolation === Interpolation.Discrete ? NO_SEQUENCES : ONE_SEQUENCE[bounds];
  const stated = commonSrid(srid, sridOption(options));
  return blockFromColumns(
    { baseType, subtype: Subtype.Sequence, interpolation, srid: stated, times, values, sequences, dictionary },
    normalizes(options),
  );
}

export function createConstant(baseType: BaseType, value: unknown, input: TimesInput, options?: CreateOptions): Block {
  const { numbers, text, srid } = rowOf(baseType, value);
  const when = toTimes(input, zoneOption(options));
  const [bounds, sides] = boundsOf(when);
  const interpolation = sides ? interpolationOf(baseType, options?.interpolation) : Interpolation.Discrete;
  const times: bigint[] = [];
  const sequences: number[] = [];
  bounds.forEach((time, k) => {
    const opens = sides !== null && interpolation !== Interpolation.Discrete && k % 2 === 0;
    if (opens) sequences.push(sequenceEntry(times.length, sides[k] === 0, sides[k + 1] === 1));
    if (opens || time !== bounds[k - 1]) times.push(time);
  });
  const isSet = when instanceof PeriodSet && sequences.length > 0;
  const columns = {
    baseType,
    subtype: typeof when === 'bigint' ? Subtype.Instant : isSet ? Subtype.SequenceSet : Subtype.Sequence,
    interpolation,
    srid: commonSrid(srid, sridOption(options)),
    times: BigInt64Array.from(times),
    values: numbers.map((number) => new Float64Array(times.length).fill(number)),
    sequences: Int32Array.from(sequences),
    dictionary: text === undefined ? undefined : [text],
  };
  return blockFromColumns(columns, true);
}

/** Checks the options, and gives the step that connects the instants of a discrete block as they say. */
export function gapCutter(baseType: BaseType, options: GapOptions | undefined): (instants: Block) => Block {
  const { interpolation: name, maxGap, maxDistance } = optionsOf(options);
  const interpolation = continuousInterpolationOf(baseType, name);
  const micros = maxGap === undefined ? FOREVER : nonNegativeDuration(maxGap, 'a maxGap');
  const distance = maxDistance === undefined ? Infinity : nonNegativeNumber(maxDistance, 'a maxDistance');
  if (distance < Infinity && (baseType === BaseType.Bool || baseType === BaseType.Text)) {
    throw invalid('Only numbers and points have a maxDistance');
  }
  const normalize = normalizes(options);
  return (instants) =>
    withDictionary(kernels.cutAtGaps(instants, interpolation, micros, distance, normalize), instants.dictionary);
}

export function checkLinear(block: Block, what: string): void {
  if (!block.isLinear)
    throw invalid(`${what} needs linear interpolation, got ${INTERPOLATION_NAMES[block.interpolation]}`);
}

export function createWithGaps(baseType: BaseType, input: unknown, options: GapOptions | undefined): Block {
  const cut = gapCutter(baseType, options);
  return cut(createSequence(baseType, input, { ...options, interpolation: 'discrete' }));
}

export function readSettings(options: ReadOptions | undefined): { zone: string | undefined; normalize: boolean } {
  optionsOf(options, ['zone', 'normalize']);
  return { zone: zoneOption(options), normalize: normalizes(options) };
}

export const parse = (baseType: BaseType, text: string, options?: ReadOptions): Block =>
  readTemporalText(text, baseType, readSettings(options));
