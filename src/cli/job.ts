// Running a job for a command.
import type { Command } from 'commander';
import { configure } from '../../bindings/cache.js';
import { budgetOf, memoryBytes, threadCount } from '../jobs/budget.js';
import type { DefinitionName } from '../jobs/definitions/index.js';
import { execute, type Execution } from '../jobs/execute.js';
import { findSources } from '../jobs/sources.js';
import { numberFlag } from './flags.js';
import { type InputFlags, inputsOf } from './input.js';
import { checkNotInput, checkWritable } from './output-file.js';
import { jobProgress } from './progress.js';
import { readOptionsOf } from './reading-flags.js';

export interface JobFlags extends InputFlags {
  output?: string;
  memory?: string;
  threads?: number;
}

export const withJobFlags = (command: Command): Command =>
  command
    .optionsGroup('Large inputs:')
    .option(
      '--memory <size>',
      'the memory for data, such as 256MB; the rest goes to temporary files (default: a quarter of all, up to 4GB)',
    )
    .option('--threads <count>', 'the most threads to use (default: one for each core)', numberFlag);

/** The temporary files last as long as the process. */
export async function runJobFor(
  name: DefinitionName,
  files: string[],
  flags: JobFlags,
  options: object,
  printedFields?: string[],
): Promise<Execution> {
  const { output, memory, threads } = flags;
  if (memory !== undefined) memoryBytes(memory, '--memory');
  if (threads !== undefined) threadCount(threads, '--threads');
  configure({ cacheBytes: budgetOf({ memory, threads }).cacheBytes });
  const reading = readOptionsOf(flags, name === 'series' ? 'readings' : 'fixes');
  const inputs = inputsOf(files);
  checkWritable(output);
  if (output !== undefined)
    checkNotInput(
      output,
      (await findSources(inputs)).sources.map(({ name, stream }) => (stream ? '-' : name)),
    );
  const bar = jobProgress(process.stderr);
  try {
    return await execute(
      name,
      inputs,
      { ...reading, ...options, memory, threads, onProgress: bar?.update },
      printedFields,
    );
  } finally {
    bar?.clear();
  }
}
