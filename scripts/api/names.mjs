// The table from MobilityDB's names to tempoint's, in docs/mobilitydb.md.
import { functions } from 'tempoint/catalog';

const MARK = '<!-- `npm run api` writes the rest from the catalog. -->';

const code = (names) => [...names].map((name) => `\`${name}\``).join(', ');
const byLetters = (a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1);

function groups(pairs) {
  const all = new Map();
  for (const [key, value] of pairs) all.set(key, (all.get(key) ?? new Set()).add(value));
  return all;
}

/** The page with all that follows the mark written anew. */
export function withTableOfNames(page) {
  if (!page.includes(MARK)) throw new Error(`The page lacks the line ${MARK}`);
  const methods = groups(
    functions().flatMap(({ name, aliases, method }) => [name, ...aliases].map((one) => [one, method])),
  );
  const names = [...methods.keys()].sort(byLetters);
  const isKept = (name) => [...methods.get(name)].every((method) => method.replace('()', '') === name);
  const rows = groups(names.filter((name) => !isKept(name)).map((name) => [code(methods.get(name)), name]));
  return `${page.split(MARK)[0]}${MARK}

### The same in both

${code(names.filter(isKept))}.

### Named otherwise

<!-- prettier-ignore -->
| MobilityDB | tempoint |
| --- | --- |
${Array.from(rows, ([ours, theirs]) => `| ${code(theirs)} | ${ours} |`).join('\n')}
`;
}
