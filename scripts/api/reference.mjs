// The pages of docs/api, from the TSDoc: one for each entry point, and one for each class.
import { EXPORTS } from './exports.mjs';

export const FOLDER = 'docs/api';

const NOTICE = '<!-- `npm run api` writes this page from the TSDoc. -->';

const pageOfEntry = (entryPoint) => `${entryPoint.replace('/', '-')}.md`;
const firstSentence = (text) => text.replace(/\s+/g, ' ').replace(/(?<=\.) [A-Z`].*/, '');
const cell = (text) => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');
const page = (title, parts) => `${[`# ${title}`, NOTICE, ...parts.filter(Boolean)].join('\n\n')}\n`;
const table = (head, rows) => [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

/** Only blocks marked `ts` are run by the tests, which a signature cannot be. */
const signatures = (lines) => ['```typescript', ...lines.map((line) => line.trim()), '```'].join('\n');

const section = (heading, { lines, doc, examples }) =>
  [heading, signatures(lines), doc, ...examples].filter(Boolean).join('\n\n');

const isClass = ({ lines }) => /^(type-only )?class /.test(lines[0]);
const isType = ({ lines }) => /^(type|interface) /.test(lines[0]);

function sectionOfType(type) {
  const rows = type.members.map(({ lines, doc }) => [`\`${cell(lines.join('; ').trim())}\``, cell(doc)]);
  if (rows.length === 0) return section(`### ${type.name}`, type);
  return [`### ${type.name}`, type.doc, table(['Member', 'Meaning'], rows), ...type.examples].join('\n\n');
}

function pageOfClass(entryPoint, self, classes) {
  const hasPage = (name) => name !== self.name && classes.some((other) => other.name === name);
  const base = self.members.map(({ owner }) => owner).find(hasPage);
  const own = self.members.filter(({ owner }) => !hasPage(owner));
  const origins = (one) => one.members.map(({ owner, name }) => `${owner}.${name}`).join();
  const twin = classes.find((other) => origins(other) === origins(self));
  const intro = [`From [\`${entryPoint}\`](${pageOfEntry(entryPoint)}). ${self.doc}`, ...self.examples];
  if (twin !== self) return page(self.name, [...intro, `It has the members of [${twin.name}](${twin.name}.md).`]);
  return page(self.name, [
    ...intro,
    base && `It also has the members of [${base}](${base}.md).`,
    self.lines.length > 1 && signatures(self.lines.slice(1)),
    ...own.map((member) =>
      section(`## ${member.lines[0].includes('static ') ? `${self.name}.` : ''}${member.name}`, member),
    ),
  ]);
}

function pagesOfEntry(entryPoint, exports) {
  const classes = exports.filter(isClass);
  const types = exports.filter(isType);
  const functions = exports.filter((one) => !isClass(one) && !isType(one));
  const rows = classes.map(({ name, doc }) => [`[${name}](${name}.md)`, cell(firstSentence(doc))]);
  const overview = page(entryPoint, [
    rows.length > 0 && `## Classes\n\n${table(['Class', 'What it is'], rows)}`,
    functions.length > 0 && '## Functions',
    ...functions.map((one) => section(`### ${one.name}`, one)),
    types.length > 0 && '## Types',
    ...types.map(sectionOfType),
  ]);
  return [
    [pageOfEntry(entryPoint), overview],
    ...classes.map((one) => [`${one.name}.md`, pageOfClass(entryPoint, one, classes)]),
  ];
}

/** The text of each page, by its path in the project. */
export function referencePages() {
  const link = (name, file) => `[${name}](${file})`;
  const rows = Array.from(EXPORTS, ([entryPoint, exports]) => [
    link(`\`${entryPoint}\``, pageOfEntry(entryPoint)),
    exports
      .filter(isClass)
      .map(({ name }) => link(name, `${name}.md`))
      .join(', '),
  ]);
  const pages = [...EXPORTS].flatMap(([entryPoint, exports]) => pagesOfEntry(entryPoint, exports));
  return [['README.md', page('API reference', [table(['Entry point', 'Classes'], rows)])], ...pages].map(
    ([name, text]) => [`${FOLDER}/${name}`, text],
  );
}
