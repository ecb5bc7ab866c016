import { WGS84 } from '../../bindings/columns.js';
import { describe, invalid, overLimit, unsupported } from '../../bindings/error.js';
import { itemsOf, oneOf, optionsOf } from '../base/arguments.js';
import { checkedTrack, type Track } from '../tracks/track.js';
import { csvWriter, polylineWriter } from './csv/write.js';
import { type FileLayout, isGeodetic, type TrackWriter } from './fixes.js';
import { GPX_WRITER } from './gpx/write.js';
import { geoJsonWriter, MF_JSON_WRITER } from './json/write.js';
import { checkPrecision } from './options.js';

export type { FileLayout, TrackWriter };

/** The formats that tracks can be written in. `polyline` is a CSV file of encoded polylines with their times. */
export type WriteFormat = 'csv' | 'gpx' | 'geojson' | 'mfjson' | 'polyline';

/** Settings for `writeTracks` and `writeTrackChunks`. */
export interface WriteTracksOptions {
  /** The decimals of an encoded polyline. 5 by default, which is about a metre. */
  precision?: number;
}

const WRITERS: Record<WriteFormat, (layout: FileLayout, precision: number) => TrackWriter> = {
  csv: csvWriter,
  gpx: () => GPX_WRITER,
  geojson: geoJsonWriter,
  mfjson: () => MF_JSON_WRITER,
  polyline: polylineWriter,
};

export const WRITE_FORMATS = Object.keys(WRITERS) as WriteFormat[];

const CHUNK_LENGTH = 2 ** 16;

function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}

const union = (lists: string[][]): string[] => [...new Set(lists.flat())];

export function layoutOf(tracks: readonly Track[]): FileLayout {
  return {
    measures: union(tracks.map(({ measures }) => Object.keys(measures))),
    properties: union(tracks.map(({ properties }) => Object.keys(properties))),
    hasZ: tracks.some(({ path }) => path.block.dims > 2),
    hasSegments: tracks.some(({ path: { block } }) => !block.isDiscrete && block.sequenceCount > 1),
    geodetic: tracks.every(isGeodetic),
    srid: tracks[0]?.path.block.srid ?? -1,
  };
}

/** The layout of the tracks of both. */
export function mergeLayouts(a: FileLayout, b: FileLayout): FileLayout {
  return {
    measures: union([a.measures, b.measures]),
    properties: union([a.properties, b.properties]),
    hasZ: a.hasZ || b.hasZ,
    hasSegments: a.hasSegments || b.hasSegments,
    geodetic: a.geodetic && b.geodetic,
    srid: a.srid < 0 ? b.srid : a.srid,
  };
}

function checkCoordinates(track: Track, format: WriteFormat, layout: FileLayout): void {
  const { srid } = track.path.block;
  if ((format === 'gpx' || format === 'polyline') && !isGeodetic(track) && srid !== WGS84) {
    throw unsupported(`The format ${format} needs longitude and latitude, but track ${describe(track.id)} is planar`);
  }
  if (format !== 'mfjson' && srid !== layout.srid) {
    throw invalid(`One file cannot hold both SRID ${layout.srid} and SRID ${srid}`);
  }
}

/** For tracks that come one at a time. It keeps nothing between them, so parts of a file can be written apart. */
export function trackWriter(format: WriteFormat, layout: FileLayout, options?: WriteTracksOptions): TrackWriter {
  const { precision = 5 } = optionsOf(options, ['precision']);
  checkPrecision(precision, 'precision');
  const writer = WRITERS[oneOf(format, WRITE_FORMATS, 'the format')](layout, precision);
  return {
    ...writer,
    write(track) {
      checkCoordinates(track, format, layout);
      return inChunks(writer.write(track));
    },
  };
}

function* piecesOfFile(tracks: readonly Track[], writer: TrackWriter): Generator<string> {
  yield writer.head;
  for (const [index, track] of tracks.entries()) {
    if (index > 0) yield writer.separator;
    yield* writer.write(track);
  }
  yield writer.tail;
}

/** Like `writeTracks`, but gives the text piece by piece, for a stream or a file of any size. */
export function writeTrackChunks(
  tracks: Iterable<Track>,
  format: WriteFormat,
  options?: WriteTracksOptions,
): IterableIterator<string> {
  const list = itemsOf(tracks, 'a list of tracks').map(checkedTrack);
  const layout = layoutOf(list);
  const writer = trackWriter(format, layout, options);
  for (const track of list) checkCoordinates(track, format, layout);
  return inChunks(piecesOfFile(list, writer));
}

/** The text of a file of these tracks. Their ids and other text are escaped, and never become a spreadsheet's formula. */
export function writeTracks(tracks: Iterable<Track>, format: WriteFormat, options?: WriteTracksOptions): string {
  let text = '';
  for (const chunk of writeTrackChunks(tracks, format, options)) {
    if (text.length + chunk.length > 500 * 2 ** 20)
      throw overLimit('The file is too long for a string. Use writeTrackChunks');
    text += chunk;
  }
  return text;
}
