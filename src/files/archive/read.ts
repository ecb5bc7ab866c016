// Reads a ZIP archive: a workbook, or any files of tracks, as in a KMZ or an export of an account.
import { describe, invalid, overLimit, TempointError, unsupported } from '../../../bindings/error.js';
import { isUntouched } from '../devices/log.js';
import { abortable, type Chunks, type RangeSource, rangesOf } from '../input/chunks.js';
import { FILE_ENDINGS } from '../input/endings.js';
import { gathered } from '../input/queue.js';
import { option, type ReadOptions } from '../options.js';
import { type ArchiveReading, holdsNothing, listed } from './parts.js';
import { contentOfEntry, entriesOf, type ZipEntry } from './zip.js';

const MAX_DEPTH = 2;
const MAX_HELD_BYTES = 2 ** 31 - 1;

/** What systems leave in an archive, and what goes with a map or a page. */
const CLUTTER = /(?:^|\/)(?:__MACOSX\/|\.[^./]|Thumbs\.db$)|\.(?:png|jpe?g|gif|svg|bmp|webp|dae|html?|css|pdf)$/i;

const mayHoldRows = ({ name }: ZipEntry): boolean =>
  FILE_ENDINGS.test(name) || /(?:^|\/)[^./]*$|\.(?:log|dat|xml|gz)$/i.test(name);

/** Tells of the bytes that are read, and stops at the signal. */
function observed(file: RangeSource, { signal, onProgress }: ReadOptions): RangeSource {
  let bytes = 0;
  return {
    byteLength: file.byteLength,
    async slice(start, end) {
      const part = await abortable(Promise.resolve(file.slice(start, end)), signal);
      // The search for the directory reads some bytes twice.
      bytes = Math.min(bytes + end - start, file.byteLength);
      onProgress?.({ bytes, totalBytes: file.byteLength });
      return part;
    },
  };
}

function chosenEntries(entries: ZipEntry[], wanted: string | undefined): ZipEntry[] {
  if (wanted === undefined) return entries.filter(mayHoldRows);
  const exact = entries.filter(({ name }) => name.normalize() === wanted.normalize());
  const found =
    exact.length > 0 ? exact : entries.filter(({ name }) => name.normalize().endsWith(`/${wanted.normalize()}`));
  if (found.length === 1) return found;
  const [count, names] = found.length > 1 ? ['several files', found] : ['no file', entries];
  throw invalid(
    `The ZIP archive has ${count} called ${describe(wanted)}. Set ${option('entry')} to one of ${listed(names)}`,
  );
}

/** A file that holds no rows, such as a README, is passed over with a note. Any other fault ends the read. */
async function readEntries(reading: ArchiveReading, file: RangeSource, all: ZipEntry[], depth: number): Promise<void> {
  const { table, expansion } = reading;
  const wanted = depth === 0 ? table.options.entry : undefined;
  const entries = chosenEntries(all, wanted);
  if (entries.length === 0) {
    const others = all.length > 0 ? `, only ${listed(all)}` : '';
    throw unsupported(`The ZIP archive has no file of a format that tempoint reads${others}`);
  }
  expansion.check(entries.reduce((size, entry) => size + entry.size, 0));
  const outer = table.source.name;
  const refusals = new Map<ZipEntry, TempointError>();
  for (const entry of entries) {
    // The one file of a KMZ is always called doc.kml.
    const isAlone = entries.length === 1;
    if (!isAlone) table.startSource(outer === undefined ? entry.name : `${outer}/${entry.name}`);
    const content = contentOfEntry(file, entry, expansion);
    try {
      await reading.readContent(content, depth + 1);
    } catch (error) {
      if (!(error instanceof TempointError)) throw error;
      const placed = new TempointError(error.code, `${entry.name}: ${error.message}`);
      if (isAlone || !holdsNothing(error) || !isUntouched(table)) throw placed;
      refusals.set(entry, placed);
      table.report.notes.clear();
    } finally {
      content.return().catch(() => undefined);
    }
  }
  if (refusals.size === entries.length) throw refusals.get(entries[0]);
  // The table forgets a file that gave nothing only when the next one starts.
  if (refusals.has(entries[entries.length - 1]) && table.sources.length > 1) {
    table.sources.pop();
    table.source = table.sources[table.sources.length - 1];
  }
  const passedOver = wanted === undefined ? all.filter((entry) => !mayHoldRows(entry) || refusals.has(entry)) : [];
  if (wanted !== undefined) table.honour('entry');
  if (passedOver.length > 0)
    table.report.notes.add(
      `Nothing is read from ${passedOver.length} of the files in the archive: ${listed(passedOver)}`,
    );
}

export async function readArchive(reading: ArchiveReading, input: RangeSource | Chunks, depth: number): Promise<void> {
  if (depth > MAX_DEPTH) throw overLimit(`Archives are nested more than ${MAX_DEPTH + 1} deep`);
  const { options } = reading.table;
  const tooLarge = 'A ZIP archive that comes as a stream may have at most 2 GB. Pass a Blob, or a source of ranges';
  const file =
    'slice' in input
      ? observed(input, options)
      : (rangesOf(await gathered(input, MAX_HELD_BYTES, tooLarge)) as RangeSource);
  const entries = (await entriesOf(file)).filter(({ name }) => !CLUTTER.test(name));
  const has = (pattern: RegExp): boolean => entries.some(({ name }) => pattern.test(name));
  if (has(/^xl\/workbook\.bin$/) || (has(/^mimetype$/) && has(/^content\.xml$/)))
    throw unsupported('The input is a workbook in a format other than xlsx. Save it as xlsx or CSV');
  if (has(/^xl\/workbook\.xml$/i)) await (await import('./xlsx.js')).readWorkbook(reading, file, entries);
  else await readEntries(reading, file, entries, depth);
  if ('slice' in input) options.onProgress?.({ bytes: file.byteLength, totalBytes: file.byteLength });
}
