// Which of a document's lists of records are read, and which array can be streamed.
import { isObject, type Json, parseLeniently } from './items.js';
import type { RecordList } from './records.js';

export const pathText = (path: readonly string[]): string => path.join('.');

/** The keys of a path such as `result.data[0].track`, `$.result.data` or `/result/data`. */
export const keysOfPath = (path: string): string[] =>
  path
    .replace(/^\$(?![^.[])/, '')
    .split(path.startsWith('/') ? '/' : /[.[\]]/)
    .filter((key) => key !== '' && key !== '*');

/** The member at the end of these keys, if there is one. */
export const dig = (value: unknown, ...keys: readonly string[]): unknown =>
  keys.reduce((inner, key) => (isObject(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined), value);

const sizeOf = ({ items }: RecordList): number =>
  items.length === 1 && Array.isArray(items[0].features) ? items[0].features.length : items.length;

/** If two lists have records with the same names, under paths that differ in one key: the place of that key. */
export function placeOfOwner(a: RecordList, b: RecordList): number {
  const differing = a.path.flatMap((key, place) => (key === b.path[place] ? [] : [place]));
  const namesOf = ({ items }: RecordList): string => Object.keys(items[0]).sort().join();
  return a.path.length === b.path.length && differing.length === 1 && namesOf(a) === namesOf(b) ? differing[0] : -1;
}

export interface Choice {
  /** `owner` is the key of a list that has others like it beside it, as in `{"bus 1": [...], "bus 2": [...]}`. */
  chosen: (RecordList & { owner?: string })[];
  others: RecordList[];
}

/** The path with the most timed records wins, unless `model` has been read already. */
export function chooseLists(lists: RecordList[], model?: RecordList): Choice {
  const sizes = new Map<string, number>();
  for (const list of lists) sizes.set(pathText(list.path), (sizes.get(pathText(list.path)) ?? 0) + sizeOf(list));
  const weight = (list: RecordList): number => (list.isTimed ? 2 ** 40 : 0) + (sizes.get(pathText(list.path)) ?? 0);
  const best = model ?? lists.reduce((a, b) => (weight(b) > weight(a) ? b : a));
  const place = lists.map((list) => placeOfOwner(best, list)).find((found) => found >= 0);
  const isChosen = (list: RecordList): boolean =>
    pathText(list.path) === pathText(best.path) || placeOfOwner(best, list) === place;
  return {
    chosen: lists.filter(isChosen).map((list) => (place === undefined ? list : { ...list, owner: list.path[place] })),
    others: lists.filter((list) => list.isTimed && !isChosen(list)),
  };
}

/** The object with which a file starts, closed where the text ends. Undefined if it is not the file's only value. */
export function outlineOf(text: string): Json | undefined {
  if (!/^\s*\{/.test(text)) return undefined;
  const open: string[] = [];
  let [end, closing] = [0, ''];
  for (let at = 0; at < text.length && open.length < 200; at++) {
    const mark = text[at];
    if (mark === '"') for (at++; at < text.length && text[at] !== '"';) at += text[at] === '\\' ? 2 : 1;
    else if (mark === '{' || mark === '[') open.push(mark === '{' ? '}' : ']');
    else if (mark === '}' || mark === ']') {
      open.pop();
      [end, closing] = [at + 1, open.reduce((all, bracket) => bracket + all, '')];
      if (open.length > 0) continue;
      if (text.slice(end).trim() !== '') return undefined;
    }
  }
  try {
    return parseLeniently(text.slice(0, end) + closing) as Json;
  } catch {
    return undefined;
  }
}

/** The start of a path, as far as its first array of objects, or as the features of a collection at its end. */
export function streamablePart(outline: Json, path: readonly string[]): string[] | undefined {
  const keys = [...path, 'features'];
  const length = keys.findIndex((_, last) => Array.isArray(dig(outline, ...keys.slice(0, last + 1)))) + 1;
  const array = dig(outline, ...keys.slice(0, length)) as unknown[];
  return length > 0 && array.every((item) => item === null || isObject(item)) && !/^\d+$/.test(keys[length] ?? '')
    ? keys.slice(0, length)
    : undefined;
}
