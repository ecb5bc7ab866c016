import { Block } from '../block/block';
import { Position } from '../block/position';
import { Approach } from './approach';
import { Prepared } from './geometry/prepared';
import { Probe } from './geometry/probe';

/** Measures from a place to a geometry. */
@unmanaged
export class GeometryRuler {
  private probe: Probe;
  private approach: Approach;

  constructor(track: Block, geometry: Prepared) {
    const probe = new Probe(geometry, track);
    this.probe = probe;
    this.approach = new Approach(probe);
  }

  /** The place on the geometry where the last measure ended. */
  @inline get target(): Position {
    return this.approach.target;
  }

  measure(place: Position): f64 {
    this.probe.stand(place);
    if (this.probe.windingAtStart() != 0) {
      this.target.set(place.x, place.y, place.z);
      return 0;
    }
    this.approach.improves(Infinity);
    return this.approach.distance;
  }
}
