import { type CallToolResult, fromJsonSchema, McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { overLimit, TempointError } from '../../bindings/error.js';
import { ANNOTATIONS } from './schemas.js';
import { type Tool, TOOLS } from './tools.js';

/** A longer answer would crowd out the rest of a model's context. */
const MAX_ANSWER_LENGTH = 200_000;

const INSTRUCTIONS = `Computes with MobilityDB's temporal types. Find a function with search, see an example with describe, \
then use call or chain. A temporal value is written value@time: [a@t1, b@t2] is continuous, {a@t1, b@t2} has only its \
instants, and {[...], [...]} has gaps. Times without a zone are UTC. Use tgeogpoint for Point(longitude latitude): its \
distances are metres and its speeds metres a second. tgeompoint is planar, in the units of its coordinates.`;

function answer({ run }: Tool, input: unknown): CallToolResult {
  try {
    const result = run(input as never);
    const text = JSON.stringify(result);
    if (text.length > MAX_ANSWER_LENGTH) {
      throw overLimit(
        `The result has ${text.length} characters, and at most ${MAX_ANSWER_LENGTH} are sent. ` +
          'Ask for less, or reduce it in a chain, such as with atTime, tsample or numInstants',
      );
    }
    return { content: [{ type: 'text', text }], structuredContent: result as Record<string, unknown> };
  } catch (error) {
    if (!(error instanceof TempointError)) throw error;
    return { isError: true, content: [{ type: 'text', text: `${error.code}: ${error.message}` }] };
  }
}

function createServer(version: string): McpServer {
  const server = new McpServer({ name: 'tempoint', version }, { instructions: INSTRUCTIONS });
  for (const [name, tool] of Object.entries(TOOLS)) {
    const { title, description, input } = tool;
    const settings = { title, description, inputSchema: fromJsonSchema(input), annotations: ANNOTATIONS };
    server.registerTool(name, settings, (given) => answer(tool, given));
  }
  return server;
}

/** Serves on standard input and output until the client closes them. */
export function serve(version: string): void {
  serveStdio(() => createServer(version), { onerror: ({ message }) => console.error(`tempoint: ${message}`) });
}
