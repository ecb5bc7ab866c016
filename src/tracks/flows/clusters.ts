// Groups of nearby points. On the globe, points are vectors in metres, so that no pole or antimeridian is special.
import Flatbush from 'flatbush';
import type { Point } from '../../geometry/shape.js';
import { append } from '../append.js';
import { within, type Work } from '../work.js';

export type Vector = [number, number, number];

const MEAN_RADIUS = 6_371_008.8;
const RADIANS = Math.PI / 180;

export function toVector(x: number, y: number, geodetic: boolean): Vector {
  if (!geodetic) return [x, y, 0];
  const radius = MEAN_RADIUS * Math.cos(y * RADIANS);
  return [radius * Math.cos(x * RADIANS), radius * Math.sin(x * RADIANS), MEAN_RADIUS * Math.sin(y * RADIANS)];
}

export const fromVector = ([x, y, z]: Vector, geodetic: boolean): Point =>
  geodetic ? [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS] : [x, y];

const apart = (a: Vector, b: Vector): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

export interface Group {
  centre: Vector;
  size: number;
}

function include(group: Group, point: Vector): void {
  group.size++;
  for (let dim = 0; dim < 3; dim++) group.centre[dim] += (point[dim] - group.centre[dim]) / group.size;
}

/** Finds the group whose centre is nearest to a point. */
export class NearestGroup {
  private readonly groups: readonly Group[];
  private readonly tree: Flatbush;
  /** The tree has the two axes along which the centres spread most. Seen so, no distance grows. */
  private readonly axes: number[];
  private last = 0;

  constructor(groups: readonly Group[]) {
    const spreads = [0, 1, 2].map((dim) =>
      groups.reduce((most, { centre }) => Math.max(most, Math.abs(centre[dim] - groups[0].centre[dim])), 0),
    );
    const [u, v] = (this.axes = [0, 1, 2].sort((a, b) => spreads[b] - spreads[a]));
    this.groups = groups;
    this.tree = new Flatbush(groups.length);
    for (const { centre } of groups) this.tree.add(centre[u], centre[v]);
    this.tree.finish();
  }

  /** It is quickest when each point is near the one before. Of equally near groups, the first counts. */
  find(point: Vector): number {
    const [u, v] = [point[this.axes[0]], point[this.axes[1]]];
    let least = apart(point, this.groups[this.last].centre);
    for (const group of this.tree.search(u - least, v - least, u + least, v + least)) {
      const distance = apart(point, this.groups[group].centre);
      if (distance < least || (distance === least && group < this.last)) [this.last, least] = [group, distance];
    }
    return this.last;
  }

  /** The same for a point that may be far from the one before. */
  findAfresh(point: Vector): number {
    [this.last] = this.tree.neighbors(point[this.axes[0]], point[this.axes[1]], 1);
    return this.find(point);
  }
}

/** Each point joins the nearest group within the radius, whose centre then moves, or starts a group. */
function* firstGroups(points: readonly Vector[], radius: number): Work<Group[]> {
  const groups: Group[] = [];
  const byCell = new Map<number, Group[]>();
  const cellOf = (point: Vector, offset = 0): number[] =>
    point.map((value) => Math.floor((value + offset) / (2 * radius)));
  // Cells that share a key only cost a few more comparisons.
  const keyOf = ([x, y, z]: number[]): number => x * 73_856_093 + y * 19_349_663 + z;
  for (const [index, point] of points.entries()) {
    const [x, y, z] = cellOf(point, -radius);
    let [nearest, least]: [Group | undefined, number] = [undefined, radius];
    for (let corner = 0; corner < 8; corner++) {
      for (const group of byCell.get(keyOf([x + (corner & 1), y + ((corner >> 1) & 1), z + (corner >> 2)])) ?? []) {
        const distance = apart(point, group.centre);
        if (distance <= least) [nearest, least] = [group, distance];
      }
    }
    if (nearest === undefined) groups.push((nearest = { centre: [...point], size: 0 }));
    else {
      const sharers = byCell.get(keyOf(cellOf(nearest.centre))) as Group[];
      sharers.splice(sharers.indexOf(nearest), 1);
    }
    include(nearest, point);
    append(byCell, keyOf(cellOf(nearest.centre)), nearest);
    yield index / points.length;
  }
  return groups;
}

/** Groups at least one point. The first groups depend on the points' order, so each then goes to the nearest again. */
export function* groupsOf(points: readonly Vector[], radius: number): Work<Group[]> {
  const first = yield* within(firstGroups(points, radius), 0, 0.5);
  const nearest = new NearestGroup(first);
  const groups = first.map((): Group => ({ centre: [0, 0, 0], size: 0 }));
  for (const [index, point] of points.entries()) {
    include(groups[nearest.findAfresh(point)], point);
    yield 0.5 + (0.5 * index) / points.length;
  }
  return groups.filter(({ size }) => size > 0);
}
