// npm start [-- FILE] [flags]. Summarises a file or a synthetic sample, tours the API on it, and writes its map.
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
  console.error(`${message}\nUsage: npm start -- [FILE] [flags of "tempoint summary" and "tempoint view"]`);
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

const [ofSummary, ofView] = ['summary', 'view'].map(flagsOf);
const { values, positionals } = readArguments({ ...ofSummary, ...ofView });
if (positionals.length > 1) quit(`Expected one file, got ${positionals.length}`);
if (values.help) {
  for (const command of ['summary', 'view']) run([CLI, command, '--help']);
  process.exit(0);
}

/** Those of the given flags that each of these commands has. */
const flagsFor = (...commands) =>
  Object.entries(values)
    .filter(([name]) => commands.every((flags) => name in flags))
    .map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`));

/** With --json, standard output has the JSON alone. */
const heading = (text) => (values.json ? console.error : console.log)(`\n== ${text}\n`);

mkdirSync(OUT, { recursive: true });
let [file] = positionals;
const isSample = file === undefined;
if (isSample) file = save('synthetic-boats.csv', sampleCsv());
else if (file === '-') file = save('standard-input', await buffer(process.stdin));

heading(isSample ? `Summary of a synthetic sample, a day of invented boats: ${file}` : `Summary of ${file}`);
run([CLI, 'summary', file, ...flagsFor(ofSummary)]);

if (!values.json) {
  heading('A tour of the API: examples/tour.mjs');
  // The tour takes no flags, so it gets the tracks as they were read with them.
  const reading = flagsFor(ofSummary, ofView);
  const tracks = reading.length > 0 ? join(OUT, 'tracks.mfjson') : file;
  if (tracks !== file) run([CLI, 'convert', file, ...reading, '-o', tracks], 'ignore');
  run([TOUR, tracks]);
}

heading('A map');
const defaults = isSample ? ['--title=Synthetic sample', '--speed-unit=knots'] : [];
run([CLI, 'view', file, '--quiet', '-o', join(OUT, 'map.html'), ...defaults, ...flagsFor(ofView)]);
if (isSample && !values.json) console.log('\nFor a file of your own: npm start -- FILE');
