import type { Command } from 'commander';
import { invalid } from '../../bindings/error.js';
import type { Track } from '../tracks/index.js';
import { type InputFlags, inputJson, numberFlag, readInput, reportInput, withTrackInput } from './input.js';
import { isInMetres } from './metres.js';
import { clockDuration, counted, grouped, isoTime, printJson, printTable, tableTime } from './output.js';

interface Flags extends InputFlags {
  json?: boolean;
  moving: number;
}

/** Lengths and speeds are in the units of the coordinates, or in metres on the globe. */
interface Summary {
  id: string;
  fixes: number;
  start: string;
  end: string;
  length: number;
  /** Null for a single fix, or a path that jumps from fix to fix. */
  averageSpeed: number | null;
  movingSeconds: number;
}

function summarize({ id, path }: Track, movingSpeed: number): Summary {
  const speed = path.interpolation === 'linear' ? path.speed() : null;
  return {
    id,
    fixes: path.numInstants(),
    start: isoTime(path.startTimestamp()),
    end: isoTime(path.endTimestamp()),
    length: path.length(),
    averageSpeed: speed?.twAvg() ?? null,
    movingSeconds: speed?.tGt(movingSpeed).whenTrue()?.duration('seconds') ?? 0,
  };
}

function printRows(rows: Summary[], inMetres: boolean): void {
  const [perLength, perSpeed] = inMetres ? [1 / 1000, 3.6] : [1, 1];
  printTable(rows, [
    { title: 'id', cell: (row) => row.id },
    { title: 'fixes', cell: (row) => grouped(row.fixes), right: true },
    { title: 'start (UTC)', cell: (row) => tableTime(row.start) },
    { title: 'end (UTC)', cell: (row) => tableTime(row.end) },
    { title: inMetres ? 'km' : 'length', cell: (row) => grouped(row.length * perLength, 2), right: true },
    {
      title: inMetres ? 'avg km/h' : 'avg per s',
      cell: (row) => (row.averageSpeed === null ? '-' : grouped(row.averageSpeed * perSpeed, 2)),
      right: true,
    },
    { title: 'moving', cell: (row) => clockDuration(row.movingSeconds), right: true },
  ]);
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  if (flags.moving < 0) throw invalid(`Expected --moving to be zero or more, got ${flags.moving}`);
  const input = await readInput(file, flags, { measures: [], properties: [] });
  const rows = input.tracks.map((track) => summarize(track, flags.moving));
  const total = (key: 'fixes' | 'length'): number => rows.reduce((sum, row) => sum + row[key], 0);
  const inMetres = input.tracks.every(isInMetres);
  if (flags.json) {
    const [length, speed] = inMetres ? ['lengthMeters', 'averageSpeedMetersPerSecond'] : ['length', 'averageSpeed'];
    const tracks = rows.map((row) => {
      const { id, fixes, start, end, movingSeconds } = row;
      return { id, fixes, start, end, [length]: row.length, [speed]: row.averageSpeed, movingSeconds };
    });
    return printJson({ tracks, fixes: total('fixes'), [length]: total('length'), ...inputJson(input) });
  }
  printRows(rows, inMetres);
  const length = inMetres ? `${grouped(total('length') / 1000, 2)} km` : `${grouped(total('length'), 2)} units`;
  process.stdout.write(`\n${counted(rows.length, 'track')}, ${counted(total('fixes'), 'fix', 'fixes')}, ${length}.\n`);
  reportInput(input);
}

const EXAMPLES = `
Examples:
  tempoint summary positions.csv
  tempoint summary ride.gpx --json
  tempoint summary log.csv --id collar --time Date,Time --date-order dmy --zone Africa/Nairobi
  cat day1.csv day2.csv | tempoint summary`;

export function register(program: Command): void {
  const command = program
    .command('summary')
    .description("print each track's fixes, start, end, length, average speed and time spent moving")
    .option('--json', 'print JSON')
    .option('--moving <speed>', 'the speed above which a track is moving, in metres a second', numberFlag, 0.5);
  withTrackInput(command).addHelpText('after', EXAMPLES).action(run);
}
