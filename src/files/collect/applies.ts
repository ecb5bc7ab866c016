// An option that names a part of a fix is followed by the reader of the format, or refused here.
import { describe, invalid } from '../../../bindings/error.js';
import { type AnyReadOptions, option } from '../options.js';
import type { SourceFindings } from './findings.js';
import { isTable } from './space.js';

type Test = (source: SourceFindings, options: AnyReadOptions, columns: ReadonlySet<string>) => boolean;

const hasWholes = (source: SourceFindings): boolean => source.wholeSrids.length > 0 || source.hasWholeSeries;
const hasNoWholeSeries: Test = ({ hasWholeSeries }) => !hasWholeSeries;
/** The lines of GeoJSON have their ids and times among their properties. */
const hasLines = (source: SourceFindings): boolean => /json$/.test(source.format) && !hasWholes(source);
const hasPosition: Test = ({ columns }) => (columns?.position.length ?? 0) > 0;

/** Whether the reading of a file has followed each option. */
const FOLLOWED: Partial<Record<keyof AnyReadOptions, Test>> = {
  id: (source, { id }) => !hasWholes(source) && (source.columns !== null || hasLines(source) || String(id) === ''),
  time: (source) => (source.columns?.time.length ?? 0) > 0 || hasLines(source),
  x: hasPosition,
  y: hasPosition,
  geometry: hasPosition,
  z: (source, { z }, columns) => source.columns !== null || (!hasWholes(source) && columns.has(z as string)),
  segment: (source) => source.columns !== null,
  step: (source) => source.columns?.position.length === 1,
  srid: (source, { srid }) => source.wholeSrids.every((stated) => stated === srid),
  name: (source, { name }) => source.readings !== null || name === false,
  headerRow: ({ format }) => format === 'csv' || format === 'xlsx',
  sheet: () => false,
  entry: () => false,
  records: () => false,
  date: () => false,
  interpolation: hasNoWholeSeries,
  maxGap: hasNoWholeSeries,
  missing: hasNoWholeSeries,
};

const OWNERS: Partial<Record<keyof AnyReadOptions, string>> = {
  headerRow: 'delimited text and workbooks',
  sheet: 'workbooks',
  entry: 'ZIP archives',
  records: 'JSON',
  date: 'NMEA logs',
};

function refusal(name: keyof AnyReadOptions, source: SourceFindings, options: AnyReadOptions): string {
  if (name in OWNERS) return `The input is ${source.format}, and ${option(name)} is for ${OWNERS[name]}`;
  if (name === 'srid') return `The input states SRID ${source.wholeSrids[0]}, which ${option(name)} cannot change`;
  if (source.hasWholeSeries) return `The input holds whole temporal values, which ${option(name)} cannot change`;
  if (name === 'step') return `The input has no lines that lack times, so ${option(name)} has no use`;
  if (name === 'time' && source.columns) return `The geometries carry their times, so ${option(name)} has no use`;
  if (name === 'z' && !hasWholes(source)) return `The input has no measure ${describe(options.z)} for ${option(name)}`;
  return `This ${source.format} input has no columns for ${option(name)} to choose from`;
}

/** Fails if a table lacks a column that the options ask for as a measure or a property. */
export function checkWantedColumns(options: AnyReadOptions, has: (name: string) => boolean): void {
  for (const name of ['measures', 'properties'] as const) {
    const missing = options[name]?.find((column) => !has(column));
    if (missing !== undefined) throw invalid(`There is no further column ${describe(missing)} for ${option(name)}`);
  }
}

/** An option that no file follows is an error. One that only some follow gets a note at the others. */
export function checkOptionsApply(
  sources: readonly SourceFindings[],
  columns: ReadonlySet<string>,
  options: AnyReadOptions,
): void {
  if (sources.every(({ format }) => isTable(format))) checkWantedColumns(options, (name) => columns.has(name));
  const filled = sources.filter((source) => source.survey.rows > 0 || hasWholes(source));
  for (const [name, isFollowed] of Object.entries(FOLLOWED) as [keyof AnyReadOptions, Test][]) {
    if (options[name] === undefined) continue;
    const deaf = filled.filter((source) => !source.honoured.includes(name) && !isFollowed(source, options, columns));
    if (deaf.length > 0 && deaf.length === filled.length) throw invalid(refusal(name, deaf[0], options));
    for (const source of deaf) source.notes.push(refusal(name, source, options));
  }
}
