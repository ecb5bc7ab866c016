// What `toThrow` takes for a `TempointError`.

import { expect } from 'vitest';

export const failure = (code, message = /./) =>
  expect.objectContaining({ name: 'TempointError', code, message: expect.stringMatching(message) });

/** An error about the input. */
export const refusal = (message) => failure('INVALID_INPUT', message);
