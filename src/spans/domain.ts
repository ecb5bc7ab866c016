// What the generic sets, spans and span sets need to know about their values.
import type { Scanner } from '../text/scanner.js';
import type { TimeUnit } from '../time/units.js';
import type { Cuts, Key } from './cuts.js';

/** The types that go with one kind of value, such as times or integers. */
export interface Kind {
  /** @internal What is stored. */
  key: Key;
  /** What comes out. */
  value: unknown;
  /** What may go in. */
  input: unknown;
  /** A difference of two values. */
  delta: unknown;
  /** The unit that a difference may be asked in. */
  unit: TimeUnit;
  set: unknown;
  span: unknown;
  spanSet: unknown;
}

/** @internal */
export type CutsOf<K extends Kind> = Cuts<K['key']>;

/** How a value is printed. */
export interface TextOptions {
  /** The most decimals of a float. The default is 15, and `Infinity` loses nothing. */
  maxDecimals?: number;
  /** The zone in which times are printed. The default is UTC. */
  zone?: string;
}

/** @internal */
export interface Domain<K extends Kind> {
  /** Never set: it lets the compiler infer `K`. */
  readonly kind?: K;
  /** The names of the classes. */
  readonly names: { set: string; span: string; spanSet: string };
  /** Whether a set prints its values in double quotes. */
  readonly isQuoted?: boolean;
  /** Checks an argument. */
  toKey(input: unknown, zone?: string): K['key'];
  toValue(key: K['key']): K['value'];
  read(scanner: Scanner, zone?: string): K['key'];
  format(key: K['key'], options: TextOptions): string;
  /** Makes a set of keys that are sorted and distinct. */
  set(keys: K['key'][]): K['set'];
}

/** @internal A domain whose values can be subtracted, and so have spans. */
export interface Scale<K extends Kind> extends Domain<K> {
  /** Integers have nothing between neighbours, and their spans are always `[lower, upper)`. */
  readonly isDiscrete: boolean;
  span(cuts: Cuts<K['key']>): K['span'];
  spanSet(cuts: Cuts<K['key']>): K['spanSet'];
  /** A key moved up or down by a difference. */
  move(key: K['key'], by: K['delta'], sign: 1 | -1, zone?: string): K['key'];
  /** The map that adds to each key what `by` adds to `lower`. */
  shifter(lower: K['key'], by: K['delta'], zone?: string): (key: K['key']) => K['key'];
  /** The map that keeps `lower` and puts `upper` at `width` from it. */
  scaler(lower: K['key'], upper: K['key'], width: K['delta']): (key: K['key']) => K['key'];
  /** The sum of the widths of spans. */
  measure(cuts: Cuts<K['key']>, unit?: K['unit']): number;
}
