import { WGS84 } from '../../bindings/columns.js';
import { describe, invalid, overLimit, unsupported } from '../../bindings/error.js';
import { itemsOf, oneOf, optionsOf } from '../base/arguments.js';
import { checkedTrack, type Track } from '../tracks/track.js';
import { writeCsv, writePolylines } from './csv/write.js';
import { isGeodetic } from './fixes.js';
import { writeGpx } from './gpx/write.js';
import { writeGeoJson, writeMfJson } from './json/write.js';
import { checkPrecision } from './options.js';

/** The formats that tracks can be written in. `polyline` is a CSV file of encoded polylines with their times. */
export type WriteFormat = 'csv' | 'gpx' | 'geojson' | 'mfjson' | 'polyline';

/** Settings for `writeTracks` and `writeTrackChunks`. */
export interface WriteTracksOptions {
  /** The decimals of an encoded polyline. 5 by default, which is about a metre. */
  precision?: number;
}

const WRITERS: Record<WriteFormat, (tracks: readonly Track[], precision: number) => Iterable<string>> = {
  csv: writeCsv,
  gpx: writeGpx,
  geojson: writeGeoJson,
  mfjson: writeMfJson,
  polyline: writePolylines,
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

function checkCoordinates(tracks: readonly Track[], format: WriteFormat): void {
  for (const track of tracks) {
    const { srid } = track.path.block;
    if ((format === 'gpx' || format === 'polyline') && !isGeodetic(track) && srid !== WGS84) {
      throw unsupported(`The format ${format} needs longitude and latitude, but track ${describe(track.id)} is planar`);
    }
    if (format !== 'mfjson' && srid !== tracks[0].path.block.srid) {
      throw invalid(`One file cannot hold both SRID ${tracks[0].path.block.srid} and SRID ${srid}`);
    }
  }
}

/** Like `writeTracks`, but gives the text piece by piece, for a stream or a file of any size. */
export function writeTrackChunks(
  tracks: Iterable<Track>,
  format: WriteFormat,
  options?: WriteTracksOptions,
): IterableIterator<string> {
  const list = itemsOf(tracks, 'a list of tracks').map(checkedTrack);
  const { precision = 5 } = optionsOf(options, ['precision']);
  checkPrecision(precision, 'precision');
  checkCoordinates(list, oneOf(format, WRITE_FORMATS, 'the format'));
  return inChunks(WRITERS[format](list, precision));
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
