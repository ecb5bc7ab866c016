// What each aggregate takes, which folds it keeps of its inputs, and how they make its result.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType, Fold } from '../../../bindings/layout.js';
import { comparable, partOf, withDictionary } from '../operations/dictionaries.js';

/** The aggregates over time. */
export type AggregateName = 'tCount' | 'tSum' | 'tAvg' | 'tMin' | 'tMax' | 'tAnd' | 'tOr' | 'tCentroid';

const NUMBERS = [BaseType.Int, BaseType.Float];
const ORDERED = [...NUMBERS, BaseType.Text];

/** The types that each takes. Stored aggregates are numbered by this order, so add new ones at the end. */
export const INPUT_TYPES: Record<AggregateName, readonly BaseType[]> = {
  tCount: [BaseType.Int],
  tSum: NUMBERS,
  tAvg: NUMBERS,
  tMin: ORDERED,
  tMax: ORDERED,
  tAnd: [BaseType.Bool],
  tOr: [BaseType.Bool],
  tCentroid: [BaseType.GeomPoint, BaseType.GeogPoint],
};

export const AGGREGATE_NAMES = Object.keys(INPUT_TYPES) as AggregateName[];

/** What the inputs of one aggregate share. A count takes any, so its own type stands for them. */
export interface InputKind {
  readonly baseType: BaseType;
  readonly srid: number;
  readonly dims: number;
}

export const COUNTED: InputKind = { baseType: BaseType.Int, srid: 0, dims: 1 };

export function foldsOf(name: AggregateName, { baseType, dims }: InputKind): Fold[] {
  if (name === 'tCount') return [Fold.Count];
  if (name === 'tSum') return [Fold.Sum];
  if (name === 'tMin' || name === 'tAnd') return [Fold.Min];
  if (name === 'tMax' || name === 'tOr') return [Fold.Max];
  if (baseType !== BaseType.GeogPoint) return [Fold.Sum, Fold.Count];
  return dims === 2 ? [Fold.Directions] : [Fold.Directions, Fold.Heights, Fold.Count];
}

export const isExtreme = (fold: Fold): boolean => fold === Fold.Min || fold === Fold.Max;

export function foldBlocks(blocks: readonly Block[], fold: Fold, window: bigint): Block {
  if (!isExtreme(fold)) return kernels.foldOverTime(blocks, fold, window);
  const alike = comparable(blocks);
  return withDictionary(kernels.foldOverTime(alike, fold, window), alike[0].dictionary);
}

export function resultOf(name: AggregateName, { baseType, srid }: InputKind, folded: readonly Block[]): Block {
  const [first, second = null, counts] = folded;
  if (baseType === BaseType.GeogPoint) {
    return kernels.finishDirections(first, second && kernels.finishFold(second, counts, BaseType.Float, 0), srid);
  }
  return partOf(first, kernels.finishFold(first, second, name === 'tAvg' ? BaseType.Float : baseType, srid));
}
