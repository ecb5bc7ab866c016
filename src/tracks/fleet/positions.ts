import { fitsCache } from '../../../bindings/cache.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { PIECE_LEGS } from '../../../bindings/layout.js';
import { type TrackPart, packTracks, type TrackPack, packBytes } from '../../../bindings/track-pack.js';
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

/** Packs are copies, so a fleet keeps only this much of those it used last, besides the one in use. */
const KEPT_BYTES = 192 * 2 ** 20;

/**
 * Finds positions from a pack: one of whole tracks if the core's cache can hold that, and else one for each slice of
 * time, so that the work does not grow with the history.
 */
export class Projector {
  private readonly members: Members;
  private readonly hasZ: boolean;
  private readonly packs = new Map<Slice, TrackPack>();
  private readonly whole: TrackPack | null;
  private keptBytes = 0;

  constructor(members: Members) {
    this.members = members;
    this.hasZ = members.blocks.length > 0 && members.blocks.every(({ dims }) => dims > 2);
    const parts = members.blocks.map((block, track) => ({ track, block, from: 0, to: block.count }));
    this.whole = fitsCache({ byteLength: packBytes(parts) }) ? packTracks(parts) : null;
  }

  private packSlice({ boxes }: Slice): TrackPack {
    const { blocks, pieces } = this.members;
    const parts: TrackPart[] = [];
    for (const box of boxes) {
      const track = pieces.owners[box];
      const from = pieces.pieceOf(box) * PIECE_LEGS;
      const to = Math.min(from + PIECE_LEGS + 1, blocks[track].count);
      const last = parts.at(-1);
      if (last?.track === track) last.to = to;
      else parts.push({ track, block: blocks[track], from, to });
    }
    return packTracks(parts);
  }

  private packOf(slice: Slice): TrackPack {
    const known = this.packs.get(slice);
    if (known) return known;
    for (const [oldest, { byteLength }] of this.packs) {
      if (this.keptBytes <= KEPT_BYTES) break;
      this.packs.delete(oldest);
      this.keptBytes -= byteLength;
    }
    const pack = this.packSlice(slice);
    this.packs.set(slice, pack);
    this.keptBytes += pack.byteLength;
    return pack;
  }

  positionsAt(time: bigint): Positions {
    const pack = this.whole ?? this.packOf(this.members.pieces.index.sliceAt(Number(time)));
    const { ints: indices, floats } = kernels.positionsInPack(pack, time, this.hasZ ? 3 : 2, this.members.geodetic);
    const column = (dim: number): Float64Array => floats.subarray(dim * indices.length, (dim + 1) * indices.length);
    return { indices, x: column(0), y: column(1), ...(this.hasZ && { z: column(2) }) };
  }
}
