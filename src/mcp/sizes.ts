// What is too large to be made, or to be printed, is refused from the size of its input.
import { overLimit, type TempointError } from '../../bindings/error.js';
import { type Period, STBox, TBox, TemporalValue, type TFloat, type TGeomPoint } from '../index.js';
import { intervalMicros } from '../time/interval.js';

/** A longer answer would crowd out the rest of a model's context. */
export const MAX_ANSWER_LENGTH = 200_000;
/** How many objects a step may make, or how many instants it may print. */
const MAX_ITEMS = 250_000;
/** How many instants all steps of a chain may hold together. */
const MAX_HELD = 30_000_000;
/** No instant prints shorter than `t@2024-05-01 08:00:00+00`, and no item than a digit and a comma. */
const [INSTANT_LENGTH, ITEM_LENGTH] = [24, 2];

const ADVICE = 'Ask for less, or reduce it in a chain, such as with atTime, tsample or numInstants';

export const tooLong = (length: string): TempointError =>
  overLimit(`The result has ${length} characters, and at most ${MAX_ANSWER_LENGTH} are sent. ${ADVICE}`);

export const tooLarge = (what: string): TempointError => overLimit(`${what}. ${ADVICE}`);

function instantsIn(value: unknown): number {
  if (value instanceof TemporalValue) return value.numInstants();
  return Array.isArray(value) ? value.reduce((sum: number, item) => sum + instantsIn(item), 0) : 0;
}

/** These give an object or some text for each instant. Arrays of parts, bins and boxes are mostly far shorter. */
const FOR_EACH_INSTANT =
  /^(?:instants|segments|timestamps|spans|tboxes|stboxes|as(?:text|ewkt|mfjson|binary|ewkb|hexe?wkb))$/i;
/** These give an object for each bin or tile. */
const FOR_EACH_BIN = /^(?:value|space)?(?:time)?(?:split|bins|boxes|tiles)$/i;

/** How far a value, a span or a box reaches along each axis that a function cuts, other than time. */
function widthsOf(name: string, first: unknown): number[] {
  if (/^time/i.test(name)) return [];
  const value = first as Partial<Pick<TGeomPoint, 'stbox'> & Pick<TFloat, 'tbox'>>;
  const box = value.stbox?.() ?? value.tbox?.() ?? first;
  if (box instanceof STBox) return (box.max ?? []).map((high, dim) => high - (box.min as number[])[dim]);
  const { lower, upper } = Object(box instanceof TBox ? box.valueSpan : box) as { lower?: unknown; upper?: unknown };
  return typeof lower === 'number' && typeof upper === 'number' ? [upper - lower] : [];
}

/** The least that a grid makes. A box is filled with tiles, and a value only passes through them. */
function binCount(name: string, [first, ...rest]: readonly unknown[], types: readonly string[]): number {
  const sizes = rest.filter((value) => typeof value === 'number');
  const counts = widthsOf(name, first).map((width, dim) => width / (sizes[dim] ?? sizes[0]));
  const interval = rest[types.indexOf('interval') - 1] as string | undefined;
  if (interval !== undefined) {
    const timed = first instanceof STBox || first instanceof TBox ? first.period : (first as Period);
    counts.push((timed?.duration('microseconds') ?? 0) / Number(intervalMicros(interval)));
  }
  const cut = counts.filter((count) => count > 1 && count < Infinity);
  return Math.round(/tiles$/i.test(name) ? cut.reduce((a, b) => a * b, 1) : Math.max(1, ...cut));
}

/** Before a call, with its arguments as the API takes them, and their SQL types. */
export function checkWork(name: string, values: readonly unknown[], types: readonly string[]): void {
  const [first] = values;
  const instants = instantsIn(first);
  if (FOR_EACH_INSTANT.test(name) && instants > MAX_ITEMS)
    throw tooLarge(`${name} takes at most ${MAX_ITEMS} instants here, got ${instants}`);
  // A value that jumps may pass over most bins.
  const jumps = first instanceof TemporalValue && first.interpolation !== 'linear' && !/^time/i.test(name);
  const bins = FOR_EACH_BIN.test(name) && !jumps ? binCount(name, values, types) : 0;
  if (bins > MAX_ITEMS) throw tooLarge(`That makes about ${bins} bins, and at most ${MAX_ITEMS} are made here`);
}

export function checkHeld(results: readonly unknown[]): void {
  const held = instantsIn(results);
  if (held > MAX_HELD) throw tooLarge(`The steps hold ${held} instants together, and at most ${MAX_HELD} are kept`);
}

export function checkPrintable(value: unknown): void {
  const least = INSTANT_LENGTH * instantsIn(value) + (Array.isArray(value) ? ITEM_LENGTH * value.length : 0);
  if (least > MAX_ANSWER_LENGTH) throw tooLong(`at least ${least}`);
}
