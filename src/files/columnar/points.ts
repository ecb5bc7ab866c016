// Reads a column of points in WKB, without an object for each.
import { isWords, lengthOf, Room, type Vector } from './source.js';

const [Z_FLAG, M_FLAG, SRID_FLAG] = [0x80000000, 0x40000000, 0x20000000];

/** Whether a cell, in hex, is a point that has no M, which might be its time. */
export const isPlainPoint = (cell: string): boolean =>
  /^(?:01(?:01|E9)0[03]00[028A]0|00[028A]0000[03](?:01|E9))[\dA-F]{32,}$/i.test(cell);

export class PointReader {
  /** NaN for no point or an empty one, and Infinity for anything that is not a point. */
  x: Float64Array = new Float64Array();
  y: Float64Array = this.x;
  z: Float64Array | undefined;
  private readonly room = new Room();

  /** @param stateSrid Is told of the SRIDs that the points have. */
  read({ values, codes }: Vector, stateSrid: (srid: number) => void): void {
    if (!isWords(values)) return;
    const count = codes ? codes.length : lengthOf(values);
    const all = this.room.floats(3 * count).fill(NaN);
    const [x, y, z] = [0, 1, 2].map((axis) => all.subarray(axis * count, (axis + 1) * count));
    [this.x, this.y, this.z] = [x, y, undefined];
    const { bytes, starts, ends } = values;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let lastSrid = 0;
    for (let row = 0; row < count; row++) {
      const index = codes ? codes[row] : row;
      if (index < 0) continue;
      const start = starts[index];
      const isLittle = bytes[start] === 1;
      const word = ends[index] - start >= 21 && bytes[start] <= 1 ? view.getUint32(start + 1, isLittle) : 0;
      const code = word & 0x1fffffff;
      const hasZ = (word & Z_FLAG) !== 0 || code === 1001 || code === 3001;
      const hasM = (word & M_FLAG) !== 0 || code > 2000;
      const at = start + (word & SRID_FLAG ? 9 : 5);
      if (code % 1000 !== 1 || code > 3001 || at + 8 * (2 + +hasZ + +hasM) !== ends[index]) {
        x[row] = y[row] = Infinity;
        continue;
      }
      const srid = word & SRID_FLAG ? view.getInt32(start + 5, isLittle) : 0;
      if (srid > 0 && srid !== lastSrid) stateSrid((lastSrid = srid));
      x[row] = view.getFloat64(at, isLittle);
      y[row] = view.getFloat64(at + 8, isLittle);
      if (hasZ) (this.z = z)[row] = view.getFloat64(at + 16, isLittle);
    }
  }
}
