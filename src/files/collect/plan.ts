// The decisions that need all of the input: the order of day and month, the space, and which columns are measures.
import { WGS84 } from '../../../bindings/columns.js';
import { describe, invalid, located } from '../../../bindings/error.js';
import { joinDateEvidence } from '../cells/date-order.js';
import { type AnyReadOptions, option, type Subject } from '../options.js';
import { checkOptionsApply } from './applies.js';
import type { Value, ValueType } from './columns.js';
import type { AttributeFindings, SourceFindings, TableFindings } from './findings.js';
import { Report } from './report.js';
import { type Placing, settleSpace, type Space } from './space.js';
import { joinSurveys } from './survey.js';
import type { FixTable } from './table.js';
import { inDegrees } from './survey.js';

export interface SourcePlan extends SourceFindings {
  isMonthFirst: boolean;
  /** Null for readings. */
  placing: Placing | null;
}

export interface AttributePlan extends Omit<AttributeFindings, 'firstValues'> {
  type: ValueType;
}

export interface Plan {
  subject: Subject;
  /** In the order in which the input first names them. */
  ids: string[];
  rows: number;
  space: Space;
  sources: SourcePlan[];
  attributes: AttributePlan[];
  watched: Map<string, boolean>;
}

/** Runs a step for one file, and names the file in an error if there are several. */
export const inSource = <T>({ name }: { name: string | undefined }, step: () => T): T =>
  name === undefined ? step() : located(name, step);

function joinRanges(first: SourceFindings, next: SourceFindings): SourceFindings {
  const report = new Report();
  report.merge(first.leftOut);
  report.merge(next.leftOut, first.lines);
  return {
    ...first,
    dates: inSource(first, () => joinDateEvidence(first.dates, next.dates)),
    survey: joinSurveys(first.survey, next.survey),
    lines: first.lines + next.lines,
    notes: [...first.notes, ...next.notes],
    encodingNote: first.encodingNote ?? next.encodingNote,
    leftOut: report.leftOut(),
  };
}

function settleSource(source: SourceFindings, options: AnyReadOptions, subject: Subject): SourcePlan {
  const { order, firstAmbiguous, twoDigitYears } = source.dates;
  if (order === undefined && firstAmbiguous !== undefined) {
    throw invalid(
      `No date shows whether the day or the month comes first, as in ${firstAmbiguous}. Set ${option('dateOrder')} to dmy or mdy`,
    );
  }
  const notes = new Set(source.notes);
  if (twoDigitYears && options.dateOrder === undefined)
    notes.add(`Dates are taken to end in a two-digit year. Set ${option('dateOrder')} to ymd if they start with it`);
  const placing = subject === 'fixes' ? settleSpace(source, options, notes) : null;
  if (source.encodingNote) notes.add(source.encodingNote);
  return { ...source, notes: [...notes], isMonthFirst: order === 'mdy', placing };
}

function commonSpace(sources: readonly SourcePlan[]): Space {
  const placed = sources.flatMap(({ name, placing, survey }) =>
    placing && survey.rows > 0 ? { name, ...placing.space } : [],
  );
  const [first = { name: undefined, srid: WGS84, geodetic: true }] = placed;
  const other = placed.find(({ srid }) => srid !== first.srid);
  if (other === undefined) return { srid: first.srid, geodetic: first.geodetic };
  const system = ({ srid }: Space): string => (srid === 0 ? 'a plane' : `SRID ${srid}`);
  throw invalid(
    `${describe(first.name)} is in ${system(first)}, but ${describe(other.name)} in ${system(other)}. Read them apart, or set ${option('srid')} if they are in one system`,
  );
}

function joinAttributes(parts: readonly TableFindings[]): AttributePlan[] {
  const joined = new Map<string, { plan: AttributePlan; firstValues: Map<string, Value> }>();
  for (const { attributes, ids } of parts) {
    for (const { firstValues, type, ...found } of attributes) {
      if (type === undefined) continue;
      const known = joined.get(found.name) ?? { plan: { ...found, type }, firstValues: new Map() };
      const { plan } = known;
      joined.set(found.name, known);
      if (plan.type !== type) plan.type = 'string';
      plan.isStep ||= found.isStep;
      plan.isMeasure ||= found.isMeasure;
      plan.changes ||= found.changes;
      firstValues.forEach((value, code) => {
        if (value === undefined || plan.changes || parts.length === 1) return;
        plan.changes = String(known.firstValues.get(ids[code]) ?? value) !== String(value);
        known.firstValues.set(ids[code], value);
      });
    }
  }
  const names = new Set(parts.flatMap(({ attributes }) => attributes.map(({ name }) => name)));
  return [...names].flatMap((name) => joined.get(name)?.plan ?? []);
}

export function planFor(parts: readonly TableFindings[], options: AnyReadOptions, subject: Subject): Plan {
  const found: SourceFindings[] = [];
  for (const { sources, continues } of parts) {
    sources.forEach((source, index) =>
      found.push(continues && index === 0 ? joinRanges(found.pop() as SourceFindings, source) : source),
    );
  }
  const sources = found.map((source) => inSource(source, () => settleSource(source, options, subject)));
  const columns = new Set(parts.flatMap(({ attributes }) => attributes.map(({ name }) => name)));
  checkOptionsApply(sources, columns, options);
  return {
    subject,
    ids: parts.length === 1 ? parts[0].ids : [...new Set(parts.flatMap(({ ids }) => ids))],
    rows: sources.reduce((rows, { survey }) => rows + survey.rows, 0),
    space: commonSpace(sources),
    sources,
    attributes: joinAttributes(parts),
    watched: new Map(parts.flatMap(({ watched }) => watched)),
  };
}

/** Makes the table's times and coordinates what the plan has decided them to be. */
export function applyPlan(table: FixTable, plan: Plan): void {
  const { time, x, y, z, segments, monthFirstShifts, clockShifts, monthFirstClockShifts } = table;
  table.sources.forEach(({ index, firstRow }, place) => {
    const { isMonthFirst, placing, columns } = plan.sources[index];
    const eachRow = (change: (row: number) => void): void => {
      for (let row = firstRow, end = table.sources[place + 1]?.firstRow ?? table.count; row < end; row++) change(row);
    };
    if (isMonthFirst && !monthFirstShifts.isEmpty) {
      const hasClockShifts = !clockShifts.isEmpty || !monthFirstClockShifts.isEmpty;
      eachRow((row) => {
        if (!monthFirstShifts.get(row)) return;
        time.set(row, time.get(row) + monthFirstShifts.get(row));
        if (hasClockShifts) clockShifts.set(row, monthFirstClockShifts.get(row));
      });
    }
    if (placing && placing.perDegree !== 1)
      for (const axis of [x, y]) eachRow((row) => axis.set(row, inDegrees(axis.get(row), placing.perDegree)));
    // Each file numbers its segments afresh.
    if (index > 0 && !segments.isEmpty) eachRow((row) => segments.set(row, segments.get(row) + index * 2 ** 32));
    const heights = columns === null ? table.attributes.get(table.options.z as string) : undefined;
    if (heights?.type === 'number') eachRow((row) => z.set(row, heights.get(row)));
  });
}
