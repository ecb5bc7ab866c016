// Parquet and Arrow, with nothing that only one runtime has. test/runtimes runs it on each.
import { toArrow, tracksFromArrow, writeArrow } from 'tempoint/arrow';
import { readTracks } from 'tempoint/files';
import { writeParquet } from 'tempoint/parquet';

/** Whether each way out and in again keeps the path of the first track. */
export async function survivesColumns(tracks) {
  const reads = [
    await readTracks(new Blob([writeParquet(tracks)])),
    await readTracks(writeParquet(tracks, { layout: 'temporal' })),
    await readTracks(new Blob([writeArrow(tracks)]).stream()),
    await tracksFromArrow(toArrow(tracks)),
  ];
  return reads.every((read) => read.tracks[0].path.equals(tracks[0].path));
}
