import type { Period } from '../../spans/periods.js';

export const ALLEN_RELATIONS = [
  'before',
  'meets',
  'overlaps',
  'starts',
  'during',
  'finishes',
  'equals',
  'finishedBy',
  'contains',
  'startedBy',
  'overlappedBy',
  'metBy',
  'after',
] as const;

/** Allen's thirteen ways in which the left period may stand to the right one. */
export type AllenRelation = (typeof ALLEN_RELATIONS)[number];

/** The one relation that holds, by the bounds alone. An instant at a period's bound starts or finishes it. */
export function allenRelation(left: Period, right: Period): AllenRelation {
  const [start, end, otherStart, otherEnd] = [left.lowerMicros, left.upperMicros, right.lowerMicros, right.upperMicros];
  if (start === otherStart) return end === otherEnd ? 'equals' : end < otherEnd ? 'starts' : 'startedBy';
  if (end === otherEnd) return start > otherStart ? 'finishes' : 'finishedBy';
  if (end <= otherStart) return end < otherStart ? 'before' : 'meets';
  if (start >= otherEnd) return start > otherEnd ? 'after' : 'metBy';
  if (start < otherStart) return end < otherEnd ? 'overlaps' : 'contains';
  return end < otherEnd ? 'during' : 'overlappedBy';
}
