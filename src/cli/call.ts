import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { answer } from '../catalog/protocol.js';

const respond = (line: string): string => `${JSON.stringify(answer(line))}\n`;

/** Answers each chunk's whole lines at once, so that a pipe is quick and a dialogue does not wait. */
async function* answers(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = '';
  for await (const chunk of chunks) {
    const lines = chunk.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    if (lines.length > 0) yield lines.map(respond).join('');
  }
  if (unfinished.trim() !== '') yield respond(unfinished);
}

export function register(program: Command): void {
  program
    .command('call')
    .summary("call MobilityDB's functions by name, a JSON line each")
    .description('Reads {"fn", "args"} lines on standard input, and writes {"type", "value"} or {"error"} for each.')
    .addHelpText(
      'after',
      `\nExamples:\n  echo '{"fn":"duration","args":[["tstzspan","[2024-05-01, 2024-05-03]"]]}' | tempoint call`,
    )
    .action(() => pipeline(process.stdin.setEncoding('utf8'), answers, process.stdout, { end: false }));
}
