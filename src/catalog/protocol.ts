// The line protocol of `tempoint call`.
import { type ErrorCode, expected, invalid, TempointError } from '../../bindings/error.js';
import { call, type CallArgument, type CallResult } from './call.js';

export type Answer = CallResult | { readonly error: { readonly code: ErrorCode; readonly message: string } };

function parseRequest(line: string): { fn: string; args?: CallArgument[] } {
  let request;
  try {
    request = JSON.parse(line);
  } catch (error) {
    throw invalid(`The line is not JSON: ${(error as Error).message}`);
  }
  if (typeof request?.fn !== 'string') throw expected('a call as {"fn": name, "args": [[type, value], ...]}', request);
  return request;
}

/** Answers one line. It never throws. */
export function answer(line: string): Answer {
  try {
    const { fn, args = [] } = parseRequest(line);
    return call(fn, args);
  } catch (error) {
    const code = error instanceof TempointError ? error.code : 'INTERNAL';
    return { error: { code, message: error instanceof Error ? error.message : String(error) } };
  }
}
