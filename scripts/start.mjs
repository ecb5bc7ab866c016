// npm start [-- FILE...] [flags]. Summarises files or a synthetic sample, lists their trips, tours the API, writes a map.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { parseArgs } from 'node:util';
import { sampleCsv } from '../examples/sample.mjs';
import { root } from './build/freshness.mjs';

const CLI = join(root, 'dist/cli.js');
const TOUR = join(root, 'examples/tour.mjs');
const OUT = process.env.TEMPOINT_OUT ?? join(root, 'out');

/** Runs a script in the folder where npm was called. If it fails, so does this one. */
function run(args, stdio = 'inherit') {
  const { status } = spawnSync(process.execPath, args, { cwd: process.env.INIT_CWD, stdio });
  if (status !== 0) process.exit(status ?? 1);
}

/** The flags that a command's help lists, as `parseArgs` takes them. */
function flagsOf(command) {
  const help = execFileSync(process.execPath, [CLI, command, '--help'], { encoding: 'utf8' });
  const flags = [...help.matchAll(/^ {2}(?:-(\w), )?--([\w-]+)( <)?/gm)];
  return Object.fromEntries(
    flags.map(([, short, name, takesValue]) => [
      name,
      { type: takesValue ? 'string' : 'boolean', ...(short && { short }) },
    ]),
  );
}

function quit(message) {
  console.error(`${message}\nUsage: npm start -- [FILE...] [flags of tempoint summary, trips and view]`);
  process.exit(2);
}

function readArguments(options) {
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return quit(error.message.split('. ')[0]);
  }
}

function save(name, content) {
  writeFileSync(join(OUT, name), content);
  return join(OUT, name);
}

const COMMANDS = ['summary', 'trips', 'view'];
const [ofSummary, ofTrips, ofView] = COMMANDS.map(flagsOf);
const { values, positionals } = readArguments({ ...ofSummary, ...ofTrips, ...ofView });
if (values.help) {
  for (const command of COMMANDS) run([CLI, command, '--help']);
  process.exit(0);
}

/** Those of the given flags that each of these commands has. The only file that is written is the map. */
const flagsFor = (...commands) =>
  Object.entries(values)
    .filter(([name]) => name !== 'output' && commands.every((flags) => name in flags))
    .map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`));

/** Standard output then has the summary alone. */
const isForPrograms = values.json || values.csv || values.geojson;
const heading = (text) => (isForPrograms ? console.error : console.log)(`\n== ${text}\n`);

mkdirSync(OUT, { recursive: true });
const isSample = positionals.length === 0;
const files = isSample ? [save('synthetic-boats.csv', sampleCsv())] : [...positionals];
if (files.includes('-')) files[files.indexOf('-')] = save('standard-input', await buffer(process.stdin));

heading(`Summary of ${isSample ? 'a synthetic sample, a day of invented boats: ' : ''}${files.join(', ')}`);
run([CLI, 'summary', ...files, ...flagsFor(ofSummary)]);

if (!isForPrograms) {
  heading('Trips by day, where a silence is unknown and not a straight line: tempoint trips --by day');
  // The summary has told how the input was read. Paths that jump from fix to fix have no trips, but have a map.
  const args = [CLI, 'trips', ...files, '--by=day', ...flagsFor(ofTrips)];
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: process.env.INIT_CWD,
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  if (status !== 0) process.stderr.write(stderr);

  heading('A tour of the API: examples/tour.mjs');
  // The tour takes one file and no flags, so it gets the tracks as they were read.
  const reading = flagsFor(ofSummary, flagsOf('convert'));
  const tracks = isSample && reading.length === 0 ? files[0] : join(OUT, 'tracks.mfjson');
  if (tracks !== files[0]) run([CLI, 'convert', ...files, ...reading, '-o', tracks], 'ignore');
  run([TOUR, tracks]);
}

heading('A map');
const defaults = isSample ? ['--title=Synthetic sample', '--speed-unit=knots', '--max-gap=auto'] : [];
run([CLI, 'view', ...files, '--quiet', '-o', values.output ?? join(OUT, 'map.html'), ...defaults, ...flagsFor(ofView)]);
if (isSample && !isForPrograms) console.log('\nFor files of your own: npm start -- FILE... --max-gap auto');
