import { type Command, Option } from 'commander';
import { DISTANCE_UNITS, metresPer } from '../geometry/units.js';
import type { DistanceUnit, Point } from '../index.js';
import { positiveNumber } from '../base/arguments.js';
import { positiveIntervalMicros } from '../time/interval.js';
import { findStops, type Stop, type Track } from '../tracks/index.js';
import { type InputFlags, inputJson, numberFlag, readInput, reportInput, withTrackInput } from './input.js';
import { clockDuration, counted, grouped, isoTime, printJson, printTable, tableTime } from './output.js';

interface Flags extends InputFlags {
  json?: boolean;
  diameter: number;
  duration: string;
  unit: DistanceUnit;
}

interface Row {
  trackId: string;
  start: string;
  end: string;
  durationSeconds: number;
  center: Point;
  fixCount: number;
}

const rowOf = ({ part, start, end, duration, center }: Stop<Track>): Row => ({
  trackId: part.id,
  start: isoTime(start),
  end: isoTime(end),
  durationSeconds: duration / 1000,
  center,
  fixCount: part.path.numInstants(),
});

async function run(file: string | undefined, flags: Flags): Promise<void> {
  // A mistake in a flag should not wait for a long file to be read.
  const diameter = positiveNumber(flags.diameter, '--diameter') * metresPer(flags.unit, null);
  positiveIntervalMicros(flags.duration, '--duration');
  const input = await readInput(file, flags, { measures: [], properties: [] });
  const byTrack = input.tracks.map((track) => findStops(track, { diameter, minDuration: flags.duration }).map(rowOf));
  const stops = byTrack.flat();
  if (flags.json) return printJson({ stops, ...inputJson(input) });
  if (stops.length > 0) {
    printTable(stops, [
      { title: 'id', cell: (row) => row.trackId },
      { title: 'start (UTC)', cell: (row) => tableTime(row.start) },
      { title: 'end (UTC)', cell: (row) => tableTime(row.end) },
      { title: 'duration', cell: (row) => clockDuration(row.durationSeconds), right: true },
      { title: 'x', cell: (row) => row.center[0].toFixed(5), right: true },
      { title: 'y', cell: (row) => row.center[1].toFixed(5), right: true },
      { title: 'fixes', cell: (row) => grouped(row.fixCount), right: true },
    ]);
    process.stdout.write('\n');
  }
  const among = `${grouped(byTrack.filter((rows) => rows.length > 0).length)} of ${counted(byTrack.length, 'track')}`;
  const rule = `within ${flags.diameter} ${flags.unit} for at least ${flags.duration}`;
  process.stdout.write(`${counted(stops.length, 'stop')} ${rule}, in ${among}.\n`);
  reportInput(input);
}

const EXAMPLES = `
Examples:
  tempoint stops ride.gpx
  tempoint stops ships.csv --diameter 1000 --duration "3 hours"
  tempoint stops ships.csv --diameter 0.5 --unit nmi --duration PT90M --json`;

export function register(program: Command): void {
  const command = program
    .command('stops')
    .description('list where each track stays within a diameter for a least duration')
    .option('--diameter <distance>', 'how far apart any two fixes of a stop may be', numberFlag, 100)
    .option('--duration <interval>', 'how long a stop must last', '5 minutes')
    .addOption(new Option('--unit <unit>', 'the unit of the diameter').choices(DISTANCE_UNITS).default('m'))
    .option('--json', 'print JSON');
  withTrackInput(command).addHelpText('after', EXAMPLES).action(run);
}
