import { type Command, Option } from 'commander';
import { describe, invalid } from '../../bindings/error.js';
import { WRITE_FORMATS, type WriteFormat, writeTrackChunks } from '../files/write.js';
import { type InputFlags, readInput, reportInput, withTrackInput } from './input.js';
import { checkNotInput, writeOutput } from './output-file.js';

interface Flags extends InputFlags {
  output?: string;
  to?: WriteFormat;
}

const ENDINGS: [RegExp, WriteFormat][] = [
  [/\.polyline(?:\.csv)?$/, 'polyline'],
  [/\.mf[.-]?json$/, 'mfjson'],
  [/\.(?:geo)?json$/, 'geojson'],
  [/\.gpx$/, 'gpx'],
  [/\.csv$/, 'csv'],
];

function formatOf({ to, output }: Flags): WriteFormat {
  const name = output?.toLowerCase().replace(/\.gz$/, '') ?? '';
  const format = to ?? ENDINGS.find(([ending]) => ending.test(name))?.[1];
  if (format !== undefined) return format;
  const cause = output === undefined ? 'No output is named' : `The name ${describe(output)} does not show a format`;
  throw invalid(`${cause}. Set --to to one of ${WRITE_FORMATS.join(', ')}`);
}

const EXAMPLES = `
Examples:
  tempoint convert positions.csv -o positions.gpx
  tempoint convert ride.gpx --to geojson > ride.geojson
  tempoint convert ais.csv.gz --date-order dmy -o ais.mfjson.gz`;

export function register(program: Command): void {
  const command = program
    .command('convert')
    .description('write tracks in another format')
    .option('-o, --output <file>', 'where to write, gzipped if it ends in .gz (default: standard output)')
    .addOption(
      new Option('-t, --to <format>', "what to write (default: by the output's ending)").choices(WRITE_FORMATS),
    );
  withTrackInput(command)
    .addHelpText('after', EXAMPLES)
    .action(async (file: string | undefined, flags: Flags) => {
      const format = formatOf(flags);
      checkNotInput(flags.output, file);
      const input = await readInput(file, flags);
      await writeOutput(flags.output, writeTrackChunks(input.tracks, format, { precision: flags.precision }));
      reportInput(input);
    });
}
