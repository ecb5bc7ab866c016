// What the commands that print rows share: the choice of a form, and the way from a job's rows to the output.
import { type Command, Option } from 'commander';
import { invalid } from '../../bindings/error.js';
import type { Job } from '../jobs/definitions/index.js';
import type { Execution } from '../jobs/execute.js';
import { hasMetres, measuresInMetres, withoutMeters } from '../jobs/metres.js';
import { zoneOf } from '../time/zones.js';
import { checkFlags } from './flags.js';
import {
  type CsvColumn,
  csvText,
  geoJsonText,
  jsonItems,
  jsonText,
  type TableColumn,
  tableText,
  withCommas,
} from './forms.js';
import { inputJson, reportInput } from './input.js';
import type { JobFlags } from './job.js';
import { writeOutput } from './output-file.js';

type Form = 'table' | 'csv' | 'json' | 'geojson';

export interface ReportFlags extends JobFlags {
  json?: boolean;
  csv?: boolean;
  geojson?: boolean;
  showZone?: string;
}

export function withReportFlags(command: Command, { hasPlaces = true, hasTimes = true } = {}): Command {
  command
    .optionsGroup('Output (a table by default):')
    .option('--json', 'print JSON')
    .addOption(new Option('--csv', 'print CSV that is safe in a spreadsheet').conflicts('json'));
  if (hasPlaces)
    command.addOption(new Option('--geojson', 'print GeoJSON, with durations in seconds').conflicts(['json', 'csv']));
  command.option(
    '-o, --output <file>',
    'where to write, in the form of its ending unless one is named, and gzipped if it ends in .gz',
  );
  return hasTimes
    ? command.option('--show-zone <name>', 'the zone in which to show times, such as Europe/Oslo')
    : command;
}

/** Checks the flags of the output, so it is called before the job. */
export function formOf(flags: ReportFlags, { hasPlaces = true } = {}): Form {
  checkFlags(flags, { showZone: zoneOf, zone: zoneOf });
  const named = (['json', 'csv', 'geojson'] as const).find((form) => flags[form]);
  const form =
    named ?? (/\.(csv|json|geojson)(?:\.gz)?$/.exec(flags.output?.toLowerCase() ?? '')?.[1] as Form) ?? 'table';
  if (!named && /\.(?:parquet|arrow|xlsx|tsv|gpx|kml|html|ndjson|jsonl)(?:\.gz)?$/i.test(flags.output ?? ''))
    throw invalid('A report is a table, CSV, JSON or GeoJSON. End its name in .txt, .csv, .json or .geojson');
  if (form === 'geojson' && !hasPlaces)
    throw invalid('These rows have no place, so they cannot be GeoJSON. Use --json or --csv');
  return form;
}

/** For a command whose calendar follows `--zone`: people see times in that zone too, and programs get UTC. */
export const shownZone = (flags: ReportFlags): string | undefined =>
  flags.showZone ?? (formOf(flags).endsWith('json') ? undefined : flags.zone);

/** Lets the threads print JSON themselves. `tally` then sees only these fields of each row, or no row if none is named. */
export const printing = (flags: ReportFlags, ...fields: string[]): string[] | undefined =>
  formOf(flags) === 'json' ? fields : undefined;

/** How one command shows its rows. */
export interface Report<Row> {
  /** The member of the JSON that lists them. */
  name: string;
  /** Sees each row once, before `totals` or `closing` is called. */
  tally?(row: Row): void;
  table(): TableColumn<Row>[];
  /** The lines under the table. */
  closing(count: number): string;
  /** The text of the items of the JSON list, where they are not the rows. */
  items?(rows: Iterable<Row>): Iterable<string>;
  /** Whether JSON, which has them too, goes with warnings on standard error. */
  alwaysWarns?: boolean;
  /** Further members of the JSON. */
  totals?(): object;
  /** The columns of CSV that stand for a field which is a list or an object. */
  flat?: Record<string, CsvColumn<Row>[]>;
  /** The fields of the rows, where the job does not know them. */
  fields?(): string[];
  feature?(row: Row): { id?: string; geometry: unknown; properties: object };
}

export const isInMetres = ({ census }: Execution): boolean => census.spaces.every(measuresInMetres);

/** What distances are in: the unit named, or else metres where the coordinates have them. */
export const unitName = ({ census }: Execution, unit: string | undefined): string =>
  unit ?? (census.spaces.every(hasMetres) ? 'm' : 'units');

function* mapped<Item, Result>(items: Iterable<Item>, change: (item: Item) => Result): Generator<Result> {
  for (const item of items) yield change(item);
}

function* textOf<Row>(execution: Execution, form: Form, report: Report<Row>): Generator<string | Uint8Array> {
  let count = 0;
  const rows = mapped(execution.rows() as Iterable<Row>, (row) => {
    count++;
    report.tally?.(row);
    return row;
  });
  const fields = Object.keys((execution.job as Job).fields);
  const isRenamed = fields.includes('lengthMeters') && !isInMetres(execution);
  const rename = (name: string): string => (isRenamed ? withoutMeters(name) : name);
  const renamed = (item: object): object =>
    isRenamed ? Object.fromEntries(Object.entries(item).map(([name, value]) => [rename(name), value])) : item;

  if (form === 'json') {
    const printed =
      execution.printed && !isRenamed
        ? mapped(execution.printed, ({ fields, text }) => {
            for (const row of fields) report.tally?.(row as Row);
            return text;
          })
        : undefined;
    const items = report.items?.(rows) ?? jsonItems(mapped(rows as Iterable<object>, renamed));
    yield* jsonText(report.name, printed ? withCommas(printed) : items, () => ({
      ...renamed(report.totals?.() ?? {}),
      ...inputJson(execution.account),
    }));
  } else if (form === 'csv') {
    const plain = (name: string): CsvColumn<Row>[] => [[rename(name), (row) => ownValue(row, name)]];
    yield* csvText(
      rows,
      (report.fields?.() ?? fields).flatMap((name) => (ownValue(report.flat, name) as CsvColumn<Row>[]) ?? plain(name)),
    );
  } else if (form === 'geojson') {
    const features = mapped(rows, (row) => {
      const feature = report.feature?.(row);
      return { type: 'Feature', ...feature, properties: renamed(feature?.properties ?? {}) };
    });
    yield* geoJsonText(features, execution.census.spaces[0]);
  } else {
    yield* tableText(rows, report.table());
    yield `${report.closing(count)}\n`;
  }
}

export const ownValue = (object: unknown, name: string): unknown =>
  Object.hasOwn(object ?? {}, name) ? (object as Record<string, unknown>)[name] : undefined;

const NO_METRES = 'The coordinates have no fixed size on the ground, so distances are in their unit, and not in metres';

export async function printReport<Row>(execution: Execution, flags: ReportFlags, report: Report<Row>): Promise<void> {
  const form = formOf(flags);
  if (!execution.census.spaces.every(hasMetres)) execution.account.notes.push(NO_METRES);
  await writeOutput(flags.output, textOf(execution, form, report));
  if (form !== 'json') reportInput(execution.account);
  else if (report.alwaysWarns) reportInput({ ...execution.account, columns: null });
}
