import { type CallToolResult, fromJsonSchema, McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { ANNOTATIONS } from './schemas.js';
import { TOOLS } from './tools.js';
import { runTool } from './worker.js';

const INSTRUCTIONS = `Computes with MobilityDB's temporal types. Find a function with search, see an example with describe, \
then use call or chain. A temporal value is written value@time: [a@t1, b@t2] is continuous, {a@t1, b@t2} has only its \
instants, and {[...], [...]} has gaps. Times without a zone are UTC. Use tgeogpoint for Point(longitude latitude): its \
distances are metres and its speeds metres a second. tgeompoint is planar, in the units of its coordinates.`;

async function answer(tool: string, input: unknown): Promise<CallToolResult> {
  const { text, isError } = await runTool(tool, input);
  const content = [{ type: 'text' as const, text }];
  return isError ? { isError, content } : { content, structuredContent: JSON.parse(text) };
}

function createServer(version: string): McpServer {
  const server = new McpServer({ name: 'tempoint', version }, { instructions: INSTRUCTIONS });
  for (const [name, tool] of Object.entries(TOOLS)) {
    const { title, description, input } = tool;
    const settings = { title, description, inputSchema: fromJsonSchema(input), annotations: ANNOTATIONS };
    server.registerTool(name, settings, (given) => answer(name, given));
  }
  return server;
}

/** Serves on standard input and output until the client closes them. */
export function serve(version: string): void {
  serveStdio(() => createServer(version), { onerror: ({ message }) => console.error(`tempoint: ${message}`) });
}
