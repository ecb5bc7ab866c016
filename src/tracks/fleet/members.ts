import type { Block } from '../../../bindings/block.js';
import { describe, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { PieceIndex } from '../search/piece-index.js';
import { blocksOfTracks, frozenTrack, type Path, type Track } from '../track.js';
import { finish, type Work } from '../work.js';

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

  get pieces(): PieceIndex {
    return this.indexed ?? finish(this.index());
  }

  /** Builds the index in steps, unless it is there. */
  *index(): Work<PieceIndex> {
    const bounds: Float64Array[] = [];
    while (this.indexed === undefined && bounds.length < this.blocks.length) {
      bounds.push(kernels.pieceBounds(this.blocks[bounds.length]));
      yield 0;
    }
    return (this.indexed ??= new PieceIndex(bounds, this.geodetic));
  }
}
