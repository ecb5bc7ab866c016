import { describe, invalid, overLimit } from '../../../bindings/error.js';
import type { Track } from '../../tracks/track.js';
import { loadPatterns } from '../cells/patterns.js';
import { isMissing } from '../cells/numbers.js';
import { isTime, type TimeReader } from '../cells/times.js';
import type { LenientDecoder } from '../input/text.js';
import { type AnyReadOptions, option, type Subject } from '../options.js';
import { Attribute, isValue, type Value } from './columns.js';
import { Dictionary, IdDictionary } from './dictionary.js';
import { type Filter, filterOf } from './filter.js';
import { Column, IntColumn, LineColumn } from './pages.js';
import type { Report } from './report.js';
import { type FileFormat, type FoundColumns, Source } from './source.js';

export type { FileFormat, FoundColumns };

const MAX_ATTRIBUTES = 2000;
const MAX_ROWS = 2 ** 31 - 2 ** 20;

/** The track of a row that is left out. */
export const NO_TRACK = -1;

/** The columns of floats that every table has. */
export const FLOAT_COLUMNS = [
  'time',
  'x',
  'y',
  'z',
  'segments',
  'monthFirstShifts',
  'clockShifts',
  'monthFirstClockShifts',
] as const;

/** Consumes a file's bytes, and adds what it finds to a `FixTable`. */
export interface FormatReader {
  write(chunk: Uint8Array): void;
  end(): void;
}

/** Reads one input into a table. */
export type Fill = (table: FixTable) => Promise<void>;

/** Many rows at once. NaN, or a track of -1, is no value. */
export interface RowColumns {
  /** Codes of `ids`. */
  track: Int32Array;
  /** Microseconds since 1970. */
  time: Float64Array;
  /** Whether the times are what a clock in the option `zone` showed. */
  isLocal?: boolean;
  x?: Float64Array;
  y?: Float64Array;
  /** The line of the first row, which the others follow, unless `lines` has each. */
  firstLine: number;
  lines?: Int32Array;
}

/** What every reader fills: the fixes or readings of its files in the order they came, and what else is known. */
export class FixTable {
  readonly options: AnyReadOptions;
  readonly subject: Subject;
  readonly filter: Filter;
  readonly sources: Source[];
  /** The file that is being read. */
  source: Source;

  /** A track is known by the code of its id. */
  readonly ids = new IdDictionary();
  readonly segmentNames = new Dictionary();
  readonly properties = new Map<number, Record<string, unknown>>();

  /** Whether more tables follow this one, which can use its buffers. */
  isOneOfMany = false;

  count = 0;
  /** The rows before this one are part of the findings. */
  surveyed = 0;
  readonly track = new IntColumn();
  readonly line = new LineColumn();
  readonly time = new Column();
  readonly x = new Column();
  readonly y = new Column();
  readonly z = new Column();
  readonly segments = new Column();
  /** What the fields of these names in `TimeReader` said of each row's time. */
  readonly monthFirstShifts = new Column();
  readonly clockShifts = new Column();
  readonly monthFirstClockShifts = new Column();
  readonly attributes = new Map<string, Attribute>();
  /** The columns that may be a better id, and whether their names say so. They are stored even if not wanted. */
  readonly watched = new Map<string, boolean>();

  /** A reader calls this between chunks. Where the rows go on in batches, it takes them away. */
  flush: () => Promise<void> | void = () => undefined;

  constructor(options: AnyReadOptions, subject: Subject = 'fixes') {
    this.options = options;
    this.subject = subject;
    this.filter = filterOf(options);
    this.sources = [(this.source = new Source(options, 0, 0, 0))];
  }

  get report(): Report {
    return this.source.report;
  }

  get times(): TimeReader {
    return this.source.times;
  }

  get text(): LenientDecoder {
    return this.source.text;
  }

  get wholeTracks(): Map<number, Track> {
    return this.source.wholeTracks;
  }

  get srid(): number | undefined {
    return this.source.srid;
  }

  get format(): FileFormat {
    return this.source.format;
  }

  set format(format: FileFormat) {
    this.source.format = format;
  }

  get columns(): FoundColumns | null {
    return this.source.columns;
  }

  set columns(columns: FoundColumns | null) {
    this.source.columns = columns;
  }

  get encoding(): string | undefined {
    return this.source.encoding;
  }

  set encoding(encoding: string | undefined) {
    this.source.encoding = encoding;
  }

  /** How many rows the file that is being read has given. */
  get sourceCount(): number {
    return this.count - this.source.firstRow;
  }

  /** Goes on to another file. One that has given nothing is forgotten. */
  startSource(name: string | undefined): void {
    const { sources, report } = this;
    const said =
      this.sourceCount +
      this.wholeTracks.size +
      this.source.wholeSeries.length +
      report.notes.size +
      report.leftOut().length;
    if (said === 0) sources.pop();
    sources.push((this.source = new Source(this.options, sources.length, this.count, this.ids.texts.length)));
    this.source.name = name;
  }

  /** Adds a fix, whose time is the last that `times` has read or counts from it, and returns its row. */
  add(track: number, time: number, x: number, y: number, line: number): number {
    const row = this.addReading(track, time, line);
    this.x.set(row, x);
    this.y.set(row, y);
    return row;
  }

  /** The same for a row without a position. */
  addReading(track: number, time: number, line: number): number {
    const row = this.reserve(1);
    this.track.set(row, track);
    this.time.set(row, time);
    this.line.set(row, line);
    this.keepShifts(row);
    return row;
  }

  /** Adds rows, reports those that lack a part, and returns the first. Each has a place, even if it is left out. */
  addColumns({ track, time, isLocal, x, y, firstLine, lines }: RowColumns): number {
    const first = this.reserve(time.length);
    this.track.setRange(first, track);
    this.time.setRange(first, time);
    if (x && y) {
      this.x.setRange(first, x);
      this.y.setRange(first, y);
    }
    if (lines) this.line.setRange(first, lines.subarray(0, time.length));
    else this.line.set(first, firstLine, time.length);
    for (let i = 0; i < time.length; i++) {
      if (isTime(time[i]) && track[i] >= 0 && (!x || !y || (Number.isFinite(x[i]) && Number.isFinite(y[i])))) continue;
      const line = this.line.get(first + i);
      if (Number.isNaN(time[i])) this.report.leaveOut('no time', line);
      else if (!isTime(time[i])) this.report.leaveOut('unreadable time', line, time[i]);
      else if (track[i] < 0) this.report.leaveOut('no id', line);
      else
        this.report.leaveOut(
          Number.isNaN(x?.[i]) || Number.isNaN(y?.[i]) ? 'no position' : 'unreadable position',
          line,
        );
      this.track.set(first + i, NO_TRACK);
    }
    for (let i = 0; isLocal && this.options.zone !== undefined && i < time.length; i++) {
      if (!isTime(time[i])) continue;
      this.time.set(first + i, this.times.inZone(time[i]));
      this.keepShifts(first + i);
    }
    return first;
  }

  /** Makes room for rows whose columns the caller sets, and returns the first. */
  reserve(count: number): number {
    if (this.count + count > MAX_ROWS) throw overLimit(`The input has more than ${MAX_ROWS} rows`);
    return (this.count += count) - count;
  }

  /** Frees the rows before one, which nothing may read afterwards. */
  release(row: number): void {
    const floats = FLOAT_COLUMNS.map((name) => this[name]);
    for (const column of [this.track, this.line, ...floats, ...this.attributes.values()]) column.release(row);
  }

  private keepShifts(row: number): void {
    const { monthFirstShift, clockShift, monthFirstClockShift } = this.source.times;
    if (monthFirstShift !== 0) this.monthFirstShifts.set(row, monthFirstShift);
    if (clockShift !== 0) this.clockShifts.set(row, clockShift);
    if (monthFirstClockShift !== 0) this.monthFirstClockShifts.set(row, monthFirstClockShift);
  }

  leaveOutForTime(line: number, written: unknown): void {
    if (written == null || (typeof written === 'string' && isMissing(written))) this.report.leaveOut('no time', line);
    else this.report.leaveOut('unreadable time', line, written);
  }

  /** Whether the options let a column of this name be a measure or a property, or need it for something else. */
  wants(name: string): boolean {
    const { measures, properties, z, value } = this.options;
    if (this.watched.has(name)) return true;
    if (this.subject === 'readings') {
      const { readings } = this.source;
      if (readings) return readings.name === name || readings.values.includes(name);
      return value === undefined || [value].flat().includes(name);
    }
    return !measures || !properties || measures.includes(name) || properties.includes(name) || name === z;
  }

  /** Has a column stored, to see whether it tells tracks apart better than the id that was found. */
  watchAsId(name: string, isNamedAsId = true): void {
    if (this.options.id === undefined && this.subject === 'fixes' && !this.watched.has(name))
      this.watched.set(name, isNamedAsId);
  }

  /** Says that the reader follows these options, although the format has no columns. */
  honour(...names: (keyof AnyReadOptions)[]): void {
    for (const name of names) this.source.honoured.add(name);
  }

  /** The column of this name, or null if it is not wanted. */
  attribute(name: string): Attribute | null {
    let attribute = this.attributes.get(name);
    if (attribute !== undefined) return attribute;
    if (!this.wants(name)) return null;
    if (this.attributes.size === MAX_ATTRIBUTES) {
      const choice = this.subject === 'fixes' ? `${option('measures')} and ${option('properties')}` : option('value');
      throw overLimit(`The input has over ${MAX_ATTRIBUTES} columns. Choose some with ${choice}`);
    }
    this.attributes.set(name, (attribute = new Attribute()));
    if (this.source.readings?.values.includes(name))
      attribute.onText = (row, text) => this.report.leaveOut('unreadable value', this.line.get(row), text);
    return attribute;
  }

  /** Stores a value that the format says changes over time. Anything but a number, a boolean or text is none. */
  putMeasure(name: string, row: number, value: unknown, isStep = false): void {
    const attribute = row >= 0 && isValue(value) ? this.attribute(name) : null;
    if (attribute === null) return;
    attribute.isMeasure = true;
    attribute.isStep = isStep;
    attribute.put(row, value as Value);
  }

  /** Stores values that the format says are fixed. */
  setProperties(track: number, entries: [string, unknown][]): void {
    const wanted = entries.filter(([name]) => this.options.properties?.includes(name) ?? true);
    if (wanted.length > 0) this.properties.set(track, { ...this.properties.get(track), ...Object.fromEntries(wanted) });
  }

  /** Whether the options make everything one track. */
  get isOneTrack(): boolean {
    return Array.isArray(this.options.id) && this.options.id.length === 0;
  }

  /** The track of these cells of the id columns, or -1 if they are empty. Without such columns a file is one track. */
  trackNamed(cells: readonly string[]): number {
    if (cells.length === 0) return this.ids.codeOf((!this.isOneTrack && this.source.stem) || '1');
    return cells.every((cell) => cell === '') ? NO_TRACK : this.ids.codeOf(cells.join('/'));
  }

  /** A track of its own within the file, for formats in which two tracks may have the same name or none. */
  newTrack(name: string | undefined): number {
    if (this.isOneTrack) return this.trackNamed([]);
    const { stem, firstId, usesOfName } = this.source;
    const known = this.ids.texts.length;
    const wanted = (name || stem || String(known + 1)).normalize();
    for (let text = wanted; ;) {
      const track = this.ids.codeOf(text);
      if (!usesOfName.has(text) && (track >= known || track < firstId)) {
        usesOfName.set(text, 1);
        return track;
      }
      const uses = (usesOfName.get(wanted) ?? 1) + 1;
      usesOfName.set(wanted, uses);
      text = `${wanted} (${uses})`;
    }
  }

  /** Records the coordinate system that the file states. */
  stateSrid(srid: number): void {
    if (this.options.srid === undefined && this.srid !== undefined && this.srid !== srid) {
      throw invalid(`The input mixes SRID ${describe(this.srid)} and SRID ${describe(srid)}`);
    }
    this.source.srid = srid;
  }
}

/** An empty table, once all is loaded that reading into it needs. */
export async function openTable(...[options, subject]: ConstructorParameters<typeof FixTable>): Promise<FixTable> {
  if (options.timeFormat !== undefined) await loadPatterns();
  return new FixTable(options, subject);
}
