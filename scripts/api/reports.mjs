// The files that are generated from the built package. `npm run api` writes them, and a test compares them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { functions } from 'tempoint/catalog';
import { root } from '../build/freshness.mjs';
import { ALIASES, EXPORTS } from './exports.mjs';
import { referencePages } from './reference.mjs';
import { withTableOfNames } from './names.mjs';

const textOf = (lines) => `${lines.join('\n')}\n`;

const reportOfExports = (exports) =>
  exports.map(({ lines, members }) => textOf([...lines, ...members.flatMap((member) => member.lines)])).join('\n');

function reportOfShorthands() {
  const exported = new Set([...EXPORTS.values()].flat().map(({ name }) => name));
  return textOf(ALIASES.filter(({ name }) => !exported.has(name)).map(({ line }) => line));
}

function reportOfCommands() {
  const help = (...args) => execFileSync(process.execPath, [join(root, 'dist/cli.js'), ...args, '--help']).toString();
  const usage = (text) => textOf([/^Usage: (.*)/m.exec(text)[1], ...text.match(/^ {2}-\S+(?: \S+)*/gm).sort()]);
  const main = help();
  const commands = /^Commands:\n(.*?)\n\n/ms.exec(main)[1].match(/(?<=^ {2})(?!help )\w+/gm);
  return [main, ...commands.sort().map((command) => help(command))].map(usage).join('\n');
}

function reportOfCatalog() {
  const lines = functions().flatMap(({ name, aliases, overloads }) =>
    overloads.map(({ args, required, result }) => {
      const list = args.map((type, k) => (k < required ? type : `${type}?`));
      return `${[name, ...aliases].join(' | ')}(${list.join(', ')}): ${result}`;
    }),
  );
  return textOf(lines.sort());
}

/** The text of each file, by its path in the project. */
export function reports() {
  const guide = 'docs/mobilitydb.md';
  return [
    ...Array.from(EXPORTS, ([name, list]) => [`test/api/report/${name.replace('/', '-')}.txt`, reportOfExports(list)]),
    ['test/api/report/unexported-types.txt', reportOfShorthands()],
    ['test/api/report/commands.txt', reportOfCommands()],
    ['test/api/report/sql-functions.txt', reportOfCatalog()],
    ...referencePages(),
    [guide, withTableOfNames(readFileSync(join(root, guide), 'utf8'))],
  ];
}
