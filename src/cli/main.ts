#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { ExitCode, fail } from './failure.js';

/** A command's file, and so its dependencies, load only when it runs or when help lists it. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  // In the order of the help.
  summary: () => import('./summary.js'),
  convert: () => import('./convert.js'),
  stops: () => import('./stops.js'),
  trips: () => import('./trips.js'),
  visits: () => import('./visits.js'),
  encounters: () => import('./encounters.js'),
  density: () => import('./density.js'),
  series: () => import('./series.js'),
  run: () => import('./run.js'),
  view: () => import('./view.js'),
  call: () => import('./call.js'),
  mcp: () => import('./mcp.js'),
};

const EXAMPLES = `
Examples:
  tempoint summary positions.csv
  tempoint trips logs/ --by day --zone Europe/Oslo --csv
  tempoint series gauge.csv --every "1 day"
  tempoint view positions.csv -o map.html
  cat positions.csv | tempoint stops --json
  tempoint help visits

Exit codes: 0 done, 1 bad input or a file that cannot be read or written, 2 wrong usage, 70 a fault in tempoint.`;

const { version } = createRequire(import.meta.url)('../package.json');
const program = new Command('tempoint')
  .description('Values that change over time, and points that move')
  .version(version)
  .addHelpText('after', EXAMPLES)
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : ExitCode.Usage));

process.stdout.on('error', fail);
process.stderr.on('error', fail);

const named = process.argv[2];
const loaders = Object.hasOwn(COMMANDS, named) ? [COMMANDS[named]] : Object.values(COMMANDS);
for (const load of loaders) (await load()).register(program);

await program.parseAsync().catch(fail);
