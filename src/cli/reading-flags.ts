// The flags that say how to read files. They have the names of the readers' options.
import { Option } from 'commander';
import { expected, invalid } from '../../bindings/error.js';
import { filterOf } from '../files/collect/filter.js';
import { type AnyReadOptions, checkReadOptions, FORMATS, type Subject } from '../files/options.js';
import { positiveDuration } from '../time/durations.js';
import { checkFlags, listFlag, numberFlag, numbersFlag, speedOf } from './flags.js';

export type InputFlags = Omit<AnyReadOptions, 'onProgress' | 'signal' | 'unit' | 'maxSpeed'> & { maxSpeed?: string };

const SEPARATOR_NAMES: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ' };

const columns = (text: string): string[] => (text === 'none' ? [] : listFlag(text));

const grouped = (heading: string, options: (Option | false)[]): Option[] =>
  options.flatMap((option) => (option ? option.helpGroup(heading) : []));

function screeningOptions(ofFixes: boolean): Option[] {
  return grouped('What to believe, and what to read:', [
    new Option(
      '--max-gap <interval>',
      'join nothing across a longer silence; "auto" is ten times the usual interval, and "none" joins all',
    ).argParser((text) => (text === 'none' ? Infinity : text)),
    ofFixes &&
      new Option(
        '--max-speed <speed>',
        'drop the fixes that are out of reach at a speed such as 200km/h, 40knots or 50 (m/s)',
      ),
    ofFixes &&
      new Option('--drop-null-island', 'drop the fixes at (0, 0), which receivers write when they have no position'),
    !ofFixes &&
      new Option('--missing <numbers>', 'the values that stand for no reading, such as -999').argParser(numbersFlag),
    new Option('--during <period>', 'read only this time: FROM,TO, which leaves out TO').argParser((text) =>
      /^\s*[[(]/.test(text) ? text : text.split(','),
    ),
    ofFixes && new Option('--box <bounds>', 'read only the fixes in WEST,SOUTH,EAST,NORTH').argParser(numbersFlag),
    new Option('--only-ids <ids>', 'read only these ids, with commas between').argParser(listFlag),
    new Option('--repeats <policy>', 'which row to keep at a repeated time (default: first)').choices([
      'first',
      'last',
      'error',
    ]),
    new Option('--strict', 'fail at a row that would be left out'),
  ]);
}

const positionOptions = (): Option[] => [
  new Option('--x <column>', 'the column of longitudes or eastings, by name or by number from 1'),
  new Option('--y <column>', 'the column of latitudes or northings'),
  new Option('--z <column>', 'a column of heights, as the third coordinate'),
  new Option('--geometry <column>', 'a column of WKT, hex WKB or polylines'),
  new Option('--segment <column>', 'a column that numbers the parts of a track'),
  new Option('--srid <code>', 'the EPSG code of the coordinates; 0 for a plane without one').argParser(numberFlag),
  new Option('--step <interval>', 'the time between the points of a polyline, such as "15 seconds"'),
  new Option('--precision <decimals>', 'the decimals of an encoded polyline (default: 5)').argParser(numberFlag),
];

const valueOptions = (): Option[] => [
  new Option('--value <columns>', 'the columns of readings, with commas between (default: all of numbers)').argParser(
    listFlag,
  ),
  new Option('--name <column>', 'with a reading on each row, the column that says what was read, or "none"').argParser(
    (text) => text !== 'none' && text,
  ),
  new Option('--interpolation <kind>', 'how a value goes from one reading to the next (default: linear)').choices([
    'linear',
    'step',
    'discrete',
  ]),
];

function layoutOptions(ofFixes: boolean): Option[] {
  return grouped('Reading (each overrides what is found from the file):', [
    new Option(
      '--id <columns>',
      `the column that tells ${ofFixes ? 'tracks' : 'stations'} apart; several with commas, or "none"`,
    ).argParser(columns),
    new Option('--time <columns>', 'the column of times, or DATE,TIME').argParser(columns),
    ...(ofFixes ? positionOptions() : valueOptions()),
    new Option('--zone <name>', 'the zone of times that state none, such as Europe/Paris (default: UTC)'),
    new Option('--date-order <order>', 'how to read 01/02/2024').choices(['dmy', 'mdy', 'ymd']),
    new Option('--time-format <format>', 'seconds, milliseconds, microseconds, nanoseconds, excel, or a luxon pattern'),
    new Option('--date <day>', 'the first day of an NMEA log that has only times of day, such as 2024-05-01'),
    new Option('--separator <character>', 'what separates cells, or "tab" or "space"').argParser((text) =>
      Object.hasOwn(SEPARATOR_NAMES, text) ? SEPARATOR_NAMES[text] : text,
    ),
    new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']),
    new Option('--header', 'a row names the columns'),
    new Option('--no-header', 'no row names the columns'),
    new Option('--header-row <line>', 'the line that names the columns, counting from 1').argParser(numberFlag),
    new Option('--records <path>', 'where the records are in a JSON file, such as result.data.track'),
    new Option('--sheet <sheet>', "a workbook's sheet, by name or by number from 1"),
    new Option('--entry <name>', 'the one file of a ZIP archive to read'),
    new Option('--encoding <name>', 'the text encoding, such as shift_jis'),
    new Option('--format <format>', 'the kind of input').choices(FORMATS),
  ]);
}

export const readingOptions = (subject: Subject): Option[] => [
  ...screeningOptions(subject === 'fixes'),
  ...layoutOptions(subject === 'fixes'),
];

/** The reader's options among a command's flags, each checked under the name of its flag. */
export function readOptionsOf(flags: InputFlags, subject: Subject): AnyReadOptions {
  const names = readingOptions(subject).map((option) => option.attributeName());
  const { maxSpeed, ...given }: InputFlags = Object.fromEntries(
    Object.entries(flags).filter(([name]) => names.includes(name)),
  );
  for (const name of Object.keys(given))
    checkFlags(given, { [name]: (value: unknown) => checkReadOptions({ [name]: value }, subject) });
  if (Array.isArray(given.during) && given.during.length !== 2)
    throw expected('--during to be FROM,TO', given.during.join());
  checkFlags(given, {
    maxGap: (gap) => gap === 'auto' || gap === Infinity || positiveDuration(gap, 'a duration'),
    during: (during) => filterOf({ during, zone: given.zone }),
    box: (box) => filterOf({ box }),
  });
  if (maxSpeed === undefined) return given;
  if ('speedUnit' in flags && flags.speedUnit !== 'm/s' && Number(maxSpeed) > 0)
    throw invalid(`Give --max-speed its unit: ${maxSpeed}${String(flags.speedUnit)} or ${maxSpeed}m/s`);
  return { ...given, maxSpeed: speedOf(maxSpeed, '--max-speed') };
}
