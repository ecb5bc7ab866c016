import { valueIn } from '../base/columns';
import { Floats } from '../base/list';
import { Results } from '../base/results';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Position } from '../block/position';
import { alongArc } from '../geodesy/sphere';
import { Interpolation, Subtype } from '../layout';
import { Walk } from '../temporal/walk';

/** Where one of the walk's operands is, a fraction of the way from a row to the next. */
export function positionAlong(walk: Walk, ofSecond: bool, row: i32, fraction: f64, out: Position): Position {
  out.set(0, 0, 0);
  const next = fraction > 0 ? row + 1 : row;
  for (let dim = 0; dim < walk.first.dims; dim++) {
    const column = ofSecond ? walk.columnOfB(dim) : walk.columnOfA(dim);
    const start = valueIn(column, row);
    const end = valueIn(column, next);
    out.setCoordinate(dim, fraction == 1 ? end : start + (end - start) * fraction);
  }
  if (!walk.first.isGeodetic) return out;
  const lons = ofSecond ? walk.columnOfB(0) : walk.columnOfA(0);
  const lats = ofSecond ? walk.columnOfB(1) : walk.columnOfA(1);
  alongArc(valueIn(lons, row), valueIn(lats, row), valueIn(lons, next), valueIn(lats, next), fraction, out);
  return out;
}

/** The same at a time from the row's to the next one's. */
export function positionInWalk(walk: Walk, ofSecond: bool, row: i32, time: i64, out: Position): Position {
  const elapsed = time - walk.time(row);
  const fraction = elapsed == 0 ? 0 : <f64>elapsed / <f64>(walk.time(row + 1) - walk.time(row));
  return positionAlong(walk, ofSecond, row, fraction, out);
}

/** A nearest approach. Its distance is infinite until one is found. */
@unmanaged
export class Nearest {
  distance: f64 = Infinity;
  /** Truncated to the microsecond. It may be an excluded bound. */
  time: i64 = 0;
  /** Of the first operand, at that time. */
  position: Position = new Position();
  /** The shortest line, from the first operand to the second. */
  lineStart: Position = new Position();
  lineEnd: Position = new Position();

  setLine(walk: Walk, row: i32, fraction: f64, end: Position): void {
    positionAlong(walk, false, row, fraction, this.lineStart);
    this.lineEnd.set(end.x, end.y, end.z);
  }

  /** The track's instant as a block, and the floats of `addFloats`. */
  toResults(track: Block): Results {
    const results = new Results();
    if (this.distance == Infinity) return results;
    const instant = new Builder(track.baseType, Interpolation.Discrete, track.dims, track.srid, 1);
    instant.pushPosition(this.time, this.position);
    results.blocks.push(instant.finish(Subtype.Instant)!);
    this.addFloats(results.floats);
    return results;
  }

  /** The distance, and x, y and z of both ends of the line. */
  addFloats(floats: Floats): void {
    floats.push(this.distance);
    for (let i = 0; i < 6; i++) floats.push((i < 3 ? this.lineStart : this.lineEnd).coordinate(i % 3));
  }
}
