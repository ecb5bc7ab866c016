// Finds functions of the catalog by name or by what they do.
import { describe, type TempointError, unsupported } from '../../bindings/error.js';
import { type CatalogFunction, functions, type Overload } from '../catalog/index.js';
import { CODECS } from '../catalog/table.js';
import { canonicalType } from '../catalog/types.js';

/** The entries of the catalog by their name in lower case. Aliases lead to the same entries. */
const BY_NAME = new Map<string, CatalogFunction[]>();
for (const entry of functions()) {
  for (const name of [entry.name, ...entry.aliases]) {
    BY_NAME.set(name.toLowerCase(), [...(BY_NAME.get(name.toLowerCase()) ?? []), entry]);
  }
}

/** Each name once, as MobilityDB spells it. */
export const NAMES = [...new Set([...BY_NAME.values()].flat().map(({ name }) => name))];

export const isFunction = (name: string): boolean => BY_NAME.has(name.toLowerCase());

export function noSuchFunction(name: string): TempointError {
  const near = search(name.slice(0, 100)).slice(0, 5);
  const advice = near.length > 0 ? `Similar names: ${near.join(', ')}` : 'Find one with the search tool';
  return unsupported(`There is no function ${describe(name)}. ${advice}`);
}

export const TYPE_LIST = Object.keys(CODECS).join(', ');

/** The name that signatures use for a type. */
export function knownType(name: string): string {
  try {
    return canonicalType(name);
  } catch {
    throw unsupported(`There is no type ${describe(name)}. The types are ${TYPE_LIST}`);
  }
}

/** The entries of a name, with only the overloads that take or give `type`, if there is one. */
export function entriesOf(name: string, type?: string): CatalogFunction[] {
  const entries = BY_NAME.get(name.toLowerCase());
  if (entries === undefined) throw noSuchFunction(name);
  if (type === undefined) return entries;
  const wanted = knownType(type);
  const involves = ({ args, result }: Overload): boolean =>
    [...args, result].some((other) => other === wanted || other === `${wanted}[]`);
  return entries
    .map((entry) => ({ ...entry, overloads: entry.overloads.filter(involves) }))
    .filter(({ overloads }) => overloads.length > 0);
}

/** Such as `round(tfloat, decimals: integer?) -> tfloat`. */
export function signatureOf(name: string, { args, labels, required, result }: Overload): string {
  const parameters = args.map((type, k) => `${labels[k] ? `${labels[k]}: ` : ''}${type}${k < required ? '' : '?'}`);
  return `${name}(${parameters.join(', ')}) -> ${result}`;
}

export const docOf = (entries: readonly CatalogFunction[]): string =>
  [...new Set(entries.map(({ doc }) => doc))].join(' ');

const FILLERS = new Set('a an and by for from how in is it its of or that the to what which with'.split(' '));

function wordsOf(text: string): string[] {
  const spaced = text.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return (spaced.match(/[a-z0-9]+/g) ?? []).filter((word) => !FILLERS.has(word));
}

/** Words match when they share a stem, as "simplified" and "simplify" do. */
function areAlike(a: string, b: string): boolean {
  const stem = Math.max(4, Math.min(a.length, b.length) - 1);
  return a.slice(0, stem) === b.slice(0, stem);
}

const NAME_WEIGHT = 3;

const INDEX = NAMES.map((name) => {
  const entries = entriesOf(name);
  const names = [name, ...entries.flatMap(({ aliases, method }) => [...aliases, method])];
  const spellings = names.map((other) => other.toLowerCase());
  return { name, spellings, inName: [...new Set(wordsOf(names.join(' ')))], inDoc: wordsOf(docOf(entries)) };
});

/** The names that fit a query, the best first. A rare word counts for more than a common one. */
export function search(query: string, type?: string): string[] {
  const pool = INDEX.filter(({ name }) => entriesOf(name, type).length > 0);
  if (query.trim() === '') return pool.map(({ name }) => name);
  const whole = query.trim().toLowerCase();
  const scores = pool.map(({ name, spellings }): number =>
    name.toLowerCase() === whole ? 2000 : spellings.includes(whole) ? 1000 : 0,
  );
  for (const word of new Set(wordsOf(query))) {
    const has = (words: string[]): boolean => words.some((other) => areAlike(word, other));
    const weights = pool.map(({ inName, inDoc }) => (has(inName) ? 1 + NAME_WEIGHT / inName.length : 0) + +has(inDoc));
    const rarity = Math.log(1 + pool.length / (1 + weights.filter(Boolean).length));
    weights.forEach((weight, k) => (scores[k] += weight * rarity));
  }
  return [...pool.keys()]
    .filter((k) => scores[k] > 0)
    .sort((a, b) => scores[b] - scores[a])
    .map((k) => pool[k].name);
}
