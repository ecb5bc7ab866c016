import { readFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { invalid } from '../../bindings/error.js';
import { featureCollection, Fleet, type Visit, type Zones, zones } from '../tracks/index.js';
import { type InputFlags, inputJson, readInput, reportInput, withTrackInput } from './input.js';
import { clockDuration, counted, grouped, isoTime, printJson, printTable, tableTime } from './output.js';
import { withProgress } from './progress.js';

interface Flags extends InputFlags {
  zones: string;
  zoneId?: string;
  json?: boolean;
  geojson?: boolean;
}

async function readZones({ zones: file, zoneId }: Flags): Promise<Zones> {
  const bytes = await readFile(file).catch((error: Error) => Promise.reject(Object.assign(error, { path: file })));
  // The decoder drops a byte-order mark.
  const text = new TextDecoder().decode(bytes);
  if (!text.trimStart().startsWith('{')) throw invalid(`${file} is not GeoJSON`);
  const all = zones(text, { idProperty: zoneId });
  if (all.size === 0) throw invalid(`${file} has no zones`);
  return all;
}

const rowOf = ({ trackId, zoneId, entry, exit, duration, ...ends }: Visit): object => ({
  trackId,
  zoneId,
  entry: isoTime(entry),
  exit: isoTime(exit),
  durationSeconds: duration,
  ...ends,
});

function printVisits(visits: Visit[], fleet: Fleet, all: Zones): void {
  if (visits.length > 0) {
    printTable(visits, [
      { title: 'id', cell: ({ trackId }) => trackId },
      { title: 'zone', cell: ({ zoneId }) => zoneId },
      { title: 'entry (UTC)', cell: ({ entry, entered }) => tableTime(isoTime(entry)) + (entered ? '' : '*') },
      { title: 'exit (UTC)', cell: ({ exit, exited }) => tableTime(isoTime(exit)) + (exited ? '' : '*') },
      { title: 'duration', cell: ({ duration }) => clockDuration(duration), right: true },
    ]);
    const isCut = visits.some(({ entered, exited }) => !entered || !exited);
    process.stdout.write(isCut ? '\n* The track starts, ends or has a gap there, inside the zone.\n' : '\n');
  }
  const distinct = (key: 'trackId' | 'zoneId'): string => grouped(new Set(visits.map((visit) => visit[key])).size);
  const hours = visits.reduce((sum, { duration }) => sum + duration, 0) / 3600;
  const who = `by ${distinct('trackId')} of ${counted(fleet.size, 'track')} to ${distinct('zoneId')} of ${counted(all.size, 'zone')}`;
  process.stdout.write(`${counted(visits.length, 'visit')} ${who}, ${grouped(hours, 1)} hours in all.\n`);
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  const all = await readZones(flags);
  const input = await readInput(file, flags, { measures: [], properties: [] });
  const fleet = new Fleet(input.tracks);
  const visits = await withProgress('Finding visits', (onProgress) =>
    fleet.visits(all, { timeUnit: 'seconds', onProgress }),
  );
  if (flags.json) return printJson({ visits: visits.map(rowOf), ...inputJson(input) });
  if (flags.geojson) printJson(featureCollection(visits));
  else printVisits(visits, fleet, all);
  reportInput(input);
}

const EXAMPLES = `
Examples:
  tempoint visits ships.csv --zones ports.geojson
  tempoint visits vans.csv --zones depots.geojson --zone-id code --json`;

export function register(program: Command): void {
  const command = program
    .command('visits')
    .description('list when each track enters and leaves each zone')
    .requiredOption('--zones <file>', 'GeoJSON with a feature for each zone, in the coordinates of the tracks')
    .option('--zone-id <property>', 'the property that names a zone (default: its id or name, or else its number)')
    .option('--json', 'print JSON')
    .addOption(new Option('--geojson', 'print GeoJSON, with durations in seconds').conflicts('json'));
  withTrackInput(command).addHelpText('after', EXAMPLES).action(run);
}
