// A plain table can be read in ranges of bytes, each of which knows its columns from the head of the file.
import { TempointError } from '../../../bindings/error.js';
import { type Fill, openTable } from '../collect/table.js';
import { csvReader, isSplittable } from '../csv/read.js';
import { chunksOf, type TrackInput } from '../input/chunks.js';
import { latin1 } from '../input/text.js';
import { type AnyReadOptions, checkReadOptions, type Subject } from '../options.js';

/** As much as the reader of a whole file looks at. */
const HEAD_BYTES = 2 ** 17;

const sampleOf = (head: Uint8Array): Uint8Array =>
  head.subarray(latin1(head.subarray(0, 3)) === '\xef\xbb\xbf' ? 3 : 0).subarray(0, HEAD_BYTES);

/** Whether a file that starts so is an uncompressed table of single rows, in UTF-8 or Windows-1252. */
export async function canSplit(
  head: Uint8Array,
  options?: AnyReadOptions,
  subject: Subject = 'fixes',
): Promise<boolean> {
  const table = await openTable(checkReadOptions(options, subject), subject);
  const { format = 'csv', encoding = 'utf-8' } = table.options;
  const sample = sampleOf(head);
  const text = latin1(sample);
  const isPlain = !sample.some((byte) => byte < 9) && !/^\s*[<[{@$!]|^ *"?@stboundedby|\t\{"/im.test(text);
  if (format !== 'csv' || !/^utf-?8$/i.test(encoding) || !isPlain || text.split('\n', 21).length <= 20) return false;
  try {
    return isSplittable(table, sample);
  } catch (error) {
    if (error instanceof TempointError) return false;
    throw error;
  }
}

/** Reads bytes that begin and end between the rows of a file, other than its first. Lines count from their start. */
export const fillFromRange =
  (head: Uint8Array, range: TrackInput): Fill =>
  async (table) => {
    const reader = csvReader(table, sampleOf(head), false, { isRange: true });
    for await (const chunk of chunksOf(range, table.options, () => undefined)) {
      reader.write(chunk);
      await table.flush();
    }
    reader.end();
  };
