// Instants as places in straight-line coordinates.
import { setValue } from '../base/columns';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { Position } from '../block/position';
import { cosDegrees, RADIANS_PER_DEGREE, sinDegrees } from './angles';
import { EQUATORIAL_RADIUS, FLATTENING } from './wgs84';

/** The square of the ratio of the spheroid's axes. */
export const SQUASH: f64 = (1 - FLATTENING) * (1 - FLATTENING);

/** Up to this many degrees from the anchor, the terms that the series leave out are below rounding. */
const NEAR_DEGREES: f64 = 0.25;

/** The sine and cosine of angles that each lie near the one before: from those of an anchor, by the sum of angles. */
@unmanaged
class NearbyAngles {
  sine: f64 = 0;
  cosine: f64 = 1;
  private anchor: f64 = NaN;
  private anchorSine: f64 = 0;
  private anchorCosine: f64 = 1;

  private moveAnchor(degrees: f64): void {
    this.anchor = degrees;
    this.anchorSine = sinDegrees(degrees);
    this.anchorCosine = cosDegrees(degrees);
  }

  @inline set(degrees: f64): void {
    if (!(abs(degrees - this.anchor) <= NEAR_DEGREES)) this.moveAnchor(degrees);
    const angle = (degrees - this.anchor) * RADIANS_PER_DEGREE;
    const square = angle * angle;
    const sine = angle - angle * square * (1.0 / 6 - square * (1.0 / 120));
    const versine = square * (0.5 - square * (1.0 / 24));
    this.sine = this.anchorSine + (this.anchorCosine * sine - this.anchorSine * versine);
    this.cosine = this.anchorCosine - (this.anchorSine * sine + this.anchorCosine * versine);
  }
}

/** `toUnitVector` for the fixes of a track in turn, at a fraction of its cost. */
@unmanaged
export class UnitVectors {
  private lon: NearbyAngles = new NearbyAngles();
  private lat: NearbyAngles = new NearbyAngles();

  @inline of(block: Block, index: i32, out: Position): Position {
    const lon = this.lon;
    const lat = this.lat;
    lon.set(block.value(index));
    lat.set(block.value(index, 1));
    return out.set(lat.cosine * lon.cosine, lat.cosine * lon.sine, lat.sine);
  }
}

/**
 * Columns of `block.count` items in a row. They are the block's own, but on the globe three of metres from the centre
 * of the Earth to the spheroid, without heights.
 */
export function cartesianColumns(block: Block): usize {
  if (!block.isGeodetic) return block.column(0);
  const count = block.count;
  const columns = allocate(24 * <f64>count);
  const up = new Position();
  const vectors = new UnitVectors();
  for (let i = 0; i < count; i++) {
    vectors.of(block, i, up);
    const radius = EQUATORIAL_RADIUS / sqrt(1 - (1 - SQUASH) * up.z * up.z);
    setValue(columns, i, radius * up.x);
    setValue(columns, count + i, radius * up.y);
    setValue(columns, 2 * count + i, radius * SQUASH * up.z);
  }
  return columns;
}
