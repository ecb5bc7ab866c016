import { type Command, Option } from 'commander';
import { expected } from '../../bindings/error.js';
import type { SeriesJobOptions, SeriesRow } from '../jobs/definitions/series.js';
import { TimeGrid } from '../temporal/operations/time-grid.js';
import { nonNegativeDuration } from '../time/durations.js';
import { toMicros } from '../time/timestamp.js';
import { durationColumn, numberColumn, timeColumn } from './columns.js';
import { checkFlags, numbersFlag } from './flags.js';
import type { CsvColumn, TableColumn } from './forms.js';
import { withSeriesInput } from './input.js';
import { runJobFor, withJobFlags } from './job.js';
import { counted } from './output.js';
import { formOf, printReport, type ReportFlags, shownZone, withReportFlags } from './report.js';

type Flags = ReportFlags & SeriesJobOptions & { interpolation?: string };

/** The rows of a series are neighbours. It may have millions of bins, so its count of readings comes after them. */
function* seriesItems(rows: Iterable<SeriesRow>): Generator<string> {
  let [head, readings] = ['', 0];
  const tail = (): string => `\n      ],\n      "readings": ${readings}\n    }`;
  for (const { id, column, ...bin } of rows) {
    const own = `\n    {\n      "id": ${JSON.stringify(id)},\n      "column": ${JSON.stringify(column)},\n      "bins": [`;
    if (own === head) yield ',';
    else {
      yield head === '' ? own : `${tail()},${own}`;
      [head, readings] = [own, 0];
    }
    readings += bin.readings;
    yield `\n        ${JSON.stringify(bin)}`;
  }
  if (head !== '') yield tail();
}

/** Six digits, and more where the whole part needs them. */
function valueColumn(title: string, value: (row: SeriesRow) => number | null | undefined): TableColumn<SeriesRow> {
  const text = (number: number): string =>
    String(Number(Math.abs(number) < 1e3 ? number.toPrecision(6) : number.toFixed(3)));
  return { title, cell: (row) => (value(row) == null ? '-' : text(value(row) as number)), right: true };
}

function checkOwnFlags(flags: Flags): void {
  formOf(flags, { hasPlaces: false });
  checkFlags(flags, {
    every: (every) => new TimeGrid(every, { zone: flags.zone }),
    origin: (origin) => toMicros(origin, flags.zone),
    hold: (hold) => hold === 'bin' || nonNegativeDuration(hold, 'a duration'),
  });
  const stray = flags.quantiles?.find((share) => share < 0 || share > 1);
  if (stray !== undefined) throw expected('--quantiles to be from 0 to 1', stray);
}

async function run(files: string[], flags: Flags): Promise<void> {
  checkOwnFlags(flags);
  const { every, origin, hold, quantiles, timeUnit } = flags;
  const showZone = shownZone(flags);
  const done = await runJobFor('series', files, flags, { every, origin, hold, quantiles, timeUnit, showZone });
  const shares = (quantiles ?? []).map((share, k): [string, (row: SeriesRow) => number | null | undefined] => [
    `p${Number((100 * share).toPrecision(12))}`,
    (row) => row.quantiles?.[k],
  ]);
  const [first] = done.rows() as Iterable<SeriesRow>;
  const isDiscrete = flags.interpolation === 'discrete';
  let readings = 0;
  await printReport<SeriesRow>(done, flags, {
    name: 'series',
    tally: (row) => (readings += row.readings),
    table: () => [
      ...(first?.id === null ? [] : [{ title: 'id', cell: (row: SeriesRow) => row.id ?? '' }]),
      { title: 'column', cell: (row) => row.column },
      timeColumn('start', showZone, (row) => row.start),
      ...(every === undefined ? [timeColumn<SeriesRow>('end', showZone, (row) => row.end)] : []),
      durationColumn('covered', (row) => row.coveredSeconds),
      numberColumn('readings', (row) => row.readings),
      ...(['mean', 'stddev', 'min', 'max'] as const).map((name) => valueColumn(name, (row) => row[name])),
      ...(isDiscrete ? [valueColumn('sum', (row) => row.sum)] : []),
      ...shares.map(([title, value]) => valueColumn(title, value)),
      ...(timeUnit === undefined ? [] : [valueColumn(`integral (× ${timeUnit})`, (row) => row.integral)]),
    ],
    closing: () =>
      `${counted(done.census.count, 'series', 'series')}, ${counted(readings, 'reading')}. ${isDiscrete ? 'Each counts once' : 'Statistics are weighted by time'}.`,
    items: seriesItems,
    // A reading that was left out changes a statistic, and leaves no other trace.
    alwaysWarns: true,
    flat: { quantiles: shares satisfies CsvColumn<SeriesRow>[] },
  });
}

const EXAMPLES = `
A series has no value in a silence that is longer than --max-gap, which is "auto" here unless it is set.

Examples:
  tempoint series gauge.csv
  tempoint series gauge.csv --value level --every "1 day" --zone America/Anchorage --max-gap "2 hours" --csv
  tempoint series meters/ --interpolation step --every "1 month" --time-unit hours --quantiles 0.5,0.95 --json`;

export function register(program: Command): void {
  const command = program
    .command('series')
    .description("print the statistics of each sensor's readings, weighted by time, in all or for each bin of time")
    .option('--every <interval>', 'the width of the bins, which follow the calendar of --show-zone, or else of --zone')
    .option('--origin <time>', 'a time at which a bin starts')
    .option(
      '--hold <interval>',
      'how long the last reading before a gap or the end holds, or "bin" for the rest of its bin',
    )
    .option('--quantiles <shares>', 'add quantiles, such as 0.5,0.95', numbersFlag)
    .addOption(
      new Option(
        '--time-unit <unit>',
        'the unit of time in the integral, which the table then shows too (default: seconds)',
      ).choices(['seconds', 'minutes', 'hours', 'days']),
    );
  withJobFlags(withSeriesInput(withReportFlags(command, { hasPlaces: false })))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
