// Expands the signatures of entry.ts into overloads.
import type { Overload } from './entry.js';
import { FAMILIES, relatedType } from './families.js';

const FAMILY = /\b([A-Z]\w*)(?:\.(\w+))?/g;
const MISSING = '!';

/** Every way to take one item of each list. */
function product<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}

function membersOf(family: string): readonly string[] {
  const members = FAMILIES[family];
  if (!members) throw new TypeError(`The catalog names a missing family, ${family}`);
  return members;
}

function withFamiliesBound(signature: string): string[] {
  const families = [...new Set(Array.from(signature.matchAll(FAMILY), (match) => match[1]))];
  return product(families.map(membersOf)).map((members) =>
    signature.replace(FAMILY, (_, family: string, relation?: string) => {
      const type = members[families.indexOf(family)];
      return relation ? (relatedType(type, relation) ?? MISSING) : type;
    }),
  );
}

function withChoicesMade(signature: string): Overload[] {
  const [list, result] = signature.replaceAll(' ', '').split('->');
  const parameters = list ? list.split(',') : [];
  const labels = parameters.map((parameter) => /^(\w+):/.exec(parameter)?.[1] ?? null);
  const required = parameters.filter((parameter) => !parameter.endsWith('?')).length;
  const choices = parameters.map((parameter) => parameter.replace(/^\w+:|\?$/g, '').split('|'));
  return product(choices).map((args) => ({ args, labels, required, result }));
}

/** Overloads that would need a type that does not exist, such as the span of a ttext, are left out. */
export function overloadsOf(signatures: readonly string[]): Overload[] {
  const overloads = signatures.flatMap(withFamiliesBound).flatMap(withChoicesMade);
  const distinct = new Map(overloads.map((overload) => [overload.args.join(), overload]));
  return [...distinct.values()].filter(({ args, result }) => !(args.join() + result).includes(MISSING));
}
