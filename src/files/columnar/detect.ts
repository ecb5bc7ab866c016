// Tells Parquet and Arrow by their content. This is all of them that loads before one is met.
export type { RangeSource } from '../input/chunks.js';

/** @param start The first eight bytes or more, a character for each. */
export function columnarFormat(start: string): 'parquet' | 'arrow' | undefined {
  // A table's first column may be called PAR1 or PARENT, but no control character follows.
  return /^PAR[1E](?![\t\n\r -~]{4})/.test(start)
    ? 'parquet'
    : /^(?:ARROW1\0|\xff{4})/.test(start)
      ? 'arrow'
      : undefined;
}
