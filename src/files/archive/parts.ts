// What the readers of archives and of workbooks share.
import { describe, type TempointError } from '../../../bindings/error.js';
import type { FixTable } from '../collect/table.js';
import type { Chunks } from '../input/chunks.js';
import type { Expansion } from '../input/gunzip.js';

/** The reading of the input that an archive is, or is in. */
export interface ArchiveReading {
  table: FixTable;
  expansion: Expansion;
  readContent(chunks: Chunks, depth: number): Promise<void>;
  readTable(chunks: Chunks, opened: () => void): Promise<void>;
}

const NOTHING =
  /Found no (?!")|The input is (?:empty|not text|not in the format|XML with the root|a JSON Schema)|holds no track|has only waypoints|has no file of/;

/** Whether an error says that a file or a sheet is of another kind, and not that it is damaged or in doubt. */
export const holdsNothing = (error: TempointError): boolean => NOTHING.test(error.message);

export const listed = (parts: readonly { name: string }[]): string =>
  parts
    .slice(0, 8)
    .map(({ name }) => describe(name))
    .join(', ') + (parts.length > 8 ? ', ...' : '');
