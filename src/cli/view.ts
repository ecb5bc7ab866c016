import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { invalid, located } from '../../bindings/error.js';
import { positiveNumber } from '../base/arguments.js';
import { holdsReadings } from '../files/series/roles.js';
import { SPEED_UNITS } from '../geometry/units.js';
import { findSources } from '../jobs/sources.js';
import { positiveIntervalMicros } from '../time/interval.js';
import { zoneOf } from '../time/zones.js';
import { listFlag } from './flags.js';
import { type Files, inputsOf, numberFlag, reportInput, withSeriesFlags, withTrackInput } from './input.js';
import { plainText } from './output.js';
import { checkNotInput, checkWritable, writeOutput } from './output-file.js';
import { readingOptions } from './reading-flags.js';
import { chartsPage } from './view-charts.js';
import { type MapFlags, mapPage } from './view-map.js';
import type { Page } from './view-page.js';
import { withZones } from './zones.js';

interface Flags extends MapFlags {
  output?: string;
  title?: string;
  showZone?: string;
  quiet?: boolean;
}

const FOR_BOTH = ['--output', '--title', '--show-zone', '--quiet'];

/** The first of the given flags that only a map can honour, and the first that only charts can. */
function decidingFlags(command: Command): { forMap?: string; forCharts?: string } {
  const [ofFixes, ofReadings] = (['fixes', 'readings'] as const).map((subject) =>
    readingOptions(subject).map(({ long }) => long),
  );
  const given = command.options
    .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
    .map(({ long = '' }) => long);
  return {
    forMap: given.find((flag) => !ofReadings.includes(flag) && !FOR_BOTH.includes(flag)),
    forCharts: given.find((flag) => ofReadings.includes(flag) && !ofFixes.includes(flag)),
  };
}

/** Each call gives the inputs from their start. A stream keeps what it has given, as it may turn out to hold readings. */
function replayable(files: string[]): () => Files {
  const inputs = inputsOf(files).map((input) => {
    if (typeof input === 'string' || input instanceof URL) return () => input;
    const [source, seen] = [input[Symbol.asyncIterator](), [] as Promise<IteratorResult<Uint8Array | string>>[]];
    return async function* () {
      for (let k = 0; ; k++) {
        const next = await (seen[k] ??= source.next());
        if (next.done) return;
        yield next.value;
      }
    };
  });
  return () => inputs.map((open) => open());
}

async function pageOf(files: string[], flags: Flags, command: Command): Promise<Page> {
  const { forMap, forCharts } = decidingFlags(command);
  if (forMap && forCharts) throw invalid(`${forMap} is for a map of tracks, and ${forCharts} for charts of readings`);
  const named = files.length > 1 ? `${basename(files[0])} and ${files.length - 1} more` : basename(files[0] ?? '-');
  const settingsOr = (unnamed: string): { title: string; zone?: string } => ({
    title: flags.title ?? (named === '-' ? unnamed : named),
    zone: flags.showZone ?? flags.zone,
  });
  const inputs = replayable(files);
  try {
    if (!forCharts) return await mapPage(inputs(), flags, settingsOr('Tracks'));
  } catch (error) {
    if (!holdsReadings(error)) throw error;
    if (forMap) throw invalid(`${forMap} is for a map of tracks, but the input has readings and no positions`);
  }
  return chartsPage(inputs(), flags, settingsOr('Readings'));
}

async function run(files: string[], flags: Flags, command: Command): Promise<void> {
  const { output } = flags;
  // A mistake in a flag should not wait for a long file to be read.
  if (output === undefined && process.stdout.isTTY) throw invalid('Name the page to write, as in -o map.html');
  checkWritable(output);
  if (output !== undefined) {
    const names = (await findSources(inputsOf(files))).sources.map(({ name, stream }) => (stream ? '-' : name));
    checkNotInput(output, flags.zones === undefined ? names : [...names, flags.zones]);
  }
  positiveNumber(flags.diameter, '--diameter');
  positiveIntervalMicros(flags.duration, '--duration');
  located('--show-zone', () => zoneOf(flags.showZone));

  const { chunks, content, input } = await pageOf(files, flags, command);
  await writeOutput(output, chunks);
  if (!flags.quiet) reportInput(input);
  if (output !== undefined && output !== '-')
    process.stderr.write(`Wrote ${content} to ${plainText(output)}. Open it in a browser.\n`);
}

const EXAMPLES = `
Tracks get a map, and readings without positions get charts. --value asks for charts of any file.
Both show silences that are longer than --max-gap, which is "auto" here unless it is set.

Examples:
  tempoint view ride.gpx -o ride.html --measures elevation --show-zone Europe/Oslo
  tempoint view ships.csv -o map.html --speed-unit knots --diameter 1000 --duration "3 hours" --max-gap "3 hours"
  tempoint view vans.csv -o map.html --zones depots.geojson --radius 150
  tempoint view vans.csv -o map.html --tiles "https://tiles.example.org/{z}/{x}/{y}.png" --attribution "© Example"
  tempoint view gauge.csv -o gauge.html`;

export function register(program: Command): void {
  const command = program
    .command('view')
    .description('write a page with a map of the tracks or charts of the readings, which works offline')
    .option('-o, --output <file>', 'where to write the page (default: standard output)')
    .option('--title <text>', "the page's title (default: the file's name)")
    .option('--show-zone <name>', 'the zone in which to show times, such as Europe/Oslo (default: --zone)')
    .addOption(new Option('--speed-unit <unit>', 'the unit of speeds (default: km/h)').choices(SPEED_UNITS))
    .option('--diameter <metres>', 'how far apart any two fixes of a stop may be', numberFlag, 100)
    .option('--duration <interval>', 'how long a stop must last', '5 minutes')
    .option('--measures <columns>', "measures for the map's chart, beside the speed, with commas between", listFlag)
    .option('--tiles <url>', 'a base map, with {z}, {x} and {y}; without one the page makes no request')
    .option('--attribution <text>', "the credit that the base map's provider asks for")
    .option('--quiet', 'do not tell which columns were read and which rows were left out');
  withSeriesFlags(withTrackInput(withZones(command)))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
