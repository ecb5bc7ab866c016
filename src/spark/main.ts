// The child that spark/tempoint_spark starts for each partition: `node child.mjs REQUEST ACCOUNT`. Rows come on its
// input and go to its output as Arrow IPC streams. The output is whole only if the account is written.
import { Console } from 'node:console';
import { readFileSync, writeFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { invalid, TempointError } from '../../bindings/error.js';
import { encodeRows } from './rows.js';
import { type Request, runStep } from './steps.js';

/** The exit code for a fault of the input or the options. */
const REFUSED = 65;
const END_OF_STREAM = 'ffffffff00000000';

/** A parent that dies closes the pipe too, which must not look like the end of the partition. */
async function* wholeInput(): AsyncGenerator<Uint8Array> {
  let tail = Buffer.alloc(0);
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    tail = Buffer.concat([tail, chunk.subarray(-8)]).subarray(-8);
    yield chunk;
  }
  if (tail.toString('hex') !== END_OF_STREAM) throw invalid('The partition was cut short');
}

async function main([requestFile, accountFile]: string[]): Promise<void> {
  // What a user's module logs must not fall among the rows.
  globalThis.console = new Console(process.stderr);
  // JSON has no infinity, which maxGap may be.
  const request: Request = JSON.parse(readFileSync(requestFile, 'utf8'), (_, value) =>
    value?.$infinity ? Infinity : value,
  );
  const { fields, rows, account } = await runStep(request, wholeInput());
  await pipeline(encodeRows(fields, rows), process.stdout);
  writeFileSync(accountFile, JSON.stringify(account ? { notes: account.notes, leftOut: account.leftOut } : null));
}

// A promise that never settles lets Node end by itself, which is no success.
process.exitCode = 1;
main(process.argv.slice(2)).then(
  () => process.exit(0),
  (error: unknown) => {
    const isRefusal = error instanceof TempointError && error.code !== 'INTERNAL';
    process.stderr.write(`${isRefusal ? error.message : ((error as Error)?.stack ?? error)}\n`, () =>
      process.exit(isRefusal ? REFUSED : 1),
    );
  },
);
