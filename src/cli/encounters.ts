import type { Command } from 'commander';
import { nonNegativeNumber } from '../base/arguments.js';
import { type DistanceUnit, metresPer } from '../geometry/units.js';
import type { EncounterRow } from '../jobs/definitions/encounters.js';
import { durationColumn, featureTime, numberColumn, pointColumns, timeColumn } from './columns.js';
import { numberFlag, unitOption } from './flags.js';
import { withTrackInput } from './input.js';
import { runJobFor, withJobFlags } from './job.js';
import { counted, grouped } from './output.js';
import { formOf, printReport, type Report, type ReportFlags, unitName, withReportFlags } from './report.js';

interface Flags extends ReportFlags {
  distance: number;
  unit?: DistanceUnit;
}

const FLAT: Report<EncounterRow>['flat'] = {
  trackIds: [
    ['trackId', (row) => row.trackIds[0]],
    ['otherTrackId', (row) => row.trackIds[1]],
  ],
  periods: [
    ['start', (row) => row.periods[0].start],
    ['end', (row) => row.periods.at(-1)?.end],
    ['periods', (row) => row.periods.length],
  ],
  nearest: [
    ['nearestDistance', (row) => row.nearest.distance],
    ['nearestTime', (row) => row.nearest.time],
    ...pointColumns<EncounterRow>('nearest', (row) => row.nearest.points[0]),
    ...pointColumns<EncounterRow>('otherNearest', (row) => row.nearest.points[1]),
  ],
};

const feature: Report<EncounterRow>['feature'] = ({ trackIds, periods, durationSeconds, nearest, restsOnSilence }) => ({
  geometry: { type: 'MultiPoint', coordinates: nearest.points },
  properties: {
    trackIds,
    periods: periods.map(({ start, end }) => [featureTime(start), featureTime(end)]),
    duration: durationSeconds,
    distance: nearest.distance,
    time: featureTime(nearest.time),
    restsOnSilence,
  },
});

async function run(files: string[], flags: Flags): Promise<void> {
  const { distance, showZone } = flags;
  formOf(flags);
  nonNegativeNumber(distance, '--distance');
  const done = await runJobFor('encounters', files, flags, { distance, unit: flags.unit, showZone });
  const unit = unitName(done, flags.unit);
  let silent = 0;
  await printReport<EncounterRow>(done, flags, {
    name: 'encounters',
    tally: (row) => (silent += Number(row.restsOnSilence)),
    table: () => [
      { title: 'id', cell: (row) => row.trackIds[0] },
      { title: 'with', cell: (row) => row.trackIds[1] },
      timeColumn('first', showZone, (row) => row.periods[0].start),
      numberColumn('times', (row) => row.periods.length),
      durationColumn('in all', (row) => row.durationSeconds),
      numberColumn(`nearest ${unit}`, (row) => row.nearest.distance, metresPer(flags.unit, null) < 1000 ? 1 : 3),
      timeColumn('at', showZone, (row) => row.nearest.time),
      { title: '', cell: (row) => (row.restsOnSilence ? '?' : '') },
    ],
    closing: (count) =>
      (silent > 0 ? `? ${grouped(silent)} of them rest on a silence. Set --max-gap to leave silences out.\n` : '') +
      `${counted(count, 'pair')} within ${distance} ${unit}, among ${counted(done.census.count, 'track')}.`,
    totals: () => ({ unit }),
    flat: FLAT,
    feature,
  });
}

const EXAMPLES = `
Examples:
  tempoint encounters ships.csv --distance 200 --max-gap "3 hours"
  tempoint encounters ships.csv --distance 0.5 --unit nmi --geojson > encounters.geojson`;

export function register(program: Command): void {
  const command = program
    .command('encounters')
    .description('list the pairs of tracks that come within a distance, with when, for how long and how near')
    .requiredOption('--distance <distance>', 'how near two tracks must be at the same time', numberFlag)
    .addOption(unitOption('distances'));
  withJobFlags(withTrackInput(withReportFlags(command)))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
