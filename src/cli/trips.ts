import { type Command, Option } from 'commander';
import { invalid } from '../../bindings/error.js';
import { nonNegativeNumber } from '../base/arguments.js';
import type { DayRow } from '../jobs/definitions/days.js';
import type { EpisodeJobOptions, EpisodeRow } from '../jobs/definitions/trips.js';
import {
  durationColumn,
  lengthColumn,
  lengthText,
  numberColumn,
  pointColumns,
  speedColumn,
  timeColumn,
} from './columns.js';
import { flagOf, numberFlag, speedOf, unitOption } from './flags.js';
import type { CsvColumn } from './forms.js';
import { withTrackInput } from './input.js';
import { runJobFor, withJobFlags } from './job.js';
import { counted, grouped } from './output.js';
import { formOf, isInMetres, ownValue, printing, printReport, shownZone, withReportFlags } from './report.js';
import { type StopFlags, stopOptionsOf, withStopFlags } from './stops.js';
import { notesOnZones, readZones, withZones, type ZoneFlags } from './zones.js';

interface Flags extends StopFlags, ZoneFlags {
  minLength?: number;
  by?: 'day';
  speedLimit?: string;
}

const noTotals = (): Record<
  'trips' | 'lengthMeters' | 'drivenSeconds' | 'stoppedSeconds' | 'unknownSeconds',
  number
> => ({
  trips: 0,
  lengthMeters: 0,
  drivenSeconds: 0,
  stoppedSeconds: 0,
  unknownSeconds: 0,
});

type Totals = ReturnType<typeof noTotals>;

function describeTotals(totals: Totals, inMetres: boolean, tracks: number): string {
  const hours = (seconds: number): string => `${grouped(seconds / 3600, 1)} hours`;
  const trips = `${counted(totals.trips, 'trip')} of ${lengthText(inMetres, totals.lengthMeters)} and ${hours(totals.drivenSeconds)}`;
  return `${trips}, by ${counted(tracks, 'track')}; ${hours(totals.stoppedSeconds)} stopped and ${hours(totals.unknownSeconds)} unknown.`;
}

const TIME_OF_KIND = { trip: 'drivenSeconds', stop: 'stoppedSeconds', unknown: 'unknownSeconds' } as const;

const placeText = (point: readonly number[]): string => `${point[0].toFixed(5)} ${point[1].toFixed(5)}`;

async function printEpisodes(files: string[], flags: Flags, rule: EpisodeJobOptions): Promise<void> {
  const stray = (['speedLimit', 'zones', 'zoneId', 'radius', 'edges'] as const).find(
    (name) => flags[name] !== undefined,
  );
  if (stray) throw invalid(`${flagOf(stray)} needs --by day`);
  const done = await runJobFor(
    'trips',
    files,
    flags,
    { ...rule, withGeometry: formOf(flags) === 'geojson' },
    printing(flags, 'kind', 'durationSeconds', 'lengthMeters'),
  );
  const [inMetres, totals] = [isInMetres(done), noTotals()];
  const ofTrip = (value: (row: EpisodeRow) => number | null) => (row: EpisodeRow) =>
    row.kind === 'trip' ? value(row) : null;
  await printReport<EpisodeRow>(done, flags, {
    name: 'episodes',
    tally({ kind, durationSeconds, lengthMeters }) {
      totals[TIME_OF_KIND[kind]] += durationSeconds;
      if (kind !== 'trip') return;
      totals.trips++;
      totals.lengthMeters += lengthMeters;
    },
    table: () => [
      { title: 'id', cell: (row) => row.trackId },
      { title: 'kind', cell: (row) => row.kind },
      timeColumn('start', rule.showZone, (row) => row.start),
      timeColumn('end', rule.showZone, (row) => row.end),
      durationColumn('duration', (row) => row.durationSeconds),
      lengthColumn(
        inMetres,
        ofTrip((row) => row.lengthMeters),
      ),
      speedColumn(
        'avg',
        inMetres,
        ofTrip((row) => row.averageSpeedMetersPerSecond),
      ),
      speedColumn(
        'max',
        inMetres,
        ofTrip((row) => row.maxSpeedMetersPerSecond),
      ),
      { title: 'to, or at (x y)', cell: (row) => placeText(row.center ?? row.to) },
    ],
    closing: () => describeTotals(totals, inMetres, done.census.count),
    totals: () => totals,
    flat: Object.fromEntries(
      (['from', 'to', 'center'] as const).map((name) => [name, pointColumns(name, (row: EpisodeRow) => row[name])]),
    ),
    feature: ({ geometry, ...properties }) => ({ geometry, properties }),
  });
}

async function printDays(files: string[], flags: Flags, rule: EpisodeJobOptions): Promise<void> {
  formOf(flags, { hasPlaces: false });
  const speedLimit = flags.speedLimit === undefined ? undefined : speedOf(flags.speedLimit, '--speed-limit');
  const file = await readZones(flags);
  const done = await runJobFor('days', files, flags, { ...rule, ...file?.options, speedLimit });
  done.account.notes.push(...notesOnZones(file, done.census.spaces[0]?.isGeodetic));

  const [inMetres, totals] = [isInMetres(done), noTotals()];
  const inZones = [...(file?.zones ?? [])].map(({ id }) => ({
    id,
    seconds: (row: DayRow) => Number(ownValue(row.secondsInZones, id) ?? 0),
  }));
  const limit = Number(flags.speedLimit) > 0 ? `${flags.speedLimit} m/s` : flags.speedLimit;
  await printReport<DayRow>(done, flags, {
    name: 'days',
    tally(row) {
      for (const name of Object.keys(totals) as (keyof Totals)[]) totals[name] += row[name];
    },
    table: () => [
      { title: 'id', cell: (row) => row.trackId },
      { title: `day (${flags.showZone ?? flags.zone ?? 'UTC'})`, cell: (row) => row.day },
      numberColumn('trips', (row) => row.trips),
      lengthColumn(inMetres, (row) => row.lengthMeters),
      durationColumn('driven', (row) => row.drivenSeconds),
      durationColumn('stopped', (row) => row.stoppedSeconds),
      durationColumn('unknown', (row) => row.unknownSeconds),
      ...(limit === undefined ? [] : [durationColumn<DayRow>(`above ${limit}`, (row) => row.aboveLimitSeconds ?? 0)]),
      ...inZones.map(({ id, seconds }) => durationColumn(`in ${id}`, seconds)),
    ],
    closing: () => describeTotals(totals, inMetres, done.census.count),
    totals: () => totals,
    flat: { secondsInZones: inZones.map(({ id, seconds }): CsvColumn<DayRow> => [`seconds in ${id}`, seconds]) },
  });
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { minLength } = flags;
  if (minLength !== undefined) nonNegativeNumber(minLength, '--min-length');
  const rule = { ...stopOptionsOf(flags), minLength, showZone: shownZone(flags) };
  await (flags.by ? printDays : printEpisodes)(files, flags, rule);
}

const EXAMPLES = `
A silence is a leg that is longer than --max-gap, which is "auto" here unless it is set.

Examples:
  tempoint trips vans.csv
  tempoint trips ships.csv --max-gap "3 hours" --diameter 1000 --duration "3 hours" -o trips.geojson
  tempoint trips logs/ --by day --zone Europe/Oslo --speed-limit 80km/h --zones depots.geojson --csv`;

export function register(program: Command): void {
  const command = withStopFlags(program.command('trips'))
    .description('divide each track into trips, stops and unknown stretches, or add them up by day')
    .option('--min-length <distance>', 'a shorter trip counts as part of a stop (default: the diameter)', numberFlag)
    .addOption(unitOption('the distances given'))
    .optionsGroup('By day:')
    .addOption(
      new Option('--by <period>', 'a row for each track and day of --show-zone, or else of --zone').choices(['day']),
    )
    .option('--speed-limit <speed>', 'add the time above a speed such as 80km/h, 12knots or 22 (m/s)');
  withJobFlags(withTrackInput(withReportFlags(withZones(command))))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
