// Whether the day or the month comes first. The first date that reads only one way decides for the file.
import { invalid } from '../../../bindings/error.js';
import { option, type ReadOptions } from '../options.js';

export type DateOrder = ReadOptions['dateOrder'];

export interface DateEvidence {
  order: DateOrder;
  /** The date that showed it. */
  settledBy: string;
  /** The first date that reads both ways. */
  firstAmbiguous: string | undefined;
  twoDigitYears: boolean;
}

/** The evidence of a file's start, and of what follows it. */
export function joinDateEvidence(first: DateEvidence, next: DateEvidence): DateEvidence {
  if (first.order && next.order && first.order !== next.order) {
    const dates = first.settledBy
      ? `The dates ${first.settledBy} and ${next.settledBy} differ`
      : `The date ${next.settledBy} differs from the format's`;
    throw invalid(`${dates} in the order of day and month. Set ${option('dateOrder')}`);
  }
  const { order, settledBy } = first.order ? first : next;
  const firstAmbiguous = first.firstAmbiguous ?? next.firstAmbiguous;
  return { order, settledBy, firstAmbiguous, twoDigitYears: first.twoDigitYears || next.twoDigitYears };
}
