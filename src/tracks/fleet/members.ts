import type { Block } from '../../../bindings/block.js';
import { describe, expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { isGeodetic } from '../../temporal/points/operands.js';
import { blockIn } from '../../temporal/registry.js';
import { checkedTrack, type Path, type Track } from '../track.js';
import { Pieces } from './pieces.js';
import { finish, type Work } from './work.js';

/** The block of a track's path. */
export function blockOfTrack(track: Track): Block {
  if (blockIn(track) !== null) throw expected('a track as { id, path }', track);
  return checkedTrack(track).path.block;
}

/** Checks that tracks lie in one space, and gives their blocks. */
export function blocksOfTracks(tracks: readonly Track[]): Block[] {
  const blocks = tracks.map(blockOfTrack);
  blocks.forEach(({ baseType, srid }, i) => {
    if (baseType === blocks[0].baseType && srid === blocks[0].srid) return;
    const both = `The tracks ${describe(tracks[0].id)} and ${describe(tracks[i].id)}`;
    if (baseType !== blocks[0].baseType) throw invalid(`${both} cannot be mixed: one is planar and one geodetic`);
    throw invalid(`${both} have different SRIDs, ${blocks[0].srid} and ${srid}`);
  });
  return blocks;
}

/** The checked tracks of a fleet, with their index. */
export class Members<P extends Path = Path> {
  readonly tracks: readonly Track<P>[];
  readonly blocks: readonly Block[];
  readonly geodetic: boolean;
  readonly srid: number;
  readonly byId = new Map<string, Track<P>>();
  private indexed: Pieces | undefined;

  constructor(tracks: readonly Track<P>[]) {
    this.blocks = blocksOfTracks(tracks);
    this.tracks = Object.freeze(tracks);
    this.geodetic = tracks.length === 0 || isGeodetic(this.blocks[0]);
    this.srid = this.blocks[0]?.srid ?? 0;
    for (const track of tracks) {
      if (this.byId.has(track.id)) throw invalid(`Two tracks of a fleet have the id ${describe(track.id)}`);
      this.byId.set(track.id, track);
    }
  }

  get pieces(): Pieces {
    return this.indexed ?? finish(this.index());
  }

  /** Builds the index in steps, unless it is there. */
  *index(): Work<Pieces> {
    const bounds: Float64Array[] = [];
    while (this.indexed === undefined && bounds.length < this.blocks.length) {
      bounds.push(kernels.pieceBounds(this.blocks[bounds.length]));
      yield 0;
    }
    return (this.indexed ??= new Pieces(bounds, this.geodetic));
  }
}
