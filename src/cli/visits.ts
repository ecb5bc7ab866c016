import type { Command } from 'commander';
import { invalid } from '../../bindings/error.js';
import { nonNegativeNumber } from '../base/arguments.js';
import type { VisitRow } from '../jobs/definitions/visits.js';
import { nonNegativeDuration } from '../time/durations.js';
import { durationColumn, featureTime, pointColumns, timeColumn } from './columns.js';
import { checkFlags, numberFlag, unitOption } from './flags.js';
import type { TableColumn } from './forms.js';
import { withTrackInput } from './input.js';
import { runJobFor, withJobFlags } from './job.js';
import { counted, grouped } from './output.js';
import { printing, printReport, type ReportFlags, withReportFlags } from './report.js';
import { notesOnZones, readZones, withZones, type ZoneFile, type ZoneFlags } from './zones.js';

interface Flags extends ReportFlags, ZoneFlags {
  minDwell?: string;
  exitMargin?: number;
}

const marked = (
  column: TableColumn<VisitRow>,
  mark: string,
  when: (row: VisitRow) => boolean,
): TableColumn<VisitRow> => ({
  ...column,
  cell: (row) => column.cell(row) + (when(row) ? mark : ''),
});

async function run(files: string[], flags: Flags): Promise<void> {
  const { minDwell, exitMargin, showZone } = flags;
  checkFlags(flags, { minDwell: (value) => nonNegativeDuration(value, 'a duration') });
  if (exitMargin !== undefined) nonNegativeNumber(exitMargin, '--exit-margin');
  if (flags.unit !== undefined && (flags.radius ?? exitMargin) === undefined)
    throw invalid('--unit needs --radius or --exit-margin');
  const file = (await readZones(flags)) as ZoneFile;
  const done = await runJobFor(
    'visits',
    files,
    flags,
    { ...file.options, minDwell, exitMargin, showZone },
    printing(flags),
  );
  done.account.notes.push(...notesOnZones(file, done.census.spaces[0]?.isGeodetic));

  const seen = { tracks: new Set<string>(), zones: new Set<string>(), seconds: 0, isCut: false, silent: 0 };
  await printReport<VisitRow>(done, flags, {
    name: 'visits',
    tally(row) {
      seen.tracks.add(row.trackId);
      seen.zones.add(row.zoneId);
      seen.seconds += row.durationSeconds;
      seen.isCut ||= !row.entered || !row.exited;
      seen.silent += Number(row.restsOnSilence);
    },
    table: () => [
      { title: 'id', cell: (row) => row.trackId },
      { title: 'zone', cell: (row) => row.zoneId },
      marked(
        timeColumn('entry', showZone, (row) => row.entry),
        '*',
        (row) => !row.entered,
      ),
      marked(
        timeColumn('exit', showZone, (row) => row.exit),
        '*',
        (row) => !row.exited,
      ),
      durationColumn('duration', (row) => row.durationSeconds),
      { title: '', cell: (row) => (row.restsOnSilence ? '?' : '') },
    ],
    closing(count) {
      const tracks = `${grouped(seen.tracks.size)} of ${counted(done.census.count, 'track')}`;
      const zones = `${grouped(seen.zones.size)} of ${counted(file.zones.size, 'zone')}`;
      return [
        ...(seen.isCut ? ['* The track starts, ends or has a gap there, inside the zone.'] : []),
        ...(seen.silent > 0
          ? [`? ${grouped(seen.silent)} of them rest on a silence. Set --max-gap to leave silences out.`]
          : []),
        `${counted(count, 'visit')} by ${tracks} to ${zones}, ${grouped(seen.seconds / 3600, 1)} hours in all.`,
      ].join('\n');
    },
    flat: {
      entryPoint: pointColumns('entry', (row) => row.entryPoint),
      exitPoint: pointColumns('exit', (row) => row.exitPoint),
    },
    feature: ({ entryPoint, exitPoint, durationSeconds, silentSeconds, ...rest }) => ({
      geometry: { type: 'MultiPoint', coordinates: [entryPoint, exitPoint] },
      properties: {
        ...rest,
        entry: featureTime(rest.entry),
        exit: featureTime(rest.exit),
        duration: durationSeconds,
        silentDuration: silentSeconds,
      },
    }),
  });
}

const EXAMPLES = `
Examples:
  tempoint visits ships.csv --zones ports.geojson --max-gap "3 hours"
  tempoint visits vans.csv --zones depots.geojson --zone-id code --json
  tempoint visits vans.csv --zones shops.geojson --radius 80 --exit-margin 20 --min-dwell "2 minutes" --csv`;

export function register(program: Command): void {
  const command = withZones(program.command('visits'), { isRequired: true })
    .description('list when each track enters and leaves each zone')
    .option('--min-dwell <interval>', 'a shorter stay is no visit')
    .option('--exit-margin <distance>', 'how far outside a zone a track must be to have left it', numberFlag)
    .addOption(unitOption('--radius and --exit-margin'));
  withJobFlags(withTrackInput(withReportFlags(command)))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
