import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('mcp')
    .summary("serve MobilityDB's functions to a language model")
    .description('Runs a Model Context Protocol server on standard input and output. It reads no files.')
    .option('--manifest', 'print a tool definition for each function as JSON, and exit')
    .addHelpText(
      'after',
      `
Examples:
  tempoint mcp --manifest > tools.json

  In the settings of an MCP client:
  { "mcpServers": { "tempoint": { "command": "npx", "args": ["--no", "tempoint", "mcp"] } } }`,
    )
    .action(async (flags: { manifest?: boolean }) => {
      // Loaded here, so that listing this command in the help does not load the SDK.
      if (flags.manifest) console.log(JSON.stringify((await import('../mcp/manifest.js')).manifest(), null, 2));
      else (await import('../mcp/server.js')).serve(program.version() as string);
    });
}
