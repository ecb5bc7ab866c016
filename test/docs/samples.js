// The `ts` code blocks of the README and the docs, as modules that check the values in their comments.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const PAGES = ['README.md', ...readdirSync(`${root}docs`, { recursive: true }).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md'),
);

/** Blank lines in front of each sample make its line numbers those of its page. */
export const SAMPLES = PAGES.flatMap((page) => {
  const text = readFileSync(root + page, 'utf8');
  return Array.from(text.matchAll(/^```ts\n(.*?)^```$/gms), (match) => {
    const line = text.slice(0, match.index).split('\n').length;
    return { page, name: `${page.replace(/\W/g, '-')}-${line}`, code: '\n'.repeat(line) + match[1] };
  });
});

function isLiteral(node) {
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isLiteral);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every((one) => one.initializer && isLiteral(one.initializer));
  return ts.isStringLiteral(node) || /^(-?\d+(\.\d+)?|true|false|null)$/.test(node.getText());
}

/** The values that a comment such as `3` or `1, 40: the reason` states, as code. Null for one in words. */
function statedIn(comment) {
  for (const text of [comment, comment.replace(/: [^:]*$/, '')]) {
    const { parseDiagnostics, statements } = ts.createSourceFile('', `[${text}]`, ts.ScriptTarget.Latest, true);
    if (parseDiagnostics.length > 0 || statements.length > 1 || !isLiteral(statements[0].expression)) continue;
    return `[${text}]`.replace(/'[^']*'|(-?\d+(?:\.\d+)?)/g, (token, number) =>
      number ? `new Shown('${number}')` : token,
    );
  }
  return null;
}

/** The sample as JavaScript, in which `value; // 3` and `console.log(value); // 3` are assertions. */
export function withChecks({ page, code }) {
  const source = ts.createSourceFile('', code, ts.ScriptTarget.Latest, true);
  const edits = [];
  (function visit(node) {
    const comment = ts.isExpressionStatement(node) && /^ \/\/ (.*)/.exec(code.slice(node.end));
    const stated = comment && statedIn(comment[1]);
    if (!stated) return void ts.forEachChild(node, visit);
    const values = node.getText().replace(/^console\.log\((.*)\);$|^(.*);$/s, '$1$2');
    const line = source.getLineAndCharacterOfPosition(node.end).line + 1;
    edits.unshift([node.getStart(), node.end, `assertShown([${values}], ${stated}, '${page}:${line}');`]);
  })(source);
  const checked = edits.reduce((text, [start, end, check]) => text.slice(0, start) + check + text.slice(end), code);
  const head = `import { assertShown, Shown } from '${new URL('shown.js', import.meta.url)}';`;
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  return ts.transpileModule(head + checked, { compilerOptions }).outputText;
}
