import { type Command, InvalidArgumentError } from 'commander';
import { describe, invalid } from '../../bindings/error.js';
import { propertyText } from '../files/fixes.js';
import type { ModuleRow } from '../jobs/definitions/module.js';
import { withTrackInput } from './input.js';
import { runJobFor, withJobFlags } from './job.js';
import { counted } from './output.js';
import { formOf, ownValue, printReport, type ReportFlags, withReportFlags } from './report.js';

interface Flags extends ReportFlags {
  module: string;
  argument?: unknown;
}

function jsonFlag(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError('Expected JSON.');
  }
}

async function run(files: string[], flags: Flags): Promise<void> {
  const form = formOf(flags);
  const done = await runJobFor('module', files, flags, { module: flags.module, argument: flags.argument });
  const rows = (): Iterable<ModuleRow> => done.rows() as Iterable<ModuleRow>;
  for (const { trackId, geometry } of form === 'geojson' ? rows() : [])
    if (geometry === undefined)
      throw invalid(`GeoJSON needs a geometry in each row, and one of track ${describe(trackId)} has none`);

  function fields(): string[] {
    const names = new Set(['trackId']);
    for (const row of rows()) for (const name of Object.keys(row)) names.add(name);
    return [...names];
  }

  await printReport<ModuleRow>(done, flags, {
    name: 'rows',
    table: () => fields().map((title) => ({ title, cell: (row) => propertyText(ownValue(row, title)) })),
    closing: (count) => `${counted(count, 'row')} from ${counted(done.census.count, 'track')}.`,
    fields,
    feature: ({ geometry, ...properties }) => ({ geometry, properties }),
  });
}

const EXAMPLES = `
The module's default export takes a track and the argument, and gives an object, a list of them, or nothing:
  export default ({ path }) => ({ topSpeed: path.speed('km/h')?.maxValue() });

Examples:
  tempoint run ais/ --module top-speed.mjs --csv
  tempoint run vans.csv --module idling.mjs --argument '{"minutes": 10}' --memory 256MB`;

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('run a function of your own on each track, and list what it gives')
    .requiredOption('--module <file>', 'the JavaScript module that has the function')
    .option('--argument <json>', "the function's second argument", jsonFlag);
  withJobFlags(withTrackInput(withReportFlags(command, { hasTimes: false })))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
