// What decides how a file is read, as plain data that is small beside the rows.
import { describe } from '../../../bindings/error.js';
import type { DateEvidence } from '../cells/date-order.js';
import { type AnyReadOptions, option } from '../options.js';
import type { Attribute, Value, ValueType } from './columns.js';
import { nextPage } from './pages.js';
import type { Omission } from './report.js';
import type { FileFormat, FoundColumns, ReadingColumns, Source } from './source.js';
import { isDegrees } from './space.js';
import { addToSurvey, NO_LONGITUDE, scaleOf, type Survey } from './survey.js';
import type { FixTable } from './table.js';

export interface SourceFindings {
  name: string | undefined;
  format: FileFormat;
  columns: FoundColumns | null;
  readings: ReadingColumns | null;
  srid: number | undefined;
  dates: DateEvidence;
  survey: Survey;
  /** The coordinate system of each whole track. */
  wholeSrids: number[];
  hasWholeSeries: boolean;
  honoured: (keyof AnyReadOptions)[];
  lines: number;
  notes: string[];
  encodingNote: string | undefined;
  leftOut: Omission[];
}

export interface AttributeFindings {
  name: string;
  /** Undefined if it has no value. */
  type: ValueType | undefined;
  isStep: boolean;
  isMeasure: boolean;
  changes: boolean;
  /** By the code of the id, while it does not change. */
  firstValues: (Value | undefined)[];
}

export interface TableFindings {
  sources: SourceFindings[];
  /** Whether the first source is more of the file that the findings before these ended in. */
  continues: boolean;
  ids: string[];
  attributes: AttributeFindings[];
  watched: [name: string, isNamedAsId: boolean][];
}

function lookForChanges(
  attribute: Attribute,
  values: Float64Array,
  tracks: Int32Array,
  isUsed: (i: number) => boolean,
): void {
  const { firstValues } = attribute;
  for (let i = 0; i < values.length && !attribute.changes; i++) {
    if (tracks[i] < 0 || Number.isNaN(values[i])) continue;
    const first = firstValues.get(tracks[i]);
    if (first === values[i] || !isUsed(i)) continue;
    if (Number.isNaN(first)) firstValues.set(tracks[i], values[i]);
    else attribute.changes = true;
  }
}

/** `first` and `end` lie in one page and one source. */
function surveyRun(table: FixTable, source: Source, first: number, end: number): void {
  const tracks = table.track.run(first, end) as Int32Array;
  const [x, y] = [table.x.run(first, end), table.y.run(first, end)];
  if (table.subject === 'readings' || !x || !y) {
    source.survey.rows += tracks.reduce((rows, track) => rows + +(track >= 0), 0);
    return;
  }
  const perDegree = scaleOf(source.columns?.position)?.perDegree;
  addToSurvey(source.survey, tracks, x, y, perDegree);
  const inDegrees = perDegree === undefined && isDegrees(table.options.srid ?? source.srid);
  const isUsed = (i: number): boolean => !inDegrees || (Math.abs(y[i]) <= 90 && x[i] !== NO_LONGITUDE);
  for (const attribute of table.attributes.values()) {
    const values = attribute.changes || attribute.isMeasure ? undefined : attribute.run(first, end);
    if (values) lookForChanges(attribute, values, tracks, isUsed);
  }
}

/** Takes the rows before `end` into the findings. */
export function surveyRows(table: FixTable, end: number): void {
  table.sources.forEach((source, index) => {
    const last = Math.min(end, table.sources[index + 1]?.firstRow ?? end);
    for (let row = Math.max(table.surveyed, source.firstRow); row < last; row = nextPage(row))
      surveyRun(table, source, row, Math.min(last, nextPage(row)));
  });
  table.surveyed = end;
}

function sourceFindings(source: Source): SourceFindings {
  const { name, format, columns, readings, srid, survey, lines, report, text } = source;
  const isGuessed = text.firstLegacy !== undefined && !/1252|latin|8859/i.test(source.encoding ?? '');
  return {
    ...{ name, format, columns, readings, srid, survey, lines },
    dates: source.times.evidence(),
    wholeSrids: [...source.wholeTracks.values()].map(({ path }) => path.block.srid),
    hasWholeSeries: source.wholeSeries.length > 0,
    honoured: [...source.honoured],
    notes: [...report.notes],
    encodingNote: isGuessed
      ? `Some text is not UTF-8, and is read as Windows-1252 (${describe(text.firstLegacy)}). Set ${option('encoding')} if it is not`
      : undefined,
    leftOut: report.leftOut(),
  };
}

export function findingsOf(table: FixTable): TableFindings {
  surveyRows(table, table.count);
  const ids = table.ids.texts;
  const attributes = [...table.attributes].map(([name, attribute]) => {
    const { type, isStep, isMeasure, changes } = attribute;
    const stored = changes ? undefined : attribute.firstValues.slice(0, ids.length);
    const firstValues = Array.from(stored ?? [], (value) =>
      Number.isNaN(value) ? undefined : attribute.decode(value),
    );
    return { name, type, isStep, isMeasure, changes, firstValues };
  });
  return { sources: table.sources.map(sourceFindings), continues: false, ids, attributes, watched: [...table.watched] };
}
