// The public functions, methods and option names, read from the API report, which test/api holds to the declarations.
import { readFileSync } from 'node:fs';

/** Splits at the separators that stand outside all brackets. */
function split(text, separator) {
  const parts = [''];
  let depth = 0;
  for (const character of text.replaceAll('=>', '→')) {
    depth += '<({['.includes(character) - '>)}]'.includes(character);
    if (character === separator && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

function field(text) {
  const [, name, optional, type] = /^(?:readonly )?(\w+)(\??): (.*)$/.exec(text);
  return { name, isOptional: optional === '?', type };
}

function signature(line) {
  const head = split(line, ':')[0];
  const match = /^(static |function )?(\w+)(?:<(.*?)>)?\((.*)\)$/.exec(head);
  if (!match) return null;
  const [, kind, name, generics = '', list] = match;
  const bounds = new Map(split(generics, ',').map((one) => one.replace('const ', '').split(' extends ')));
  const parameters = split(list, ',')
    .map(field)
    .filter((one) => one.name !== 'this');
  for (const one of parameters) one.type = one.type.replace(/\w+/g, (word) => bounds.get(word) ?? word);
  return { name, isStatic: kind === 'static ', parameters };
}

const interfaces = new Map();

/** What an entry point offers, as `{ owner, name, isStatic, parameters }`. A function has no owner. */
export function signaturesOf(entryPoint) {
  const report = readFileSync(new URL(`../api/report/${entryPoint.replace('/', '-')}.txt`, import.meta.url), 'utf8');
  return report.split('\n\n').flatMap((paragraph) => {
    const lines = paragraph.trim().split(/\n */);
    const [, kind, owner] = /^(?:type-only )?(\w+) (\w+)/.exec(lines[0]);
    if (kind === 'interface') interfaces.set(owner, lines.filter((line) => /^[\w ]+\??: /.test(line)).map(field));
    if (kind === 'function') return lines.map(signature);
    return kind === 'class'
      ? lines
          .slice(1)
          .map(signature)
          .filter(Boolean)
          .map((one) => ({ ...one, owner }))
      : [];
  });
}

/** The fields of the interfaces and object literals that a type joins. */
export const fieldsOf = (type) =>
  split(type.replace(/^\((.*)\)$/, '$1'), '|')
    .flatMap((one) => split(one, '&'))
    .flatMap((one) =>
      one.startsWith('{')
        ? split(one.slice(1, -1), ';')
            .filter((text) => /^[\w ]+\??: /.test(text))
            .map(field)
        : (interfaces.get(/^\w*/.exec(one)[0]) ?? []),
    );
