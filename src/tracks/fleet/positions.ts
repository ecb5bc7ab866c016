import { fitsCache } from '../../../bindings/cache.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { PIECE_LEGS } from '../../../bindings/layout.js';
import { type Clip, packReel, type Reel, reelBytes } from '../../../bindings/reel.js';
import type { Slice } from '../search/box-index.js';
import type { Members } from './members.js';

/** Where the tracks of a fleet are at one time. Row `i` is the track `fleet.tracks[indices[i]]`. */
export interface Positions {
  /** In ascending order. A track that has no position at the time is left out. */
  readonly indices: Int32Array;
  /** Longitudes, or eastings. */
  readonly x: Float64Array;
  /** Latitudes, or northings. */
  readonly y: Float64Array;
  /** Left out unless every track has heights. */
  readonly z?: Float64Array;
}

/** Reels are copies, so a fleet keeps only this much of those it used last, besides the one in use. */
const KEPT_BYTES = 192 * 2 ** 20;

/**
 * Finds positions from a reel: one of whole tracks if the core's cache can hold that, and else one for each slice of
 * time, so that the work does not grow with the history.
 */
export class Projector {
  private readonly members: Members;
  private readonly hasZ: boolean;
  private readonly reels = new Map<Slice, Reel>();
  private readonly whole: Reel | null;
  private keptBytes = 0;

  constructor(members: Members) {
    this.members = members;
    this.hasZ = members.blocks.length > 0 && members.blocks.every(({ dims }) => dims > 2);
    const clips = members.blocks.map((block, track) => ({ track, block, from: 0, to: block.count }));
    this.whole = fitsCache({ byteLength: reelBytes(clips) }) ? packReel(clips) : null;
  }

  private record({ boxes }: Slice): Reel {
    const { blocks, pieces } = this.members;
    const clips: Clip[] = [];
    for (const box of boxes) {
      const track = pieces.owners[box];
      const from = pieces.pieceOf(box) * PIECE_LEGS;
      const to = Math.min(from + PIECE_LEGS + 1, blocks[track].count);
      const last = clips.at(-1);
      if (last?.track === track) last.to = to;
      else clips.push({ track, block: blocks[track], from, to });
    }
    return packReel(clips);
  }

  private reelOf(slice: Slice): Reel {
    const known = this.reels.get(slice);
    if (known) return known;
    for (const [oldest, { byteLength }] of this.reels) {
      if (this.keptBytes <= KEPT_BYTES) break;
      this.reels.delete(oldest);
      this.keptBytes -= byteLength;
    }
    const reel = this.record(slice);
    this.reels.set(slice, reel);
    this.keptBytes += reel.byteLength;
    return reel;
  }

  positionsAt(time: bigint): Positions {
    const reel = this.whole ?? this.reelOf(this.members.pieces.index.sliceAt(Number(time)));
    const { ints: indices, floats } = kernels.positionsInReel(reel, time, this.hasZ ? 3 : 2, this.members.geodetic);
    const column = (dim: number): Float64Array => floats.subarray(dim * indices.length, (dim + 1) * indices.length);
    return { indices, x: column(0), y: column(1), ...(this.hasZ && { z: column(2) }) };
  }
}
