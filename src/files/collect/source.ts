// What is known of one file among those that fill a table.
import type { Series } from '../../series/series.js';
import type { Track } from '../../tracks/track.js';
import { TimeReader } from '../cells/times.js';
import { LenientDecoder } from '../input/text.js';
import type { AnyReadOptions } from '../options.js';
import { Report } from './report.js';
import { emptySurvey, type Survey } from './survey.js';

/** The kinds of file that `readTracks` tells apart. `mixed` is an archive or a list of files of several kinds. */
export type FileFormat =
  | 'csv'
  | 'moving-features-csv'
  | 'gpx'
  | 'geojson'
  | 'mfjson'
  | 'kml'
  | 'tcx'
  | 'fit'
  | 'nmea'
  | 'igc'
  | 'xlsx'
  | 'google-timeline'
  | 'parquet'
  | 'arrow'
  | 'mixed';

/** The names of the columns that were taken for each part of a fix. */
export interface FoundColumns {
  /** Those that tell tracks apart. None if the file is one track. */
  id: string[];
  /** One column, or those that hold the parts of a time. */
  time: string[];
  /** x, y and maybe z, or one column of geometries. */
  position: string[];
}

/** The columns of a table of readings. A long table has a `name`. */
export interface ReadingColumns {
  name: string | null;
  values: string[];
}

export class Source {
  /** Undefined for the only file. */
  name: string | undefined;
  /** Its place among the sources of a plan. */
  index: number;
  readonly firstRow: number;
  /** How many ids the table had before it. */
  readonly firstId: number;
  readonly report: Report;
  readonly times: TimeReader;
  readonly text = new LenientDecoder();
  format: FileFormat = 'csv';
  encoding: string | undefined;
  columns: FoundColumns | null = null;
  readings: ReadingColumns | null = null;
  /** What the file says of its coordinates. Undefined leaves it to their range. */
  srid: number | undefined;
  /** Tracks and series that the file holds as whole temporal values. */
  readonly wholeTracks = new Map<number, Track>();
  readonly wholeSeries: Series[] = [];
  /** For each name that `newTrack` has given out, how often it was asked for. */
  readonly usesOfName = new Map<string, number>();
  /** The options that its reader follows without columns to show for it. */
  readonly honoured = new Set<keyof AnyReadOptions>();
  readonly survey: Survey = emptySurvey();
  /** For delimited text: how many lines were read, and whether the last quote was still open. */
  lines = 0;
  endsInQuote = false;

  constructor(options: AnyReadOptions, index: number, firstRow: number, firstId: number) {
    this.index = index;
    this.firstRow = firstRow;
    this.firstId = firstId;
    this.report = new Report(options.strict);
    this.times = new TimeReader(options);
  }

  /** The file's name without its folder and its extensions. */
  get stem(): string | undefined {
    return this.name?.replace(/^.*[/\\]/, '').replace(/(?<=.)(?:\.[a-z]\w{0,7}){1,2}$/i, '');
  }
}
