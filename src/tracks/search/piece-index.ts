import { Bound } from '../../../bindings/layout.js';
import type { Bounds } from './bounds.js';
import { BoxIndex } from './box-index.js';

/** An index of the pieces of several things, each of which is known by its number. */
export class PieceIndex {
  readonly index: BoxIndex;
  /** By box: whose piece it is. */
  readonly owners: Int32Array;
  /** By owner, and one more: its first box. */
  readonly firsts: Int32Array;

  /** Each owner has the `Bound`s of its pieces, one after another. */
  constructor(bounds: readonly Bounds[], geodetic: boolean) {
    const firsts = new Int32Array(bounds.length + 1);
    bounds.forEach(({ length }, owner) => (firsts[owner + 1] = firsts[owner] + length / Bound.Count));
    const all = new Float64Array(firsts[bounds.length] * Bound.Count);
    this.owners = new Int32Array(firsts[bounds.length]);
    bounds.forEach((own, owner) => {
      all.set(own, firsts[owner] * Bound.Count);
      this.owners.fill(owner, firsts[owner], firsts[owner + 1]);
    });
    this.firsts = firsts;
    this.index = new BoxIndex(all, geodetic);
  }

  /** Which of its owner's pieces a box is. */
  pieceOf(box: number): number {
    return box - this.firsts[this.owners[box]];
  }

  /** In ascending order, the owners of a piece that may be within a distance of one of the places. */
  ownersNear(places: readonly Bounds[], distance: number): number[] {
    const found = new Set<number>();
    for (const bounds of places) this.index.visitNear(bounds, distance, (box) => found.add(this.owners[box]));
    return [...found].sort((a, b) => a - b);
  }
}
