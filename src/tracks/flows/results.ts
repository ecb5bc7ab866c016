import type { Point } from '../../geometry/shape.js';
import type { Timestamp } from '../../time/timestamp.js';
import { type Feature, feature } from '../features.js';
import { lineThrough } from '../lines.js';

/** A fix that gives its track its shape. */
export class SignificantPoint {
  /** The id of the track. */
  readonly trackId: string;
  /** When the track is there. */
  readonly time: Timestamp;
  /** Where it is, seen from above. */
  readonly point: Point;
  /** What makes it significant. `distance` means that it is far from the one before. */
  readonly reason: 'start' | 'end' | 'stop' | 'turn' | 'distance';

  /** @internal */
  constructor(trackId: string, time: Timestamp, point: Point, reason: SignificantPoint['reason']) {
    this.trackId = trackId;
    this.time = time;
    this.point = point;
    this.reason = reason;
  }

  /** A feature with the point. */
  toGeoJSON(): Feature {
    const { trackId, time, point, reason } = this;
    return feature({ type: 'Point', coordinates: [...point] }, { trackId, time: time.toJSON(), reason });
  }
}

/** A place where significant points gather. */
export class Cluster {
  /** Its place among the clusters, from 0. */
  readonly index: number;
  /** The mean of its points. */
  readonly center: Point;
  /** How many significant points it has. */
  readonly size: number;

  /** @internal */
  constructor(index: number, center: Point, size: number) {
    this.index = index;
    this.center = center;
    this.size = size;
  }

  /** A feature with its centre. */
  toGeoJSON(): Feature {
    return feature({ type: 'Point', coordinates: [...this.center] }, { index: this.index, size: this.size });
  }
}

/** The moves from one cluster straight to another. */
export class Flow {
  /** Where they start. */
  readonly from: Cluster;
  /** Where they end. */
  readonly to: Cluster;
  /** How many moves there are. */
  readonly weight: number;
  /** How many tracks make them. */
  readonly trackCount: number;
  readonly #geodetic: boolean;

  /** @internal */
  constructor(from: Cluster, to: Cluster, weight: number, trackCount: number, geodetic: boolean) {
    this.from = from;
    this.to = to;
    this.weight = weight;
    this.trackCount = trackCount;
    this.#geodetic = geodetic;
  }

  /** A feature with the line between both centres, cut at the antimeridian. */
  toGeoJSON(): Feature {
    const { from, to, weight, trackCount } = this;
    const line = lineThrough([from.center, to.center], this.#geodetic);
    return feature(line, { from: from.index, to: to.index, weight, trackCount });
  }
}

/** The three steps of a flow map. */
export interface FlowMap {
  /** Track by track, in order of time. */
  readonly points: SignificantPoint[];
  /** Each at its `index`. */
  readonly clusters: Cluster[];
  /** The heaviest first. */
  readonly flows: Flow[];
}
