// Finds the lists of records or features in a JSON document, at any depth.
import { isNamed, plainName, rankOf } from '../cells/names.js';
import { isValue } from '../collect/columns.js';
import { Report } from '../collect/report.js';
import type { FixTable } from '../collect/table.js';
import { TIME_PARTS } from '../layouts/find-time.js';
import { productOf } from '../layouts/products.js';
import { type Context, indexOfColumn } from '../layouts/sample.js';
import { flatten } from './flatten.js';
import { isObject, type Json } from './items.js';

export interface RecordList {
  /** The keys that lead to it. Arrays on the way add none. */
  path: readonly string[];
  items: Json[];
  /** The ids of the objects around it. */
  ids: Json;
  isTimed: boolean;
  /** Whether the items are the objects of an array, as they stand. */
  isArray: boolean;
}

/** What the names of an object make of it. */
export const enum Fit {
  None,
  /** It has a position and no time. */
  Untimed,
  Full,
}

export const isFeature = ({ type, geometry, coordinates, temporalGeometry }: Json): boolean =>
  temporalGeometry !== undefined ||
  (isObject(geometry) && (type === 'Feature' || 'type' in geometry)) ||
  (typeof type === 'string' && (/^(?:Feature(?:Collection)?$|Moving[A-Z])/.test(type) || Array.isArray(coordinates)));

const isLabel = (name: string, value: unknown): boolean => isValue(value) && isNamed(name, 'id');

/** An object's own ids, or else the best of one of its members, such as `vehicle` or `identification`. */
export function idsOf(node: Json): Json {
  const own = Object.entries(node).filter(
    ([name, value]) => isLabel(name, value) || (name === 'name' && isValue(value)),
  );
  if (own.length > 0) return Object.fromEntries(own);
  const inner = Object.entries(node)
    .filter(([name]) => rankOf(name, 'id') < Infinity || /^(?:ident|meta|info|header|properties)/.test(plainName(name)))
    .flatMap(([, value]) =>
      isObject(value) ? Object.entries(value).filter(([name, member]) => isLabel(name, member)) : [],
    );
  return Object.fromEntries(inner.sort(([a], [b]) => rankOf(a, 'id') - rankOf(b, 'id')).slice(0, 1));
}

/** An inner id is the likelier, but a record's own `id` may only number it. */
export function withIds(ids: Json, record: Json): Json {
  const hidesId = 'id' in ids && 'id' in record && ids.id !== record.id;
  return { ...ids, ...(hidesId && { parent_id: ids.id }), ...record };
}

const rowsOf = (names: readonly string[], rows: readonly unknown[][]): Json[] =>
  rows.map((row) => Object.fromEntries(names.map((name, column) => [name, row[column]])));

/** The records of an object that holds a table: as names and rows, or as a list for each column. */
function tableIn(node: Json): Json[] | undefined {
  const members = Object.entries(node).map(([name, value]) => [name, isObject(value) ? value.data : value] as const);
  const arrays = members.filter(
    (member): member is [string, unknown[]] => Array.isArray(member[1]) && member[1].length > 0,
  );
  if (arrays.length === 0) return undefined;
  const known = productOf(Object.keys(node))?.rows;
  const names =
    known?.names ??
    arrays.find(([name]) => /^(?:col(?:umn)?(?:s|names)|fields|headers?|labels|keys)$/.test(plainName(name)))?.[1];
  const rows = arrays.find(
    ([name, value]) =>
      value.every(Array.isArray) && (known ? name === known.member : (value[0] as unknown[]).length === names?.length),
  );
  if (names && rows)
    return rowsOf(
      names.map((name) => String(isObject(name) ? name.name : name)),
      rows[1] as unknown[][],
    );
  const singular = (name: string): string => name.replace(/^((?:date)?time(?:stamp)?|date)s$/i, '$1');
  const times = arrays.find(([name, value]) => isNamed(singular(name), 'time') && isValue(value[0]))?.[1];
  const columns = arrays.filter(([, value]) => value.length === times?.length && !isObject(value[0]));
  if (columns.length < 2) return undefined;
  return times?.map((_, row) => Object.fromEntries(columns.map(([name, value]) => [singular(name), value[row]])));
}

export class RecordFinder {
  private readonly table: FixTable;
  /** For a look at an object that may not be read. */
  private readonly trial: Context;
  private readonly fits = new Map<string, Fit>();
  private last = { names: [] as string[], fit: Fit.None };

  constructor(table: FixTable) {
    this.table = table;
    this.trial = { options: table.options, report: new Report() };
  }

  private fitOfNames(names: string[]): Fit {
    const { subject, options } = this.table;
    const has = (given: unknown, test: (name: string) => boolean): boolean =>
      typeof given === 'string' ? indexOfColumn(names, given) >= 0 : names.some(test);
    const hasTime = has(
      [options.time].flat()[0],
      (name) => isNamed(name, 'time') || TIME_PARTS[0].test(plainName(name)),
    );
    if (subject === 'readings') return hasTime && names.length > 1 ? Fit.Full : Fit.None;
    const hasPosition =
      has(options.x, (name) => isNamed(name, 'longitude') || rankOf(name, 'x') < 2) &&
      has(options.y, (name) => isNamed(name, 'latitude') || rankOf(name, 'y') < 2);
    return hasPosition ? (hasTime ? Fit.Full : Fit.Untimed) : Fit.None;
  }

  /** By the members that are no arrays or objects. */
  fitOf(record: Json): Fit {
    const names = Object.keys(record).filter((name) => typeof record[name] !== 'object' || record[name] === null);
    const { last, fits } = this;
    if (names.length === last.names.length && names.every((name, i) => name === last.names[i])) return last.fit;
    const key = names.join();
    if (fits.size > 1000) fits.clear();
    if (!fits.has(key)) fits.set(key, this.fitOfNames(names));
    return (this.last = { names, fit: fits.get(key) as Fit }).fit;
  }

  private deepFitOf(record: Json): Fit {
    if (isFeature(record)) return Fit.Full;
    const fit = this.fitOf(record);
    return fit === Fit.Full ? fit : Math.max(fit, this.fitOf(flatten(record, this.trial)));
  }

  /** The lists in an object, or none if it is a record itself or has nothing. */
  listsIn(node: Json, path: readonly string[] = [], outerIds: Json = {}): RecordList[] {
    if (isFeature(node) || !Object.values(node).some((value) => typeof value === 'object' && value !== null)) return [];
    if (this.table.subject === 'fixes' && this.fitOf(node) === Fit.Full) return [];
    const lists = this.search(node, path, withIds(outerIds, idsOf(node)));
    return lists.some(({ isTimed }) => isTimed) || this.deepFitOf(node) === Fit.None ? lists : [];
  }

  private listOf(items: Json[], path: readonly string[], ids: Json, isArray: boolean): RecordList[] {
    const fit = Math.max(Fit.None, ...items.slice(0, 10).map((item) => this.deepFitOf(item)));
    return fit === Fit.None ? [] : [{ path, items, ids, isTimed: fit === Fit.Full, isArray }];
  }

  private search(node: Json, path: readonly string[], ids: Json): RecordList[] {
    const rows = this.listOf(tableIn(node) ?? [], path, ids, false);
    if (rows.length > 0) return rows;
    // Some databases give each record a key of its own.
    const values = Object.values(node);
    const keysOf = (value: unknown): string =>
      isObject(value) && this.fitOf(value) === Fit.Full ? Object.keys(value)[0] : '';
    if (values.length > 1 && values.every((value) => keysOf(value) !== ''))
      return this.listOf(values as Json[], path, ids, false);
    return Object.entries(node).flatMap(([key, value]) => this.listsOfMember(value, [...path, key], ids));
  }

  private listsOfMember(value: unknown, path: readonly string[], ids: Json): RecordList[] {
    if (isObject(value))
      return isFeature(value) && !Array.isArray(value.coordinates)
        ? this.listOf([value], path, ids, false)
        : this.listsIn(value, path, ids);
    const objects = Array.isArray(value) ? value.flat().filter(isObject) : [];
    const first = objects.slice(0, 10).flatMap((object) => this.listsIn(object, path, ids));
    const own = first.some(({ isTimed }) => isTimed)
      ? []
      : this.listOf(objects, path, ids, isObject((value as unknown[])?.[0]));
    return own.length > 0 ? own : [...first, ...objects.slice(10).flatMap((object) => this.listsIn(object, path, ids))];
  }

  /** The lists at the end of these keys. A number picks one item of an array. */
  listsAt(node: unknown, keys: readonly string[], ids: Json = {}): RecordList[] {
    const [key, ...rest] = keys;
    if (key === undefined) {
      const found = this.listsOfMember(node, [], ids);
      const items = [node].flat().filter(isObject);
      return found.length > 0 || items.length === 0 ? found : [{ path: [], items, ids, isTimed: true, isArray: true }];
    }
    if (Array.isArray(node))
      return /^\d+$/.test(key)
        ? this.listsAt(node[Number(key)], rest, ids)
        : node.flatMap((item) => this.listsAt(item, keys, ids));
    return isObject(node) && Object.hasOwn(node, key) ? this.listsAt(node[key], rest, withIds(ids, idsOf(node))) : [];
  }
}
