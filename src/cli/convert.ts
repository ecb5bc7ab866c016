import { type Command, Option } from 'commander';
import { describe, invalid } from '../../bindings/error.js';
import { CONVERT_FORMATS, type ConvertFormat } from '../jobs/definitions/convert.js';
import { reportInput, withTrackInput } from './input.js';
import { type JobFlags, runJobFor, withJobFlags } from './job.js';
import { writeOutput } from './output-file.js';

interface Flags extends JobFlags {
  to?: ConvertFormat;
}

const ENDINGS: [RegExp, ConvertFormat][] = [
  [/\.polyline(?:\.csv)?$/, 'polyline'],
  [/\.mf[.-]?json$/, 'mfjson'],
  [/\.(?:geo)?json$/, 'geojson'],
  [/\.gpx$/, 'gpx'],
  [/\.csv$/, 'csv'],
  [/\.(?:geo)?parquet$/, 'parquet'],
  [/\.arrows?$/, 'arrow'],
];

function formatOf({ to, output }: Flags): ConvertFormat {
  const name = output?.toLowerCase().replace(/\.gz$/, '') ?? '';
  const format = to ?? ENDINGS.find(([ending]) => ending.test(name))?.[1];
  if (format !== undefined) return format;
  const cause = output === undefined ? 'No output is named' : `The name ${describe(output)} does not show a format`;
  throw invalid(`${cause}. Set --to to one of ${CONVERT_FORMATS.join(', ')}`);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const to = formatOf(flags);
  if (/parquet|arrow/.test(to) && (flags.output ?? '-') === '-' && process.stdout.isTTY)
    throw invalid(`The format ${to} is not text. Name a file with -o`);
  const { rows, account } = await runJobFor('convert', files, { ...flags, to } as Flags, { to });
  await writeOutput(flags.output, rows() as Iterable<Uint8Array>);
  reportInput(account);
}

const EXAMPLES = `
Examples:
  tempoint convert positions.csv -o positions.gpx
  tempoint convert ride.gpx --to geojson > ride.geojson
  tempoint convert ais.csv.gz --date-order dmy -o ais.mfjson.gz
  tempoint convert rides/ --max-speed 100km/h -o rides.parquet`;

export function register(program: Command): void {
  const command = program
    .command('convert')
    .description('write tracks in another format')
    .option('-o, --output <file>', 'where to write, gzipped if it ends in .gz (default: standard output)')
    .addOption(
      new Option('-t, --to <format>', "what to write (default: by the output's ending)").choices(CONVERT_FORMATS),
    );
  withJobFlags(withTrackInput(command)).addHelpText('after', EXAMPLES).action(run);
}
