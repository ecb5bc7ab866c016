import type { Command } from 'commander';
import { invalid } from '../../bindings/error.js';
import type { SummaryRow } from '../jobs/definitions/summary.js';
import { durationColumn, lengthColumn, lengthText, numberColumn, speedColumn, timeColumn } from './columns.js';
import { numberFlag } from './flags.js';
import { withTrackInput } from './input.js';
import { runJobFor, withJobFlags } from './job.js';
import { counted } from './output.js';
import { formOf, isInMetres, printing, printReport, type ReportFlags, withReportFlags } from './report.js';

interface Flags extends ReportFlags {
  moving: number;
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { moving, showZone } = flags;
  if (moving < 0) throw invalid(`Expected --moving to be zero or more, got ${moving}`);
  const done = await runJobFor(
    'summary',
    files,
    flags,
    {
      moving,
      showZone,
      withGeometry: formOf(flags) === 'geojson',
    },
    printing(flags, 'fixes', 'lengthMeters'),
  );
  const inMetres = isInMetres(done);
  const totals = { fixes: 0, lengthMeters: 0 };
  await printReport<SummaryRow>(done, flags, {
    name: 'tracks',
    tally(row) {
      totals.fixes += row.fixes;
      totals.lengthMeters += row.lengthMeters;
    },
    table: () => [
      { title: 'id', cell: (row) => row.id },
      numberColumn('fixes', (row) => row.fixes),
      timeColumn('start', showZone, (row) => row.start),
      timeColumn('end', showZone, (row) => row.end),
      lengthColumn(inMetres, (row) => row.lengthMeters),
      speedColumn('avg', inMetres, (row) => row.averageSpeedMetersPerSecond),
      durationColumn('moving', (row) => row.movingSeconds),
    ],
    closing: (count) =>
      `${counted(count, 'track')}, ${counted(totals.fixes, 'fix', 'fixes')}, ${lengthText(inMetres, totals.lengthMeters)}.`,
    totals: () => totals,
    feature: ({ geometry, ...properties }) => ({ id: properties.id, geometry, properties }),
  });
}

const EXAMPLES = `
Examples:
  tempoint summary positions.csv
  tempoint summary ride.gpx --json
  tempoint summary log.csv --id collar --time Date,Time --date-order dmy --zone Africa/Nairobi
  tempoint summary "ais/2024-*.csv.gz" --max-gap "3 hours" --max-speed 50knots -o ships.csv`;

export function register(program: Command): void {
  const command = program
    .command('summary')
    .description("print each track's fixes, start, end, length, average speed and time spent moving")
    .option('--moving <speed>', 'the speed above which a track is moving, in metres a second', numberFlag, 0.5);
  withJobFlags(withTrackInput(withReportFlags(command)))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
