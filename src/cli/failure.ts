import { getSystemErrorMap } from 'node:util';
import { TempointError } from '../../bindings/error.js';
import { plainText, withFlags } from './output.js';

export const enum ExitCode {
  /** The input is wrong, or a file cannot be read or written. */
  Failed = 1,
  Usage = 2,
  /** A fault in tempoint. */
  Internal = 70,
}

function explain(error: unknown): [string, ExitCode] {
  if (error instanceof TempointError)
    return [withFlags(error.message), error.code === 'INTERNAL' ? ExitCode.Internal : ExitCode.Failed];
  if (!(error instanceof Error && 'syscall' in error))
    return [`failed unexpectedly: ${String(error)}`, ExitCode.Internal];
  const { errno = 0, path, message } = error as NodeJS.ErrnoException;
  return [`${path === undefined ? '' : `${path}: `}${getSystemErrorMap().get(errno)?.[1] ?? message}`, ExitCode.Failed];
}

/** Ends the process with one line and no stack. A reader that stops early, such as `head`, is no failure. */
export function fail(error: unknown): never {
  if ((error as NodeJS.ErrnoException | null)?.code === 'EPIPE') process.exit(0);
  const [message, code] = explain(error);
  process.stderr.write(`tempoint: ${plainText(message)}\n`);
  if (code === ExitCode.Internal && process.env.TEMPOINT_DEBUG) console.error(error);
  process.exit(code);
}
