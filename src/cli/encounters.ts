import { type Command, Option } from 'commander';
import { DISTANCE_UNITS, type DistanceUnit, metresPer } from '../geometry/units.js';
import { nonNegativeNumber } from '../base/arguments.js';
import { type Encounter, featureCollection, Fleet } from '../tracks/index.js';
import { type InputFlags, inputJson, numberFlag, readInput, reportInput, withTrackInput } from './input.js';
import { clockDuration, counted, grouped, isoTime, printJson, printTable, tableTime } from './output.js';
import { withProgress } from './progress.js';

interface Flags extends InputFlags {
  distance: number;
  unit: DistanceUnit;
  json?: boolean;
  geojson?: boolean;
}

const rowOf = ({ trackIds, periods, duration, distance, time, points }: Encounter): object => ({
  trackIds,
  periods: periods.spans().map(({ lower, upper }) => ({ start: isoTime(lower), end: isoTime(upper) })),
  durationSeconds: duration,
  nearest: { distance, time: isoTime(time), points },
});

function printEncounters(encounters: Encounter[], fleet: Fleet, { distance, unit }: Flags): void {
  const decimals = metresPer(unit, null) < 1000 ? 1 : 3;
  if (encounters.length > 0) {
    printTable(encounters, [
      { title: 'id', cell: ({ trackIds }) => trackIds[0] },
      { title: 'with', cell: ({ trackIds }) => trackIds[1] },
      { title: 'first (UTC)', cell: ({ periods }) => tableTime(isoTime(periods.span().lower)) },
      { title: 'times', cell: ({ periods }) => grouped(periods.numSpans()), right: true },
      { title: 'in all', cell: ({ duration }) => clockDuration(duration), right: true },
      { title: `nearest ${unit}`, cell: (encounter) => grouped(encounter.distance, decimals), right: true },
      { title: 'at (UTC)', cell: ({ time }) => tableTime(isoTime(time)) },
    ]);
    process.stdout.write('\n');
  }
  process.stdout.write(
    `${counted(encounters.length, 'pair')} within ${distance} ${unit}, among ${counted(fleet.size, 'track')}.\n`,
  );
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { distance, unit } = flags;
  nonNegativeNumber(distance, '--distance');
  const input = await readInput(file, flags, { measures: [], properties: [] });
  const fleet = new Fleet(input.tracks);
  const encounters = await withProgress('Finding encounters', (onProgress) =>
    fleet.encounters(distance, { unit, timeUnit: 'seconds', onProgress }),
  );
  encounters.sort((a, b) => Number(a.periods.bounds[0] - b.periods.bounds[0]));
  if (flags.json) return printJson({ encounters: encounters.map(rowOf), unit, ...inputJson(input) });
  if (flags.geojson) printJson(featureCollection(encounters));
  else printEncounters(encounters, fleet, flags);
  reportInput(input);
}

const EXAMPLES = `
Examples:
  tempoint encounters ships.csv --distance 200
  tempoint encounters ships.csv --distance 0.5 --unit nmi --geojson > encounters.geojson`;

export function register(program: Command): void {
  const command = program
    .command('encounters')
    .description('list the pairs of tracks that come within a distance, with when, for how long and how near')
    .requiredOption('--distance <distance>', 'how near two tracks must be at the same time', numberFlag)
    .addOption(new Option('--unit <unit>', 'the unit of distances').choices(DISTANCE_UNITS).default('m'))
    .option('--json', 'print JSON')
    .addOption(new Option('--geojson', 'print GeoJSON, with durations in seconds').conflicts('json'));
  withTrackInput(command).addHelpText('after', EXAMPLES).action(run);
}
