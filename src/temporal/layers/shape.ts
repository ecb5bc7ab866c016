import { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import { instantOf } from '../../../bindings/excerpt.js';
import * as kernels from '../../../bindings/kernels.js';
import { Interpolation, Subtype } from '../../../bindings/layout.js';
import { Printable } from '../../text/printable.js';
import { continuousInterpolationOf, INTERPOLATION_NAMES, interpolationOf } from '../create.js';
import { comparable, textHashes, withoutUnusedText } from '../dictionaries.js';
import { blockIn, blockOf, CLASS_NAMES, wrap } from '../registry.js';
import type { InterpolationName, SubtypeName, TInstant, TSequence, TSequenceSet } from '../types.js';

const SUBTYPE_NAMES = ['Instant', 'Sequence', 'SequenceSet'] as const;

/** The first layer of every temporal class: its subtype, its interpolation and its identity. */
export abstract class TemporalShape<Self> extends Printable {
  /** @internal */
  readonly block: Block;

  /** @internal */
  constructor(block: Block) {
    super();
    if (!(block instanceof Block))
      throw invalid('Make a temporal value with tfloat(text), TFloat.sequence() or the like');
    this.block = block;
  }

  /** @internal */
  get className(): string {
    return CLASS_NAMES[this.block.baseType];
  }

  /** @internal A result whose text, if it has any, indexes this value's dictionary or that of `source`. */
  derive<T = Self>(block: Block, source = this.block): T {
    block.dictionary = source.dictionary;
    return wrap(block);
  }

  /** @internal */
  deriveOrNull<T = Self>(block: Block | null, source = this.block): T | null {
    return block === null ? null : this.derive<T>(block, source);
  }

  /** The shape of the value. `isInstant()` and its siblings, or `narrow().subtype`, narrow its type. */
  get subtype(): SubtypeName {
    return SUBTYPE_NAMES[this.block.subtype];
  }

  /** How the value gets from one instant to the next. An instant is discrete. */
  get interpolation(): InterpolationName {
    return INTERPOLATION_NAMES[this.block.interpolation];
  }

  /** Whether this is one value at one time, and so has `value` and `timestamp`. */
  isInstant(): this is TInstant<Self> {
    return this.block.subtype === Subtype.Instant;
  }

  /** Whether this is a discrete or a continuous sequence. */
  isSequence(): this is TSequence<Self> {
    return this.block.subtype === Subtype.Sequence;
  }

  /** Whether this is a set of sequences, even of one. */
  isSequenceSet(): this is TSequenceSet<Self> {
    return this.block.subtype === Subtype.SequenceSet;
  }

  /** This same value, typed so that a `switch` on its `subtype` narrows it. */
  narrow(): TInstant<Self> | TSequence<Self> | TSequenceSet<Self> {
    return this as never;
  }

  /** As an instant. It must have only one. */
  toInstant(): TInstant<Self> {
    if (this.block.count > 1) throw invalid(`A value with ${this.block.count} instants cannot be an instant`);
    return this.derive(instantOf(this.block, 0));
  }

  /** As one sequence, with another interpolation if one is named. It must have no gap, unless it becomes discrete. */
  toSequence(interpolation?: InterpolationName): TSequence<Self> {
    const { block } = this;
    const keeps = interpolation === undefined && block.subtype !== Subtype.Instant;
    const wanted = keeps ? block.interpolation : interpolationOf(block.baseType, interpolation);
    const result = kernels.reshape(block, Subtype.Sequence, wanted);
    if (result.subtype !== Subtype.Sequence) {
      throw invalid(`The value falls into ${result.sequenceCount} sequences, so it cannot be one`);
    }
    return this.derive(result);
  }

  /** As a sequence set. Discrete instants each become a sequence. */
  toSequenceSet(interpolation?: InterpolationName): TSequenceSet<Self> {
    const { block } = this;
    const keeps = interpolation === undefined && !block.isDiscrete;
    const wanted = keeps ? block.interpolation : continuousInterpolationOf(block.baseType, interpolation);
    return this.derive(kernels.reshape(block, Subtype.SequenceSet, wanted));
  }

  /** The same function of time with another interpolation. It is an error when that cannot express it. */
  setInterp(interpolation: InterpolationName): Self {
    const { block } = this;
    const wanted = interpolationOf(block.baseType, interpolation ?? null);
    const splits = block.interpolation === Interpolation.Step && wanted === Interpolation.Linear;
    const subtype = splits ? Subtype.SequenceSet : Math.max(block.subtype, Subtype.Sequence);
    return this.derive(kernels.reshape(block, subtype, wanted));
  }

  /** The normal form of a value that was made with `normalize: false`. */
  normalize(): Self {
    return this.block.isNormal ? (this as never) : this.derive(kernels.normalized(this.block));
  }

  /** Whether both have the same type and the same normal form, whatever their subtypes. */
  equals(other: unknown): boolean {
    return blockIn(other)?.baseType === this.block.baseType && this.compare(other as Self) === 0;
  }

  /** -1, 0 or 1: a total order that agrees with `equals`, by period first. */
  compare(other: Self): number {
    const [a, b] = comparable([this.block, blockOf(other, this.block.baseType)]);
    return kernels.compareBlocks(a, b);
  }

  /** An unsigned 32-bit hash, the same for equal values. It may change between releases, so do not store it. */
  hash(): number {
    const block = withoutUnusedText(this.block);
    return kernels.hashBlock(block, block.dictionary.length > 0 ? textHashes(block.dictionary) : null);
  }
}
