#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { TempointError } from '../../bindings/error.js';

/** A command's file, and so its dependencies, load only when it runs or when help lists it. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  // One line for each command, in the order of the help.
  call: () => import('./call.js'),
};

const { version } = createRequire(import.meta.url)('../package.json');
const program = new Command('tempoint')
  .description('Values that change over time, and points that move')
  .version(version)
  .showHelpAfterError('Add --help for the usage.');

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

const named = process.argv[2];
const loaders = Object.hasOwn(COMMANDS, named) ? [COMMANDS[named]] : Object.values(COMMANDS);
for (const load of loaders) (await load()).register(program);

try {
  await program.parseAsync();
} catch (error) {
  // Bad input and the system's refusals need no stack trace.
  if (!(error instanceof TempointError || (error instanceof Error && 'syscall' in error))) throw error;
  console.error(`tempoint: ${error.message}`);
  process.exitCode = 1;
}
