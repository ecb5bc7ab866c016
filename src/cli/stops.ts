import type { Command } from 'commander';
import { positiveNumber } from '../base/arguments.js';
import type { DistanceUnit } from '../geometry/units.js';
import type { StopRow, StopsJobOptions } from '../jobs/definitions/stops.js';
import { positiveIntervalMicros } from '../time/interval.js';
import { durationColumn, numberColumn, pointColumns, timeColumn } from './columns.js';
import { checkFlags, numberFlag, unitOption } from './flags.js';
import { withTrackInput } from './input.js';
import { runJobFor, withJobFlags } from './job.js';
import { counted, grouped } from './output.js';
import { printing, printReport, type ReportFlags, unitName, withReportFlags } from './report.js';

export interface StopFlags extends ReportFlags {
  diameter: number;
  duration: string;
  unit?: DistanceUnit;
}

export const withStopFlags = (command: Command): Command =>
  command
    .option('--diameter <distance>', 'how far apart any two fixes of a stop may be', numberFlag, 100)
    .option('--duration <interval>', 'how long a stop must last', '5 minutes');

export function stopOptionsOf(flags: StopFlags): StopsJobOptions {
  const { diameter, duration, unit, showZone } = flags;
  positiveNumber(diameter, '--diameter');
  checkFlags(flags, { duration: (value) => positiveIntervalMicros(value, 'a duration') });
  return { diameter, minDuration: duration, unit, showZone };
}

async function run(files: string[], flags: StopFlags): Promise<void> {
  const done = await runJobFor('stops', files, flags, stopOptionsOf(flags), printing(flags));
  const stopped = new Set<string>();
  await printReport<StopRow>(done, flags, {
    name: 'stops',
    tally: (row) => stopped.add(row.trackId),
    table: () => [
      { title: 'id', cell: (row) => row.trackId },
      timeColumn('start', flags.showZone, (row) => row.start),
      timeColumn('end', flags.showZone, (row) => row.end),
      durationColumn('duration', (row) => row.durationSeconds),
      { title: 'x', cell: (row) => row.center[0].toFixed(5), right: true },
      { title: 'y', cell: (row) => row.center[1].toFixed(5), right: true },
      numberColumn('fixes', (row) => row.fixCount),
    ],
    closing(count) {
      const rule = `within ${flags.diameter} ${unitName(done, flags.unit)} for at least ${flags.duration}`;
      return `${counted(count, 'stop')} ${rule}, in ${grouped(stopped.size)} of ${counted(done.census.count, 'track')}.`;
    },
    flat: { center: pointColumns('center', (row) => row.center) },
    feature: ({ center, ...properties }) => ({ geometry: { type: 'Point', coordinates: center }, properties }),
  });
}

const EXAMPLES = `
Examples:
  tempoint stops ride.gpx
  tempoint stops ships.csv --diameter 1000 --duration "3 hours" -o stops.geojson
  tempoint stops ships.csv --diameter 0.5 --unit nmi --duration PT90M --json`;

export function register(program: Command): void {
  const command = withStopFlags(program.command('stops'))
    .description('list where each track stays within a diameter for a least duration')
    .addOption(unitOption('the diameter'));
  withJobFlags(withTrackInput(withReportFlags(command)))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
