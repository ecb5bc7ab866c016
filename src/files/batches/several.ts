// Several files as one input. The rows of an id join, whichever files they are in.
import { TempointError } from '../../../bindings/error.js';
import type { Fill, FixTable } from '../collect/table.js';

export interface NamedInput {
  /** Undefined for the only one. */
  name: string | undefined;
  fill: Fill;
}

export async function fillNamed(table: FixTable, { name, fill }: NamedInput): Promise<void> {
  table.startSource(name);
  try {
    await fill(table);
  } catch (error) {
    if (name === undefined || !(error instanceof TempointError)) throw error;
    throw new TempointError(error.code, `${name}: ${error.message}`, { cause: error.cause });
  }
}

export const fillSeveral =
  (inputs: readonly NamedInput[]): Fill =>
  async (table) => {
    for (const input of inputs) await fillNamed(table, input);
  };
