// Running a job for a command.
import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { configure } from '../../bindings/cache.js';
import type { FoundColumns } from '../files/collect/source.js';
import { budgetOf, memoryBytes, threadCount } from '../jobs/budget.js';
import type { DefinitionName } from '../jobs/definitions/index.js';
import { execute, type Execution } from '../jobs/execute.js';
import { findSources } from '../jobs/sources.js';
import { flagOf, numberFlag } from './flags.js';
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

function notesOnFlags(flags: JobFlags & { to?: string }, { account, census }: Execution): string[] {
  const { position = [] } = (account.columns ?? {}) as Partial<FoundColumns>;
  const hasPolylines = position.length === 1 || flags.to === 'polyline';
  const filters = (['during', 'box'] as const).filter((name) => flags[name] !== undefined).map(flagOf);
  return [
    ...(flags.precision !== undefined && !hasPolylines ? ['There is no polyline, so --precision has no effect'] : []),
    ...(census.count === 0 && filters.length > 0 ? [`Nothing lies within ${filters.join(' and ')}`] : []),
  ];
}

/** The temporary files last as long as the process. */
export async function runJobFor(
  name: DefinitionName,
  files: string[],
  flags: JobFlags,
  options: object,
  printedFields?: string[],
): Promise<Execution> {
  const { output, memory, threads } = flags;
  if (memory !== undefined) {
    memoryBytes(memory, '--memory');
    // V8 would let each thread's garbage grow to four times what is in use.
    setFlagsFromString('--heap-growing-percent=20');
  }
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
    const execution = await execute(
      name,
      inputs,
      { ...reading, ...options, memory, threads, onProgress: bar?.update },
      printedFields,
    );
    execution.account.notes.push(...notesOnFlags(flags, execution));
    return execution;
  } finally {
    bar?.clear();
  }
}
