// Flow maps, after Andrienko and Andrienko, "Spatial generalization and aggregation of massive movement data" (2011).
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { type DistanceUnit, metresPer, type Space } from '../../geometry/units.js';
import { optionsOf, positiveNumber } from '../../base/arguments.js';
import { type IntervalInput, positiveIntervalMicros } from '../../time/interval.js';
import { Timestamp } from '../../time/timestamp.js';
import type { Members } from '../fleet/members.js';
import { within, type Work, type WorkOptions } from '../work.js';
import { groupsOf, NearestGroup, fromVector, toVector } from './clusters.js';
import { Cluster, Flow, type FlowMap, SignificantPoint } from './results.js';

/** Settings for `Fleet.flows`. */
export interface FlowOptions extends WorkOptions {
  /** A fix this far from the last significant one is significant. It sets the scale of the map. */
  maxDistance: number;
  /** Fixes nearer than this count as one place. A tenth of `maxDistance` by default. */
  minDistance?: number;
  /** The least change of direction that is a turn, in degrees. 45 by default. */
  minAngle?: number;
  /** The least time at one place that is a stop. 10 minutes by default. */
  minStop?: IntervalInput;
  /** How far a point may be from the centre of a cluster to join it. `maxDistance` by default. */
  radius?: number;
  /** The unit of these distances. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
}

/** In the order of `Significance`. */
const REASONS = ['start', 'end', 'stop', 'turn', 'distance'] as const;

function settingsOf(options: FlowOptions, space: Space): { limits: [number, number, number, bigint]; radius: number } {
  const maxDistance = positiveNumber(
    optionsOf(options, ['maxDistance', 'minDistance', 'minAngle', 'minStop', 'radius', 'unit', 'onProgress', 'signal'])
      .maxDistance,
    'maxDistance',
  );
  const { minDistance = maxDistance / 10, minAngle = 45, minStop = '10 minutes', radius = maxDistance, unit } = options;
  if (positiveNumber(minDistance, 'minDistance') > maxDistance) {
    throw invalid(`Expected minDistance to be at most maxDistance, got ${minDistance} and ${maxDistance}`);
  }
  if (typeof minAngle !== 'number' || !(minAngle >= 0 && minAngle <= 180))
    throw expected('minAngle from 0 to 180 degrees', minAngle);
  const metres = metresPer(unit, space);
  return {
    limits: [minDistance * metres, maxDistance * metres, minAngle, positiveIntervalMicros(minStop, 'minStop')],
    radius: positiveNumber(radius, 'radius') * metres,
  };
}

/** Every fix belongs to the nearest cluster, and a move is a change of cluster from one fix to the next. */
function* movesOf({ blocks, geodetic }: Members, nearest: NearestGroup, clusters: Cluster[]): Work<Flow[]> {
  const moves = new Map<number, { from: number; to: number; weight: number; tracks: number; lastTrack: number }>();
  for (const [track, block] of blocks.entries()) {
    for (let s = 0, from = -1; s < block.sequenceCount; s++) {
      const first = block.first(s);
      if (s > 0 && !block.isDiscrete && block.time(first - 1) < block.time(first)) from = -1;
      for (let i = first, last = block.last(s); i <= last; i++) {
        const vector = toVector(block.value(i), block.value(i, 1), geodetic);
        const to = from < 0 ? nearest.findAfresh(vector) : nearest.find(vector);
        if (from >= 0 && from !== to) {
          const key = from * clusters.length + to;
          const move = moves.get(key) ?? { from, to, weight: 0, tracks: 0, lastTrack: -1 };
          move.weight++;
          if (move.lastTrack !== track) move.tracks++;
          move.lastTrack = track;
          moves.set(key, move);
        }
        from = to;
        if (i % 256 === 0) yield track / blocks.length;
      }
    }
  }
  return [...moves.values()]
    .sort((a, b) => b.weight - a.weight || a.from - b.from || a.to - b.to)
    .map(({ from, to, weight, tracks }) => new Flow(clusters[from], clusters[to], weight, tracks, geodetic));
}

export function* flowsOf(members: Members, options: FlowOptions): Work<FlowMap> {
  const { limits, radius } = settingsOf(options, members.blocks[0]);
  const { tracks, blocks, geodetic } = members;
  const points: SignificantPoint[] = [];
  for (const [index, block] of blocks.entries()) {
    const fixes = kernels.significantFixes(block, ...limits);
    for (let k = 0; k < fixes.length; k += 2) {
      const [i, reason] = [fixes[k], REASONS[fixes[k + 1]]];
      points.push(
        new SignificantPoint(
          tracks[index].id,
          new Timestamp(block.time(i)),
          [block.value(i), block.value(i, 1)],
          reason,
        ),
      );
    }
    yield (0.2 * index) / blocks.length;
  }
  if (points.length === 0) return { points, clusters: [], flows: [] };
  const vectors = points.map(({ point: [x, y] }) => toVector(x, y, geodetic));
  const groups = yield* within(groupsOf(vectors, radius), 0.2, 0.5);
  const clusters = groups.map(({ centre, size }, index) => new Cluster(index, fromVector(centre, geodetic), size));
  return { points, clusters, flows: yield* within(movesOf(members, new NearestGroup(groups), clusters), 0.5, 1) };
}
