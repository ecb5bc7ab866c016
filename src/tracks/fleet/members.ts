import type { Block } from '../../../bindings/block.js';
import { describe, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { PieceIndex } from '../search/piece-index.js';
import { blocksOfTracks, frozenTrack, type Path, type Track } from '../track.js';

/** The checked tracks of a fleet, with their index. */
export class Members<P extends Path = Path> {
  readonly tracks: readonly Track<P>[];
  readonly blocks: readonly Block[];
  readonly geodetic: boolean;
  readonly srid: number;
  readonly byId = new Map<string, Track<P>>();
  private indexed: PieceIndex | undefined;

  constructor(tracks: readonly Track<P>[]) {
    this.blocks = blocksOfTracks(tracks);
    this.tracks = Object.freeze(tracks.map(frozenTrack));
    this.geodetic = tracks.length === 0 || this.blocks[0].isGeodetic;
    this.srid = this.blocks[0]?.srid ?? 0;
    for (const track of this.tracks) {
      if (this.byId.has(track.id)) throw invalid(`Two tracks of a fleet have the id ${describe(track.id)}`);
      this.byId.set(track.id, track);
    }
  }

  /** It is built on first use. */
  get pieces(): PieceIndex {
    return (this.indexed ??= new PieceIndex(
      this.blocks.map((block) => kernels.pieceBounds(block)),
      this.geodetic,
    ));
  }
}
