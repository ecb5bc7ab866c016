import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { type Command, Option } from 'commander';
import { invalid } from '../../bindings/error.js';
import { SPEED_UNITS, type SpeedUnit } from '../geometry/units.js';
import { TGeogPoint } from '../temporal/index.js';
import { positiveNumber } from '../base/arguments.js';
import { positiveIntervalMicros } from '../time/interval.js';
import { findStops, Fleet, type StopOptions, type Track } from '../tracks/index.js';
import { millisOf, type Settings, type ShownTrack } from '../viewer/content.js';
import { type Assets, pageChunks, securityPolicy } from '../viewer/html.js';
import { type InputFlags, numberFlag, readInput, reportInput, withTrackInput } from './input.js';
import { isInMetres } from './metres.js';
import { counted, plainText } from './output.js';
import { checkNotInput, writeOutput } from './output-file.js';

interface Flags extends InputFlags {
  output?: string;
  title?: string;
  speedUnit?: SpeedUnit;
  diameter: number;
  duration: string;
  tiles?: string;
  attribution?: string;
  quiet?: boolean;
}

function readAssets(): Assets {
  const root = dirname(createRequire(import.meta.url).resolve('tempoint/package.json'));
  const read = (file: string): string => readFileSync(join(root, 'dist', file), 'utf8');
  return {
    markup: read('viewer/markup.html'),
    style: read('viewer/style.css'),
    script: read('viewer/script.js'),
    notices: read('NOTICES.txt'),
  };
}

function* shown(tracks: Iterable<Track>, rule: StopOptions): Generator<ShownTrack> {
  for (const { id, path } of tracks) {
    const stops = (path.interpolation === 'discrete' ? [] : findStops(path, rule)).map(({ center, start, end }) => ({
      x: center[0],
      y: center[1],
      start: millisOf(start.epochMicroseconds),
      end: millisOf(end.epochMicroseconds),
    }));
    yield { id, path: Buffer.from(path.toBuffer()).toString('base64'), stops };
  }
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { output, diameter, duration, tiles, attribution } = flags;
  // A mistake in a flag should not wait for a long file to be read.
  if (output === undefined && process.stdout.isTTY) throw invalid('Name the page to write, as in -o map.html');
  checkNotInput(output, file);
  positiveNumber(diameter, '--diameter');
  positiveIntervalMicros(duration, '--duration');
  const assets = readAssets();
  const policy = await securityPolicy(assets, tiles);

  const input = await readInput(file, flags, { measures: [], properties: [] });
  // What a fleet refuses is told here, and not by a blank page.
  const { tracks } = new Fleet(input.tracks);
  if (tracks.length === 0) throw invalid('There are no tracks to show');
  const isGeodetic = tracks[0].path instanceof TGeogPoint;
  if (tiles !== undefined && !isGeodetic) throw invalid('--tiles needs longitude and latitude, but these are planar');
  const speedUnit = flags.speedUnit ?? (isInMetres(tracks[0]) ? 'km/h' : null);
  const settings: Settings = {
    title: flags.title ?? (file === undefined || file === '-' ? 'Tracks' : basename(file)),
    isGeodetic,
    speedUnit,
    stopRule: `${duration} within ${diameter} ${speedUnit ? 'm' : 'units'}`,
    tiles,
    attribution,
  };
  await writeOutput(output, pageChunks(assets, policy, settings, shown(tracks, { diameter, minDuration: duration })));
  if (!flags.quiet) reportInput(input);
  if (output !== undefined && output !== '-')
    process.stderr.write(`Wrote ${counted(tracks.length, 'track')} to ${plainText(output)}. Open it in a browser.\n`);
}

const EXAMPLES = `
Examples:
  tempoint view ride.gpx -o ride.html
  tempoint view ships.csv -o map.html --speed-unit knots --diameter 1000 --duration "3 hours"
  tempoint view vans.csv -o map.html --tiles "https://tiles.example.org/{z}/{x}/{y}.png" --attribution "© Example"`;

export function register(program: Command): void {
  const command = program
    .command('view')
    .description('write a page with a map of the tracks, which works offline')
    .option('-o, --output <file>', 'where to write the page (default: standard output)')
    .option('--title <text>', "the page's title (default: the file's name)")
    .addOption(new Option('--speed-unit <unit>', 'the unit of speeds (default: km/h)').choices(SPEED_UNITS))
    .option('--diameter <metres>', 'how far apart any two fixes of a stop may be', numberFlag, 100)
    .option('--duration <interval>', 'how long a stop must last', '5 minutes')
    .option('--tiles <url>', 'a base map, with {z}, {x} and {y}; without one the page makes no request')
    .option('--attribution <text>', "the credit that the base map's provider asks for")
    .option('--quiet', 'do not tell which columns were read and which rows were left out');
  withTrackInput(command).addHelpText('after', EXAMPLES).action(run);
}
