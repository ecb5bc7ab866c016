// Turns vectors into a number or a code for each row. A result is valid until its converter's next call.
// Each loop over rows is a small function of its own, which the engine optimises soonest.
import type { Dictionary } from '../collect/dictionary.js';
import { textAt, textOfNumber } from './cells.js';
import { isWords, type Kind, lengthOf, Room, type Values, type Vector, type Words } from './source.js';

const enum Code {
  None = -1,
  Unknown = -2,
}

const CACHE_BITS = 16;

function gather(values: Float64Array, codes: Int32Array, out: Float64Array): Float64Array {
  // One expression for both would make the engine box each number.
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] < 0) out[i] = NaN;
    else out[i] = values[codes[i]];
  }
  return out;
}

/** For a column of numbers or times. NaN is no value. */
export function numberConverter(): (vector: Vector) => Float64Array {
  const room = new Room();
  let [digits, numbers]: [Words?, Float64Array?] = [];
  return ({ values, codes }) => {
    if (isWords(values) && values !== digits)
      numbers = Float64Array.from((digits = values).starts, (_, i) => Number(textAt(values, i, 'text')));
    const all = isWords(values) ? (numbers as Float64Array) : values;
    return codes ? gather(all, codes, room.floats(codes.length)) : all;
  };
}

/** Stops at the first row whose code is not known, and returns it. */
function lookUp(codes: Int32Array, known: Int32Array, out: Int32Array, from: number): number {
  for (let i = from; i < codes.length; i++) {
    const code = codes[i] < 0 ? Code.None : known[codes[i]];
    if (code === Code.Unknown) return i;
    out[i] = code;
  }
  return codes.length;
}

const slotOf = (value: number): number => 2 * (Math.imul(value, 0x9e3779b1) >>> (32 - CACHE_BITS));

/** The same for numbers, of which a cache holds the last in each slot with its code. */
function lookUpNumbers(values: Float64Array, cache: Float64Array, out: Int32Array, from: number): number {
  for (let i = from; i < values.length; i++) {
    const slot = slotOf(values[i]);
    if (cache[slot] !== values[i]) return i;
    out[i] = cache[slot + 1];
  }
  return values.length;
}

/** Gives the code of each row's text in a dictionary, or -1, without making a string for a value that it has met. */
export class CodeConverter {
  private readonly dictionary: Dictionary;
  private readonly kind: Kind;
  private readonly rooms = { codes: new Room(), known: new Room(), floats: new Room() };
  private cache: Float64Array | undefined;
  /** The values that rows share, and the codes of those that have come so far. */
  private shared: Values | undefined;
  private known: Int32Array = new Int32Array();

  constructor(dictionary: Dictionary, kind: Kind) {
    this.dictionary = dictionary;
    this.kind = kind;
  }

  private codeOfNumber(value: number): number {
    if (Number.isNaN(value)) return Code.None;
    const [cache, slot] = [this.numbersMet(), slotOf(value)];
    if (cache[slot] !== value) cache[slot + 1] = this.dictionary.codeOf(textOfNumber(value, this.kind));
    cache[slot] = value;
    return cache[slot + 1];
  }

  private numbersMet(): Float64Array {
    return (this.cache ??= new Float64Array(2 << CACHE_BITS).fill(NaN));
  }

  private codeOfWord(words: Words, index: number): number {
    if (words.starts[index] === words.ends[index]) return Code.None;
    const code = this.dictionary.find(words.bytes, words.starts[index], words.ends[index]);
    return code >= 0 ? code : this.dictionary.learn(textAt(words, index, this.kind));
  }

  codes({ values, codes }: Vector): Int32Array {
    const count = codes ? codes.length : lengthOf(values);
    const out = this.rooms.codes.ints(count);
    if (codes) {
      if (values !== this.shared)
        this.known = this.rooms.known.ints(lengthOf((this.shared = values))).fill(Code.Unknown);
      for (let i = 0; (i = lookUp(codes, this.known, out, i)) < count;)
        this.known[codes[i]] = isWords(values)
          ? this.codeOfWord(values, codes[i])
          : this.codeOfNumber(values[codes[i]]);
    } else if (isWords(values)) for (let i = 0; i < count; i++) out[i] = this.codeOfWord(values, i);
    else
      for (let i = 0; (i = lookUpNumbers(values, this.numbersMet(), out, i)) < count; i++)
        out[i] = this.codeOfNumber(values[i]);
    return out;
  }

  /** The same with NaN for no value. */
  floats(vector: Vector): Float64Array {
    const codes = this.codes(vector);
    const out = this.rooms.floats.floats(codes.length);
    out.set(codes);
    for (let i = 0; i < codes.length; i++) if (codes[i] < 0) out[i] = NaN;
    return out;
  }
}
