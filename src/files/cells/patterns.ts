// Times in a pattern of the user's own. luxon reads them, and is loaded only for that.
import type { DateTime } from 'luxon';
import { internal } from '../../../bindings/error.js';

let reader: typeof DateTime | undefined;

export async function loadPatterns(): Promise<void> {
  reader ??= (await import('luxon')).DateTime;
}

/** Gives epoch milliseconds, in UTC unless the text has a zone, or NaN. It throws if the pattern is none. */
export function patternReader(): (text: string, pattern: string) => number {
  const times = reader;
  if (times === undefined) throw internal('The reader of time patterns was not loaded');
  return (text, pattern) => times.fromFormat(text, pattern, { zone: 'utc', setZone: true, locale: 'en-US' }).toMillis();
}
