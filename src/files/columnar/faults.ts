// Libraries and typed arrays meet damaged input with errors of their own. These steps turn them into ours.
import { TempointError } from '../../../bindings/error.js';
import { damaged } from '../../../bindings/parquet.js';

/** What the caller's own source or signal threw, which goes on as it is. */
const foreign = new WeakSet<object>();

export function passOn(error: unknown): never {
  if (error instanceof Object) foreign.add(error);
  throw error;
}

function rethrow(place: string, error: unknown): never {
  if (!(error instanceof Error) || foreign.has(error)) throw error;
  const { code, message } = error instanceof TempointError ? error : damaged('it cannot be decoded');
  throw new TempointError(code, `${place}: ${message}`, { cause: error });
}

export function checked<T>(place: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    return rethrow(place, error);
  }
}

export const checkedLater = <T>(place: string, step: () => Promise<T>): Promise<T> =>
  step().catch((error: unknown) => rethrow(place, error));
