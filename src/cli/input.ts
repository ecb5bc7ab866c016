// The files that a command takes, and what it tells of reading them.
import type { Command } from 'commander';
import { invalid } from '../../bindings/error.js';
import { readSeveral, readSeveralSeries } from '../files/batches/index.js';
import type { FileAccount } from '../files/collect/account.js';
import type { LeftOut, ReadTracksOptions, TrackFile } from '../files/index.js';
import type { Subject } from '../files/options.js';
import type { SeriesFile } from '../files/series/read.js';
import { type Advance, namedInputs } from '../jobs/fills.js';
import { findSources, type JobInput, sizeOf } from '../jobs/sources.js';
import { counted, plainText, withFlags } from './output.js';
import { progressBar } from './progress.js';
import { type InputFlags, readingOptions, readOptionsOf } from './reading-flags.js';

export { numberFlag } from './flags.js';
export type { InputFlags };

export type Files = string | readonly JobInput[] | undefined;

/** Adds the reader's flags that the command does not have yet. */
function withFlagsFor(command: Command, subject: Subject): Command {
  for (const option of readingOptions(subject))
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option);
  return command;
}

const withFiles = (command: Command): Command =>
  command.argument('[files...]', 'files in any mix of formats, folders or patterns; standard input if left out or "-"');

export const withTrackInput = (command: Command): Command => withFlagsFor(withFiles(command), 'fixes');

export const withSeriesInput = (command: Command): Command => withFlagsFor(withFiles(command), 'readings');

/** For a command that takes tracks or series, after `withTrackInput`. */
export const withSeriesFlags = (command: Command): Command => withFlagsFor(command, 'readings');

export function inputsOf(files: Files): JobInput[] {
  const names: readonly JobInput[] = typeof files === 'string' ? [files] : (files ?? []);
  if (names.length === 0 && process.stdin.isTTY) throw invalid('Name a file, or pipe one in. Add --help for the usage');
  return names.length === 0 ? [process.stdin] : names.map((name) => (name === '-' ? process.stdin : name));
}

/** Reads all input into memory, with a progress bar on a terminal. */
async function readWhole<File extends FileAccount<object>>(
  files: Files,
  read: (inputs: ReturnType<typeof namedInputs>) => Promise<File>,
): Promise<File> {
  const { sources, notes } = await findSources(inputsOf(files));
  const bar = progressBar(process.stderr, sizeOf(sources));
  let bytes = 0;
  const advance: Advance = async (count) => bar?.update((bytes += count));
  try {
    const file = await read(namedInputs(sources, advance));
    return { ...file, notes: [...notes, ...file.notes] };
  } finally {
    bar?.clear();
  }
}

/** `flags` may hold the command's own too. */
export function readInput(files: Files, flags: InputFlags, overrides: ReadTracksOptions = {}): Promise<TrackFile> {
  const options = readOptionsOf(flags, 'fixes');
  const speeds = options.maxSpeed === undefined ? {} : { unit: 'm/s' as const };
  return readWhole(files, (inputs) => readSeveral(inputs, { ...options, ...speeds, ...overrides }));
}

export function readSeriesInput(files: Files, flags: InputFlags): Promise<SeriesFile> {
  const options = readOptionsOf(flags, 'readings');
  return readWhole(files, (inputs) => readSeveralSeries(inputs, options));
}

function describeLeftOut({ reason, count, lines, input }: LeftOut): string {
  const shown = [...new Set(lines)].slice(0, 5);
  const where = `${shown.length > 1 ? 'lines' : 'line'} ${shown.join(', ')}${lines.at(-1) === shown.at(-1) ? '' : ', ...'}`;
  return `Left out ${counted(count, 'row')}${input === undefined ? '' : ` of ${input}`}: ${reason} (${where})`;
}

/** A folder of many files must not bury the notes. */
const MOST_LEFT_OUT = 20;

/** Tells people, on standard error, which columns were used, what was left out and what was assumed. */
export function reportInput({ columns, leftOut, notes }: FileAccount<object>): void {
  const used = Object.entries(columns ?? {}).flatMap(([role, names]: [string, string[]]) =>
    names.length > 0 ? [`${role} from ${names.join(' and ')}`] : [],
  );
  const untold = leftOut.slice(MOST_LEFT_OUT).reduce((sum, { count }) => sum + count, 0);
  const lines = [
    ...(used.length > 0 ? [`Read ${used.join(', ')}`] : []),
    ...leftOut.slice(0, MOST_LEFT_OUT).map(describeLeftOut),
    ...(untold > 0 ? [`Left out ${counted(untold, 'more row')}`] : []),
    ...notes.map(withFlags),
  ];
  for (const line of lines) process.stderr.write(`${plainText(line)}.\n`);
}

/** The same for programs, as members of a command's JSON. */
export function inputJson({ format, columns, leftOut, notes }: FileAccount<object>): object {
  return { format, columns, leftOut, notes: notes.map(withFlags) };
}
