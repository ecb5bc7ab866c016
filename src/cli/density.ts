import { type Command, Option } from 'commander';
import { expected, invalid } from '../../bindings/error.js';
import { positiveNumber } from '../base/arguments.js';
import { DISTANCE_UNITS } from '../geometry/units.js';
import type { DensityJobOptions, DensityRow } from '../jobs/definitions/density.js';
import { durationColumn, numberColumn } from './columns.js';
import { numberFlag } from './flags.js';
import type { TableColumn } from './forms.js';
import { withTrackInput } from './input.js';
import { runJobFor, withJobFlags } from './job.js';
import { counted } from './output.js';
import { formOf, printReport, type ReportFlags, unitName, withReportFlags } from './report.js';

const SIDES = ['west', 'south', 'east', 'north'] as const;

async function run(files: string[], flags: ReportFlags & DensityJobOptions): Promise<void> {
  const { cellSize, unit, latitude } = flags;
  formOf(flags);
  positiveNumber(cellSize, '--cell-size');
  if (latitude !== undefined && Math.abs(latitude) > 90) throw expected('--latitude to be from -90 to 90', latitude);
  if (latitude !== undefined && unit === 'degrees') throw invalid('Cells in degrees have no use for --latitude');
  const done = await runJobFor('density', files, flags, { cellSize, unit, latitude });
  await printReport<DensityRow>(done, flags, {
    name: 'cells',
    table: () => [
      ...SIDES.map((side): TableColumn<DensityRow> => ({
        title: side,
        cell: (row) => row[side].toFixed(5),
        right: true,
      })),
      numberColumn('fixes', (row) => row.fixCount),
      numberColumn('tracks', (row) => row.trackCount),
      durationColumn('time', (row) => row.durationSeconds),
    ],
    closing: (count) =>
      `${counted(count, 'cell')} of ${cellSize} ${unitName(done, unit)}, reached by ${counted(done.census.count, 'track')}.`,
    feature({ west, south, east, north, ...properties }) {
      const ring = [west, east, east, west, west].map((x, corner) => [x, corner === 2 || corner === 3 ? north : south]);
      return { geometry: { type: 'Polygon', coordinates: [ring] }, properties };
    },
  });
}

const EXAMPLES = `
Examples:
  tempoint density ships.csv --cell-size 500 --max-gap auto -o density.geojson
  tempoint density ais/ --cell-size 0.1 --unit degrees --csv`;

export function register(program: Command): void {
  const command = program
    .command('density')
    .description('count the fixes, the tracks and the time spent in each cell of a square grid')
    .requiredOption('--cell-size <distance>', 'the side of a cell', numberFlag)
    .addOption(new Option('--unit <unit>', 'the unit of the side (default: m)').choices([...DISTANCE_UNITS, 'degrees']))
    .option(
      '--latitude <degrees>',
      'where cells have that size (default: midway between the least and the greatest)',
      numberFlag,
    );
  withJobFlags(withTrackInput(withReportFlags(command, { hasTimes: false })))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
