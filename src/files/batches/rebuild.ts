// Puts the batches of some ids back into a table, from which they are built as those of a whole file are.
import { readTemporalBuffer } from '../../formats/buffer.js';
import { wrapFloat, wrapMeasure, wrapPoint } from '../../temporal/registry.js';
import { giveBuffer, takeInts } from '../collect/buffers.js';
import { Attribute } from '../collect/columns.js';
import { type Plan, planFor } from '../collect/plan.js';
import { Source } from '../collect/source.js';
import { FixTable, FLOAT_COLUMNS } from '../collect/table.js';
import { type AnyReadOptions, checkReadOptions } from '../options.js';
import type { Batch, Findings } from './scan.js';

interface PartPlan extends Pick<Findings, 'ids' | 'texts' | 'properties' | 'wholeTracks' | 'wholeSeries'> {
  firstSource: number;
  /** How many lines of its file come before it. */
  lineOffset: number;
}

/** It can be posted to another thread. */
export interface BatchPlan extends Plan {
  parts: Map<number, PartPlan>;
}

/** Fails where reading the input whole would. The findings are in the order of the input. */
export function planOf(findings: readonly Findings[], options?: AnyReadOptions): BatchPlan {
  const { subject } = findings[0];
  const parts = new Map<number, PartPlan>();
  let [sourceCount, lines] = [0, 0];
  for (const { part, continues, sources, ids, texts, properties, wholeTracks, wholeSeries } of findings) {
    if (continues) sourceCount--;
    else lines = 0;
    parts.set(part, { firstSource: sourceCount, lineOffset: lines, ids, texts, properties, wholeTracks, wholeSeries });
    sourceCount += sources.length;
    lines += sources[0].lines;
  }
  return { ...planFor(findings, checkReadOptions(options, subject), subject), parts };
}

function enterSource(table: FixTable, plan: Plan, index: number, firstRow: number): void {
  if (table.source.index === index && table.sources.length > 0) return;
  table.sources.push((table.source = new Source(table.options, index, firstRow, 0)));
  table.source.name = plan.sources[index].name;
}

/** `codes` has, for each id of the part, its code in the table plus one, or 0. */
function append(table: FixTable, plan: BatchPlan, { part, count, track, columns }: Batch, codes: Int32Array): void {
  const { ids, texts, firstSource, lineOffset } = plan.parts.get(part) as PartPlan;
  const first = table.reserve(count);
  const own = takeInts(count);
  for (let i = 0; i < count; i++) own[i] = (codes[track[i]] ||= table.ids.codeOf(ids[track[i]]) + 1) - 1;
  table.track.setRange(first, own);
  giveBuffer(own.buffer);
  table.line.setRange(first, columns.line.subarray(0, count) as Int32Array, lineOffset);
  for (let i = 0; i < (columns.source ? count : 1); i++)
    enterSource(table, plan, firstSource + (columns.source?.[i] || 0), first + i);

  for (const [key, all] of Object.entries(columns)) {
    const values = all.subarray(0, count) as Float64Array;
    const [, type, name] = /^(\w+):(.*)$/s.exec(key) ?? [];
    const attribute = table.attributes.get(name);
    if (FLOAT_COLUMNS.includes(key as 'x')) table[key as 'x'].setRange(first, values);
    else if (type === 'string') attribute?.putTexts(first, values, texts.get(name) ?? []);
    else attribute?.putNumbers(first, values, type as 'number' | 'boolean');
  }
}

/** Adds what the files hold of the table's ids besides rows. */
function addRest(table: FixTable, plan: BatchPlan, wanted: ReadonlySet<string>): void {
  for (const { ids, properties, wholeTracks, wholeSeries, firstSource } of plan.parts.values()) {
    for (const { source, id, name, values } of wholeSeries) {
      if (!wanted.has(id?.normalize() ?? '1')) continue;
      enterSource(table, plan, firstSource + source, table.count);
      table.source.wholeSeries.push({ id, name, values: wrapFloat(readTemporalBuffer(values)) });
    }
    for (const [code, values] of properties)
      if (wanted.has(ids[code])) table.setProperties(table.ids.codeOf(ids[code]), Object.entries(values));
    for (const [code, stored] of wholeTracks) {
      for (const { source, path, properties, measures } of wanted.has(ids[code]) ? stored : []) {
        enterSource(table, plan, firstSource + source, table.count);
        table.wholeTracks.set(table.ids.codeOf(ids[code]), {
          id: ids[code],
          path: wrapPoint(readTemporalBuffer(path)),
          properties,
          measures: Object.fromEntries(
            measures.map(([name, buffer]) => [name, wrapMeasure(readTemporalBuffer(buffer))]),
          ),
        });
      }
    }
  }
}

/** `ids` are those that are wanted, in order. It need only name those that the files hold as whole tracks. */
export function buildFromBatches<Built>(
  build: (table: FixTable, plan: Plan) => Built,
  batches: Iterable<Batch>,
  plan: BatchPlan,
  options: AnyReadOptions | undefined,
  ids: readonly string[] = [],
): Built {
  const table = new FixTable(checkReadOptions(options, plan.subject), plan.subject);
  table.sources.pop();
  table.isOneOfMany = true;
  for (const id of ids) table.ids.codeOf(id);
  for (const { name, type } of plan.attributes) table.attributes.set(name, Object.assign(new Attribute(), { type }));
  let [part, codes] = [NaN, new Int32Array()];
  for (const batch of batches) {
    if (batch.part !== part) [part, codes] = [batch.part, new Int32Array(plan.parts.get(batch.part)?.ids.length ?? 0)];
    if (batch.count > 0) append(table, plan, batch, codes);
  }
  addRest(table, plan, new Set(table.ids.texts));
  const built = build(table, plan);
  table.release(Infinity);
  return built;
}
