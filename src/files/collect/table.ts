import { describe, invalid, overLimit } from '../../../bindings/error.js';
import type { Track } from '../../tracks/track.js';
import { isMissing } from '../cells/numbers.js';
import { TimeReader } from '../cells/times.js';
import { LenientDecoder } from '../input/text.js';
import { option, type ReadTracksOptions } from '../options.js';
import { Attribute, Column, isValue, PAGE_BITS, PAGE_MASK, type Value } from './columns.js';
import { Dictionary } from './dictionary.js';
import { Report } from './report.js';

const MAX_ATTRIBUTES = 2000;
const MAX_ROWS = 2 ** 29;

/** A fix is 32 adjacent bytes, so that fetching one from a file of interleaved tracks misses the cache once. */
export const enum Slot {
  Time,
  X,
  Y,
  Floats = 4,
  Track = 6,
  Line,
  Ints,
}

/** The kinds of file that `readTracks` tells apart. */
export type FileFormat = 'csv' | 'moving-features-csv' | 'gpx' | 'geojson' | 'mfjson';

/** The names of the columns that were taken for each part of a fix. */
export interface FoundColumns {
  /** Those that tell tracks apart. None if the file is one track. */
  id: string[];
  /** One column, or those that hold the parts of a time. */
  time: string[];
  /** x, y and maybe z, or one column of geometries. */
  position: string[];
}

/** Consumes a file's bytes, and adds what it finds to a `FixTable`. */
export interface FormatReader {
  write(chunk: Uint8Array): void;
  end(): void;
}

/** What every reader fills: the fixes of a file in the order they came, and what else is known of it. */
export class FixTable {
  readonly options: ReadTracksOptions;
  readonly report: Report;
  readonly times: TimeReader;
  readonly text = new LenientDecoder();
  format: FileFormat = 'csv';
  columns: FoundColumns | null = null;
  /** What the file says of its coordinates. Undefined leaves it to their range. */
  srid: number | undefined;

  /** A track is known by the code of its id. */
  readonly ids = new Dictionary();
  readonly properties = new Map<number, Record<string, unknown>>();
  /** Tracks that the file holds as whole temporal values. */
  readonly wholeTracks = new Map<number, Track>();

  count = 0;
  readonly floats: Float64Array[] = [];
  readonly ints: Int32Array[] = [];
  readonly z = new Column();
  readonly segments = new Column();
  readonly monthFirstShifts = new Column();
  readonly attributes = new Map<string, Attribute>();

  private readonly repeatsOfName = new Map<string, number>();

  constructor(options: ReadTracksOptions) {
    this.options = options;
    this.report = new Report(options.strict ?? false);
    this.times = new TimeReader(options);
  }

  /** Adds a fix, whose time is the last that `times` has read or counts from it, and returns its row. */
  add(track: number, time: number, x: number, y: number, line: number): number {
    const row = this.count++;
    const index = row & PAGE_MASK;
    if (index === 0) this.addPage();
    const floats = this.floats[row >>> PAGE_BITS];
    const ints = this.ints[row >>> PAGE_BITS];
    floats[index * Slot.Floats + Slot.Time] = time;
    floats[index * Slot.Floats + Slot.X] = x;
    floats[index * Slot.Floats + Slot.Y] = y;
    ints[index * Slot.Ints + Slot.Track] = track;
    ints[index * Slot.Ints + Slot.Line] = line;
    if (this.times.monthFirstShift !== 0) this.monthFirstShifts.set(row, this.times.monthFirstShift);
    return row;
  }

  leaveOutForTime(line: number, written: unknown): void {
    if (written == null || (typeof written === 'string' && isMissing(written))) this.report.leaveOut('no time', line);
    else this.report.leaveOut('unreadable time', line, written);
  }

  private addPage(): void {
    if (this.count > MAX_ROWS) throw overLimit(`The input has more than ${MAX_ROWS} fixes`);
    const page = new Float64Array(Slot.Floats << PAGE_BITS);
    this.floats.push(page);
    this.ints.push(new Int32Array(page.buffer));
  }

  float(row: number, slot: Slot): number {
    return this.floats[row >>> PAGE_BITS][(row & PAGE_MASK) * Slot.Floats + slot];
  }

  setFloat(row: number, slot: Slot, value: number): void {
    this.floats[row >>> PAGE_BITS][(row & PAGE_MASK) * Slot.Floats + slot] = value;
  }

  int(row: number, slot: Slot): number {
    return this.ints[row >>> PAGE_BITS][(row & PAGE_MASK) * Slot.Ints + slot];
  }

  setInt(row: number, slot: Slot, value: number): void {
    this.ints[row >>> PAGE_BITS][(row & PAGE_MASK) * Slot.Ints + slot] = value;
  }

  /** Whether the options let a column of this name be a measure or a property. */
  wants(name: string): boolean {
    const { measures, properties } = this.options;
    return !measures || !properties || measures.includes(name) || properties.includes(name);
  }

  /** The column of this name, or null if it is not wanted. */
  attribute(name: string): Attribute | null {
    let attribute = this.attributes.get(name);
    if (attribute !== undefined) return attribute;
    if (!this.wants(name)) return null;
    if (this.attributes.size === MAX_ATTRIBUTES) {
      throw overLimit(
        `The input has over ${MAX_ATTRIBUTES} columns. Choose some with ${option('measures')} and ${option('properties')}`,
      );
    }
    this.attributes.set(name, (attribute = new Attribute()));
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

  /** The track of these cells of the id columns, or -1 if they are empty. Without such columns there is one track. */
  trackNamed(cells: readonly string[]): number {
    if (cells.length === 0) return this.ids.codeOf('1');
    return cells.every((cell) => cell === '') ? -1 : this.ids.codeOf(cells.join('/'));
  }

  /** A track of its own, for formats in which two tracks may have the same name or none. */
  newTrack(name: string | undefined): number {
    const known = this.ids.texts.length;
    const wanted = name || String(known + 1);
    let track = this.ids.codeOf(wanted);
    while (track < known) {
      const repeat = (this.repeatsOfName.get(wanted) ?? 1) + 1;
      this.repeatsOfName.set(wanted, repeat);
      track = this.ids.codeOf(`${wanted} (${repeat})`);
    }
    return track;
  }

  /** Records the coordinate system that the file states. */
  stateSrid(srid: number): void {
    if (this.options.srid === undefined && this.srid !== undefined && this.srid !== srid) {
      throw invalid(`The input mixes SRID ${describe(this.srid)} and SRID ${describe(srid)}`);
    }
    this.srid = srid;
  }
}
