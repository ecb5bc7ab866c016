import type { Block } from '../../../bindings/block.js';
import { writeTemporalText } from '../../formats/text.js';
import { abbreviated } from '../../text/printable.js';
import { between } from './restrict-time.js';

/** More instants than an abbreviated text shows at either end. */
const END_INSTANTS = 50;

const textOf = (block: Block | null): string => (block === null ? '' : writeTemporalText(block, { srid: true }));

/** Prints only the ends of a long value, whose whole text may not fit in a string. */
export function previewOf(block: Block): string {
  const last = block.count - 1;
  if (last < 2 * END_INSTANTS) return abbreviated(textOf(block));
  const ends = [0, last - END_INSTANTS].map((from) =>
    textOf(between(block, block.time(from), block.time(from + END_INSTANTS))),
  );
  return `${abbreviated(ends.join(''))} (${block.count} instants)`;
}
