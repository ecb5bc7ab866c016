import { Fold } from '../../../bindings/layout.js';
import { checkSameSpace } from '../operations/values.js';
import type { Block } from '../../../bindings/block.js';
import { expected, invalid } from '../../../bindings/error.js';
import { itemsOf, oneOf, optionsOf } from '../../base/arguments.js';
import { type BytesInput, toHex } from '../../binary/bytes.js';
import type { TimesInput } from '../../spans/periods.js';
import { contentsOf } from '../../text/contents.js';
import { formatDuration, type IntervalInput, positiveIntervalMicros } from '../../time/interval.js';
import { createConstant } from '../operations/create.js';
import { blockIn, blockOf, CLASS_NAMES } from '../operations/operand.js';
import { wrap } from '../registry.js';
import type { TBool } from '../tbool.js';
import type { TFloat } from '../tfloat.js';
import type { TInt } from '../tint.js';
import type { TGeogPoint, TGeomPoint } from '../tpoint.js';
import type { TText } from '../ttext.js';
import type { AnyTemporal } from '../types.js';
import {
  AGGREGATE_NAMES,
  type AggregateName,
  COUNTED,
  foldBlocks,
  foldsOf,
  INPUT_TYPES,
  type InputKind,
  isExtreme,
  resultOf,
} from './folds.js';
import { type AggregateState, MAX_WINDOW, readState, writeState } from './stored.js';

/** How to aggregate. */
export interface AggregateOptions {
  /** Makes the result at a time `t` take in all that the values were from `t - window` to `t`. Not for `tCentroid`. */
  window?: IntervalInput;
}

/** What an aggregate takes. */
export type AggregateInput<Name extends AggregateName> = {
  tCount: AnyTemporal | TimesInput;
  tSum: TInt | TFloat;
  tAvg: TInt | TFloat;
  tMin: TInt | TFloat | TText;
  tMax: TInt | TFloat | TText;
  tAnd: TBool;
  tOr: TBool;
  tCentroid: TGeomPoint | TGeogPoint;
}[Name];

/** What an aggregate gives for inputs of a type, whatever their subtype. */
export type AggregateResult<Name extends AggregateName, Input> = Name extends 'tCount'
  ? TInt
  : Name extends 'tAvg'
    ? TFloat
    : Input extends { normalize(): infer Class }
      ? Class
      : never;

function checkSameKind(a: InputKind, b: InputKind): void {
  if (a.baseType !== b.baseType) {
    throw invalid(`The values must have one type, got a ${CLASS_NAMES[a.baseType]} and a ${CLASS_NAMES[b.baseType]}`);
  }
  checkSameSpace(a, b);
}

function windowOf(name: AggregateName, options: AggregateOptions | undefined): bigint {
  const { window } = optionsOf(options, ['window']);
  if (window === undefined) return 0n;
  if (name === 'tCentroid') throw invalid('tCentroid takes no window');
  const micros = positiveIntervalMicros(window, 'a window');
  if (micros > MAX_WINDOW) throw expected('a window under 9999 years', window);
  return micros;
}

function stateOf(name: AggregateName, window: bigint, values: Iterable<unknown>): AggregateState {
  const counts = name === 'tCount';
  const inputOf = (value: unknown): Block =>
    counts
      ? (blockIn(value) ?? createConstant(COUNTED.baseType, 1, value as TimesInput))
      : blockOf(value, ...INPUT_TYPES[name]);
  // A temporal value is iterable too, over its instants, but that is never what is meant.
  if (blockIn(values)) throw invalid('Expected an array of temporal values, got a single one: put it in an array');
  const blocks = itemsOf(values, 'an array of temporal values')
    .filter((value) => value !== null)
    .map(inputOf);
  if (blocks.length === 0) return { name, window, kind: null, folded: [] };
  const { baseType, srid, dims } = counts ? COUNTED : blocks[0];
  const kind = { baseType, srid, dims };
  if (!counts) for (const block of blocks) checkSameKind(kind, block);
  return { name, window, kind, folded: foldsOf(name, kind).map((fold) => foldBlocks(blocks, fold, window)) };
}

const describeState = ({ name, window }: AggregateState): string =>
  window ? `${name} over ${formatDuration(window)}` : name;

/** The aggregate of a share of the data, which can be stored or sent, and merged with those of the other shares. */
export class PartialAggregate<Result = AnyTemporal> {
  /** @internal */
  readonly contents: object;
  readonly #state: AggregateState;

  private constructor(state: AggregateState) {
    if (!Array.isArray(state?.folded))
      throw invalid('Make a PartialAggregate with PartialAggregate.of(), not with new');
    this.#state = state;
    this.contents = contentsOf({ toJSON: () => toHex(new Uint8Array(this.toBuffer())) });
  }

  /** Aggregates some values, or none. Nulls are skipped. */
  static of<Name extends AggregateName, Input extends AggregateInput<Name>>(
    name: Name,
    values: Iterable<Input | null>,
    options?: AggregateOptions,
  ): PartialAggregate<AggregateResult<Name, Input>> {
    return new PartialAggregate(
      stateOf(oneOf(name, AGGREGATE_NAMES, 'the aggregate'), windowOf(name, options), values),
    );
  }

  /** The aggregate of all that these have taken in, in one sweep. They must have the same name, window and type. */
  static merge<Result>(partials: Iterable<PartialAggregate<Result>>): PartialAggregate<Result> {
    const all = itemsOf(partials, 'an array of partial aggregates').map((partial) => {
      if (!(partial instanceof PartialAggregate)) throw expected('a PartialAggregate', partial);
      return partial.#state;
    });
    if (all.length === 0) throw invalid('Expected at least one partial aggregate, got none');
    const filled = all.filter(({ kind }) => kind);
    const first = filled[0] ?? all[0];
    const { name, window, kind } = first;
    for (const state of all) {
      if (state.name !== name || state.window !== window) {
        throw invalid(
          `Only aggregates of one kind can be merged, got ${describeState(first)} and ${describeState(state)}`,
        );
      }
      if (kind && state.kind) checkSameKind(kind, state.kind);
    }
    if (!kind || filled.length === 1) return new PartialAggregate(first);
    const folded = foldsOf(name, kind).map((fold, k) => {
      const shares = filled.map((state) => state.folded[k]);
      return foldBlocks(shares, isExtreme(fold) ? fold : Fold.Sum, 0n);
    });
    return new PartialAggregate({ name, window, kind, folded });
  }

  /** Reads and checks what `toBuffer` made, as bytes or hex. */
  static fromBuffer<Result = AnyTemporal>(buffer: BytesInput): PartialAggregate<Result> {
    return new PartialAggregate(readState(buffer));
  }

  /** Which aggregate this is. */
  get name(): AggregateName {
    return this.#state.name;
  }

  /** The aggregate of all the values taken in. Null if there were none. */
  result(): Result | null {
    const { name, kind, folded } = this.#state;
    return kind && (wrap(resultOf(name, kind, folded)) as Result);
  }

  /** A new buffer with the whole state, in a versioned format that later releases will read. */
  toBuffer(): ArrayBuffer {
    return writeState(this.#state);
  }
}
