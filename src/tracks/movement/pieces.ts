import type { Block } from '../../../bindings/block.js';
import { fitsCache } from '../../../bindings/cache.js';
import * as kernels from '../../../bindings/track-kernels.js';
import type { Point } from '../../geometry/shape.js';
import type { Spans } from '../../temporal/operations/stops.js';
import { valueOfInstant } from '../../temporal/operations/values.js';
import { Timestamp } from '../../time/timestamp.js';
import type { Movement, Subject } from './subject.js';

/** A part of a moving point or of a track, with when and where it starts and ends. */
export interface Piece<T extends Movement = Movement> {
  /** The part itself, of the same kind as the whole. */
  readonly part: T;
  /** When it starts. */
  readonly start: Timestamp;
  /** When it ends. */
  readonly end: Timestamp;
  /** The milliseconds from its start to its end. */
  readonly duration: number;
  /** Where it starts. */
  readonly from: Point;
  /** Where it ends. */
  readonly to: Point;
}

/** Pieces are cut a few at a time, so that they are copied out and described while they are in the processor's cache. */
const SPANS_A_CALL = 64;

/** @internal The part of a block in each span in which it is defined, by the number of the span. */
export function blocksBySpan(block: Block, spans: Spans): Map<number, Block> {
  const { blocks, ints } = kernels.cutPieces(block, ...spans);
  return new Map(blocks.map((piece, k) => [ints[k], piece]));
}

/** @internal A piece for each span in which the path is defined. */
export function piecesIn<T extends Movement>(subject: Subject<T>, [bounds, sides]: Spans): Piece<T>[] {
  // Measures that do not fit the core's cache together would be copied in again for each call.
  const byteLength = subject.measures.reduce((sum, [, { block }]) => sum + block.byteLength, subject.block.byteLength);
  const step = subject.measures.length === 0 || fitsCache({ byteLength }) ? 2 * SPANS_A_CALL : bounds.length;
  const pieces: Piece<T>[] = [];
  for (let k = 0; k < bounds.length; k += step) {
    for (const piece of cut(subject, [bounds.subarray(k, k + step), sides.subarray(k, k + step)])) pieces.push(piece);
  }
  return pieces;
}

function cut<T extends Movement>(subject: Subject<T>, spans: Spans): Piece<T>[] {
  const measures = subject.measures.map(([, measure]) => blocksBySpan(measure.block, spans));
  const { blocks, ints } = kernels.cutPieces(subject.block, ...spans);
  return blocks.map((path, k) => {
    const last = path.count - 1;
    const [start, end] = [path.startTime, path.time(last)];
    return {
      part: subject.with(path, (_, index) => measures[index].get(ints[k])),
      start: new Timestamp(start),
      end: new Timestamp(end),
      duration: Number(end - start) / 1000,
      from: valueOfInstant(path, 0) as Point,
      to: valueOfInstant(path, last) as Point,
    };
  });
}

/** @internal The pieces that are left between some spans within the path's time. */
export function piecesBetween<T extends Movement>(subject: Subject<T>, [bounds, sides]: Spans): Piece<T>[] {
  const { block } = subject;
  // Where one span ends, the next of the complement starts, on the same side of the same time.
  const rest: Spans = [new BigInt64Array(bounds.length + 2), new Uint8Array(bounds.length + 2)];
  rest[0].set(bounds, 1);
  rest[1].set(sides, 1);
  rest[0][0] = block.startTime;
  rest[0][bounds.length + 1] = block.endTime;
  rest[1][bounds.length + 1] = 1;
  return piecesIn(subject, rest);
}

/** @internal Cuts just before each of some ascending times. The last fix is not cut off its segment, unless `toTheEnd`. */
export function piecesCutAt<T extends Movement>(
  subject: Subject<T>,
  times: BigInt64Array,
  toTheEnd = false,
): Piece<T>[] {
  const { block } = subject;
  const last = block.count - 1;
  const start = block.startTime;
  const latest = block.time(last) - (toTheEnd || block.first(block.sequenceCount - 1) === last ? 0n : 1n);
  const bounds = new BigInt64Array(2 * times.length);
  let count = 0;
  for (const time of times) if (time > start && time <= latest) bounds[count++] = bounds[count++] = time;
  return piecesBetween(subject, [bounds.subarray(0, count), new Uint8Array(count)]);
}
