// What each entry point exports, as the compiler sees it in the built declarations. A class lists its inherited members
// too, so that its base classes can change without a change in the report.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../build/freshness.mjs';

const { SymbolFlags, TypeFormatFlags } = ts;
const FORMAT = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entryPoints = Object.entries(exports)
  .filter(([, { types }]) => types)
  .map(([path, { types }]) => [`tempoint${path.slice(1)}`, join(root, types)]);

const program = ts.createProgram(
  entryPoints.map(([, file]) => file),
  { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [], stableTypeOrdering: true },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, ' ');
const byName = (a, b) => (a.name < b.name ? -1 : 1);
const isOurs = (node) => !program.isSourceFileDefaultLibrary(node.getSourceFile());
const has = (node, flag) => (ts.getCombinedModifierFlags(node) & flag) !== 0;
const isPublic = (node) => isOurs(node) && !has(node, ts.ModifierFlags.Private) && node.name?.text?.[0] !== '#';
const signature = (one) => checker.signatureToString(one, undefined, FORMAT).replace(/ \| undefined(?=[,)])/g, '');

function documentationOf(symbol) {
  const doc = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  const tags = symbol.getJsDocTags(checker).map(({ name, text }) => [name, ts.displayPartsToString(text)]);
  const textsOf = (tag) => [...new Set(tags.filter(([name]) => name === tag).map(([, text]) => text))];
  const parameters = textsOf('param').map((text) => text.replace(/^\w+/, '`$&`:'));
  return { hasDoc: doc !== '', doc: [doc, ...parameters].join('\n\n'), examples: textsOf('example') };
}

function linesOfMember(member) {
  const [node] = member.declarations;
  const type = checker.getTypeOfSymbol(member);
  const name = print(node.name) + (member.flags & SymbolFlags.Optional ? '?' : '');
  if (member.flags & SymbolFlags.Method) return type.getCallSignatures().map((one) => name + signature(one));
  const isFixed = has(node, ts.ModifierFlags.Readonly) || member.flags & SymbolFlags.GetAccessor;
  const text = checker.typeToString(type, undefined, FORMAT);
  return [`${isFixed ? 'readonly ' : ''}${name}: ${name.endsWith('?') ? text.replace(' | undefined', '') : text}`];
}

function membersOf(type, prefix = '') {
  const members = checker.getPropertiesOfType(type).filter(({ declarations }) => declarations?.every(isPublic));
  return members
    .map((member) => ({
      name: print(member.declarations[0].name),
      owner: member.declarations[0].parent.name?.text,
      ...documentationOf(member),
      lines: linesOfMember(member).map((line) => `  ${prefix}${line}`),
    }))
    .sort(byName);
}

function describe(symbol) {
  const { name, flags, declarations } = symbol;
  const [node] = declarations;
  if (!(flags & (SymbolFlags.Class | SymbolFlags.Interface))) {
    const lines = declarations.map((one) => print(one).replace(/^declare |;$/g, ''));
    return { name, ...documentationOf(symbol), lines, members: [] };
  }
  const isClass = (flags & SymbolFlags.Class) !== 0;
  const parameters = node.typeParameters ? `<${node.typeParameters.map(print).join(', ')}>` : '';
  const lines = [`${isClass ? 'class' : 'interface'} ${name}${parameters}`];
  const members = membersOf(checker.getDeclaredTypeOfSymbol(symbol));
  if (isClass) {
    lines.push(
      ...node.members
        .filter((one) => ts.isConstructorDeclaration(one) && isPublic(one))
        .map((one) => `  ${print(one).slice(0, -1)}`),
    );
    members.unshift(...membersOf(checker.getTypeOfSymbol(symbol), 'static '));
  }
  return { name, ...documentationOf(symbol), lines, members };
}

function describeExport(alias) {
  const described = describe(checker.getAliasedSymbol(alias));
  if (alias.declarations.some(ts.isTypeOnlyExportDeclaration)) {
    described.lines[0] = described.lines[0].replace(/^class/, 'type-only class');
  }
  return described;
}

const aliases = program
  .getSourceFiles()
  .filter(isOurs)
  .flatMap(({ statements }) => statements.filter(ts.isTypeAliasDeclaration));

/** Every type alias as `{ name, line }`, exported or not. A signature shows only its name. */
export const ALIASES = aliases.map((node) => ({ name: node.name.text, line: print(node).slice(0, -1) })).sort(byName);

/** For each entry point, its exports in order, with their `name`, `doc`, `examples`, `lines` and `members`. */
export const EXPORTS = new Map(
  entryPoints.map(([name, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    return [name, checker.getExportsOfModule(module).map(describeExport).sort(byName)];
  }),
);
