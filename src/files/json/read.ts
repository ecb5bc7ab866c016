// Reads JSON: features or plain records, at the top or at any depth.
import { describe, invalid, unsupported } from '../../../bindings/error.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { LenientDecoder } from '../input/text.js';
import { option } from '../options.js';
import { chooseLists, dig, keysOfPath, outlineOf, pathText, streamablePart } from './choice.js';
import { FeatureReader } from './features.js';
import { flatten } from './flatten.js';
import { isObject, type ItemHandler, type Json, JsonItems } from './items.js';
import { PointReader } from './points.js';
import { Fit, idsOf, isFeature, RecordFinder, type RecordList, withIds } from './records.js';

const GOOGLE_HISTORY =
  /^\s*\{[^[]*"(?:semanticSegments|rawSignals|timelineObjects|timelineEdits)"\s*:|^\s*\[\s*\{(?=[^]*"(?:start|end)Time")[^]*"(?:timelinePath|topCandidate)"/;
const FEATURES_FIRST = /^\s*\{[^[{]*"features"\s*:\s*\[/;

class DocumentReader implements ItemHandler {
  private readonly table: FixTable;
  private readonly finder: RecordFinder;
  private readonly points: PointReader;
  private readonly features: FeatureReader;
  /** The keys of the option `records`. */
  private readonly keys: string[] | undefined;
  /** The start of the file, and the list in it that is streamed. */
  private outline: Json | undefined;
  private model: RecordList | undefined;
  private outerIds: Json = {};
  private readonly otherPaths = new Set<string>();
  private hasItems = false;

  constructor(table: FixTable) {
    this.table = table;
    this.finder = new RecordFinder(table);
    this.points = new PointReader(table);
    this.features = new FeatureReader(table, this.points);
    const { records } = table.options;
    this.keys = records === undefined ? undefined : keysOfPath(records);
    table.honour('records');
  }

  /** The arrays to stream, by the start of the file. */
  plan(head: string): string[][] {
    const { keys } = this;
    const outline = (this.outline = keys === undefined && FEATURES_FIRST.test(head) ? undefined : outlineOf(head));
    const lists = outline && keys === undefined ? this.finder.listsIn(outline) : [];
    const [first] = lists.length > 0 ? chooseLists(lists).chosen : [];
    const path = keys ?? (first?.owner === undefined ? first?.path : undefined);
    const streamed = outline && path && streamablePart(outline, path);
    if (streamed) this.model = first;
    return streamed ? [streamed] : keys === undefined ? [['features']] : [];
  }

  wrapper(value: Json, line: number, list: readonly string[], isWhole: boolean): void {
    const parent = dig(value, ...list.slice(0, -1));
    if (list.at(-1) === 'features' && isObject(parent)) this.features.collection(parent);
    // The ids may stand after the list, where only the outline has seen them.
    const around = list.map((_, length) => dig(this.outline ?? value, ...list.slice(0, length))).filter(isObject);
    const isCollection = list.length === 1 && list[0] === 'features';
    this.outerIds = isCollection ? {} : around.reduce((ids, node) => withIds(ids, idsOf(node)), {});
    if (isWhole && this.model) this.readChoice(this.finder.listsIn(value), line, this.model);
  }

  item(value: Json, line: number, list: readonly string[] = []): void {
    const { finder, keys } = this;
    const ids = list.length > 0 ? this.outerIds : {};
    if (keys !== undefined && keys.length > list.length) {
      const found = finder.listsAt(value, keys.slice(list.length), ids);
      if (found.length === 0 && !this.hasItems) this.keepPaths(finder.listsIn(value, list));
      for (const { items, ids: inner } of found) for (const item of items) this.read(item, line, inner, true);
      return;
    }
    if ('$schema' in value) throw unsupported('The input is a JSON Schema, which describes files and holds no track');
    const lists = finder.listsIn(value, list, ids);
    if (lists.length > 0) this.readChoice(lists, line);
    else if (!this.isEmptyWrapper(value, list)) this.read(value, line, ids, list.length > 1);
  }

  /** Such as a vehicle without positions, among others that have some. */
  private isEmptyWrapper(value: Json, list: readonly string[]): boolean {
    const rest = this.model?.path.slice(list.length) ?? [];
    return list.length > 0 && rest.length > 0 && !isFeature(value) && this.finder.fitOf(value) !== Fit.Full;
  }

  private keepPaths(lists: RecordList[]): void {
    for (const { path } of lists) if (this.otherPaths.size < 5) this.otherPaths.add(describe(pathText(path)));
  }

  private readChoice(lists: RecordList[], line: number, model?: RecordList): void {
    const { chosen, others } = chooseLists(lists, model);
    this.keepPaths(others);
    for (const { items, ids, path, owner } of chosen)
      for (const item of items) this.read(item, line, ids, path.length > 1, owner);
  }

  /** A flat record near the top keeps its inner objects and its text as they are. */
  private read(item: Json, line: number, ids: Json, isDeep: boolean, owner?: string): void {
    const hasIds = Object.keys(ids).length > 0;
    const inherit = (values: Json): Json => (hasIds ? withIds(ids, values) : values);
    this.hasItems = true;
    if (isFeature(item)) return this.features.read(item, line, inherit, owner);
    const isFlat = !isDeep && this.table.subject === 'fixes' && this.finder.fitOf(item) === Fit.Full;
    const values = inherit(isFlat ? item : flatten(item, this.table));
    this.points.add({ values, position: undefined, line, owner, hasNumbersAsText: !isFlat });
  }

  end(): void {
    const { table, keys } = this;
    const others = [...this.otherPaths].join(', ');
    if (keys !== undefined && !this.hasItems && !Array.isArray(dig(this.outline, ...keys))) {
      const advice = others && `. Set ${option('records')} to ${others}`;
      throw invalid(`The JSON has no records at ${describe(table.options.records)}${advice}`);
    }
    if (keys === undefined && others)
      table.report.notes.add(`The records at ${others} are not read. Set ${option('records')} to read those`);
    this.points.flush();
    this.features.end();
  }
}

/** `hasPrefixes` is for a log with other text before each record. */
export async function jsonReader(table: FixTable, head: Uint8Array, hasPrefixes: boolean): Promise<FormatReader> {
  const text = new LenientDecoder().decode(head);
  if (table.options.records === undefined && GOOGLE_HISTORY.test(text.slice(0, 4096)))
    return (await import('../devices/google.js')).historyReader(table);
  table.format = 'geojson';
  const reader = new DocumentReader(table);
  return new JsonItems(table, reader, reader.plan(text), hasPrefixes);
}
