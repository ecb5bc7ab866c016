import type { Block } from '../../bindings/block.js';
import { blockFromColumns, boundBits, sridForType } from '../../bindings/columns.js';
import { invalid } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import { BaseType, Interpolation, Subtype } from '../../bindings/layout.js';
import { optionsOf } from '../base/arguments.js';
import { dictionaryOf } from '../text/order.js';
import { commonSrid } from '../boxes/srid.js';
import { formatTime } from '../time/format-time.js';
import { type TimeInput, toMicros } from '../time/timestamp.js';
import { onlyZone, zoneOption, type ZoneOptions } from '../time/zones.js';
import { gapCutter, interpolationOf, NO_SEQUENCES, normalizes, sridOption } from './operations/create.js';
import { wrapAs } from './registry.js';
import type { GapOptions } from './operations/options.js';
import type { ValueInput, ValueOf } from './types.js';
import { checkSameSpace, rowOf } from './operations/values.js';

/** Collects a live feed, one instant at a time. Made by `TFloat.builder()` and its siblings. */
export class TemporalBuilder<T> {
  readonly #baseType: BaseType;
  readonly #interpolation: Interpolation;
  readonly #normalize: boolean;
  readonly #zone: string | undefined;
  readonly #cutAtGaps: ((instants: Block) => Block) | null;
  readonly #texts: string[] = [];
  #srid: number;
  #times = new BigInt64Array(16);
  #columns: Float64Array[] = [];
  #length = 0;

  /** @internal */
  constructor(baseType: BaseType, options?: GapOptions) {
    const { interpolation, maxGap, maxDistance } = optionsOf(options);
    this.#baseType = baseType;
    this.#interpolation = interpolationOf(baseType, interpolation);
    this.#normalize = normalizes(options);
    this.#zone = zoneOption(options);
    this.#cutAtGaps = maxGap === undefined && maxDistance === undefined ? null : gapCutter(baseType, options);
    this.#srid = sridOption(options);
    sridForType(baseType, this.#srid);
  }

  /** How many instants were appended. */
  get length(): number {
    return this.#length;
  }

  /** Adds an instant after the others, in amortised constant time. One that is refused leaves the builder as it was. */
  append(value: ValueInput<ValueOf<T>>, time: TimeInput, options?: ZoneOptions): this {
    const { numbers, text, srid: stated } = rowOf(this.#baseType, value);
    const micros = toMicros(time, onlyZone(options) ?? this.#zone);
    const srid = commonSrid(this.#srid, stated);
    if (srid !== this.#srid) sridForType(this.#baseType, srid);
    this.#checkFollows(numbers, micros);

    const index = this.#length++;
    if (index === 0) this.#columns = numbers.map(() => new Float64Array(this.#times.length));
    if (index === this.#times.length) this.#grow();
    this.#srid = srid;
    this.#times[index] = micros;
    for (let dim = 0; dim < numbers.length; dim++) this.#columns[dim][index] = numbers[dim];
    if (text !== undefined) this.#texts.push(text);
    return this;
  }

  /** The value so far, or null before the first instant. Later appends do not change it. */
  snapshot(): T | null {
    if (this.#length === 0) return null;
    const interpolation = this.#cutAtGaps ? Interpolation.Discrete : this.#interpolation;
    const text = this.#baseType === BaseType.Text ? dictionaryOf(this.#texts) : undefined;
    const columns = {
      baseType: this.#baseType,
      subtype: Subtype.Sequence,
      interpolation,
      srid: this.#srid,
      times: this.#times.subarray(0, this.#length),
      values: text ? [text.indices] : this.#columns.map((column) => column.subarray(0, this.#length)),
      sequences: interpolation === Interpolation.Discrete ? NO_SEQUENCES : Int32Array.of(boundBits(true, true)),
      dictionary: text?.dictionary,
    };
    const block = blockFromColumns(columns, this.#normalize);
    return wrapAs(this.#baseType, this.#cutAtGaps?.(block) ?? block) as T;
  }

  #checkFollows(numbers: readonly number[], micros: bigint): void {
    const last = this.#length - 1;
    if (last >= 0) {
      if (micros <= this.#times[last]) {
        throw invalid(`Times must increase, but ${formatTime(micros)} comes after ${formatTime(this.#times[last])}`);
      }
      checkSameSpace({ srid: 0, dims: this.#columns.length }, { srid: 0, dims: numbers.length });
    }
    if (this.#baseType !== BaseType.GeogPoint) return;
    const [lon, lat] = numbers;
    if (last < 0 || this.#interpolation !== Interpolation.Linear) kernels.checkHop(lon, lat, lon, lat, micros);
    else kernels.checkHop(this.#columns[0][last], this.#columns[1][last], lon, lat, micros);
  }

  #grow(): void {
    const times = new BigInt64Array(2 * this.#times.length);
    times.set(this.#times);
    this.#times = times;
    this.#columns = this.#columns.map((column) => {
      const larger = new Float64Array(times.length);
      larger.set(column);
      return larger;
    });
  }
}
