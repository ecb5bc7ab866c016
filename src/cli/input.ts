// Reading a file of tracks, for every command that takes one.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { invalid } from '../../bindings/error.js';
import { type LeftOut, type ReadTracksOptions, readTracks, type TrackFile } from '../files/index.js';
import { counted, plainText, withFlags } from './output.js';
import { progressBar } from './progress.js';

/** The flags of `withTrackInput`, which have the names of the reader's options. */
export type InputFlags = Omit<ReadTracksOptions, 'onProgress' | 'signal'>;

const SEPARATOR_NAMES: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ' };

const list = (text: string): string[] => text.split(',').filter((name) => name !== '' && text !== 'none');

/** Parses the value of a flag that is a number. */
export function numberFlag(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('Expected a number.');
  return Number(text);
}

const inputOptions = (): Option[] => [
  new Option('--id <columns>', 'the column that tells tracks apart; several with commas, or "none"').argParser(list),
  new Option('--time <columns>', 'the column of times, or DATE,TIME').argParser(list),
  new Option('--x <column>', 'the column of longitudes or eastings, by name or by number from 1'),
  new Option('--y <column>', 'the column of latitudes or northings'),
  new Option('--z <column>', 'a column of heights, as the third coordinate'),
  new Option('--geometry <column>', 'a column of WKT, hex WKB or polylines'),
  new Option('--segment <column>', 'a column that numbers the parts of a track'),
  new Option('--srid <code>', 'the EPSG code of the coordinates; 0 for a plane without one').argParser(numberFlag),
  new Option('--zone <name>', 'the zone of times that state none, such as Europe/Paris (default: UTC)'),
  new Option('--date-order <order>', 'how to read 01/02/2024').choices(['dmy', 'mdy', 'ymd']),
  new Option('--time-format <format>', 'seconds, milliseconds, microseconds, nanoseconds, excel, or a luxon pattern'),
  new Option('--step <interval>', 'the time between the points of a polyline, such as "15 seconds"'),
  new Option('--precision <decimals>', 'the decimals of an encoded polyline (default: 5)').argParser(numberFlag),
  new Option('--separator <character>', 'what separates cells, or "tab" or "space"').argParser(
    (text) => SEPARATOR_NAMES[text] ?? text,
  ),
  new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']),
  new Option('--header', 'a row names the columns'),
  new Option('--no-header', 'no row names the columns'),
  new Option('--encoding <name>', 'the text encoding, such as shift_jis'),
  new Option('--format <format>', 'the kind of input').choices(['csv', 'gpx', 'json']),
  new Option('--repeats <policy>', 'which fix to keep at a repeated time (default: first)').choices([
    'first',
    'last',
    'error',
  ]),
  new Option('--strict', 'fail at a row that would be left out'),
];

/** Adds the argument `[file]` and the reader's flags to a command. */
export function withTrackInput(command: Command): Command {
  command.argument('[file]', 'CSV, GPX, GeoJSON or MF-JSON, gzipped or not; standard input if left out or "-"');
  for (const option of inputOptions())
    command.addOption(option.helpGroup('Reading (each overrides what is found from the file):'));
  return command;
}

/** Reads the file or standard input, with a progress bar on a terminal. `flags` may hold the command's own too. */
export async function readInput(
  file: string | undefined,
  flags: InputFlags,
  overrides: ReadTracksOptions = {},
): Promise<TrackFile> {
  if (file === undefined && process.stdin.isTTY) throw invalid('Name a file, or pipe one in. Add --help for the usage');
  const isStdin = file === undefined || file === '-';
  const stats = isStdin ? undefined : await stat(file);
  if (stats?.isDirectory()) throw invalid(`${file} is a folder, not a file`);
  const names = inputOptions().map((option) => option.attributeName());
  const options = Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
  const bar = progressBar(process.stderr, stats?.isFile() ? stats.size : null);
  try {
    const input = isStdin ? process.stdin : createReadStream(file, { highWaterMark: 2 ** 18 });
    return await readTracks(input, { ...options, ...overrides, onProgress: bar && (({ bytes }) => bar.update(bytes)) });
  } finally {
    bar?.clear();
  }
}

function describeLeftOut({ reason, count, lines }: LeftOut): string {
  const shown = [...new Set(lines)].slice(0, 5);
  return `Left out ${counted(count, 'row')}: ${reason} (${shown.length > 1 ? 'lines' : 'line'} ${shown.join(', ')}${lines.at(-1) === shown.at(-1) ? '' : ', ...'})`;
}

/** Tells people, on standard error, which columns were used, what was left out and what was assumed. */
export function reportInput({ columns, leftOut, notes }: TrackFile): void {
  const used = Object.entries(columns ?? {}).flatMap(([role, names]) =>
    names.length > 0 ? [`${role} from ${names.join(' and ')}`] : [],
  );
  const lines = [
    ...(used.length > 0 ? [`Read ${used.join(', ')}`] : []),
    ...leftOut.map(describeLeftOut),
    ...notes.map(withFlags),
  ];
  for (const line of lines) process.stderr.write(`${plainText(line)}.\n`);
}

/** The same for programs, as members of a command's JSON. */
export function inputJson({ format, columns, leftOut, notes }: TrackFile): object {
  return { format, columns, leftOut, notes: notes.map(withFlags) };
}
