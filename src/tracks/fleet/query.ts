import { expected, invalid } from '../../../bindings/error.js';
import { Bound } from '../../../bindings/layout.js';
import { STBox } from '../../boxes/stbox.js';
import { type Geometry, geometry, type GeometryInput } from '../../geometry/geometry.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { Period, toTimes, type TimesInput } from '../../spans/periods.js';
import { distanceOperand, trackOperand } from '../../temporal/operations/spatial-operands.js';
import { blockIn } from '../../temporal/operations/operand.js';
import type { TGeomPoint } from '../../temporal/tpoint.js';
import { finiteNumber, optionsOf } from '../../base/arguments.js';
import { commonSrid } from '../../boxes/srid.js';
import type { Timestamp } from '../../time/timestamp.js';
import { zoneOption, type ZoneOptions } from '../../time/zones.js';
import { between, type Bounds, boundsOfGeometry, boundsOfPieces, during, EVERYWHERE } from '../search/bounds.js';
import { isSameTrack, type Path, type Track } from '../track.js';
import type { Members } from './members.js';

/** What a track must do to be found. All that is given must hold at one and the same time. */
export interface FleetQuery extends ZoneOptions {
  /** Have a position at this time, or at some time of these. */
  time?: TimesInput;
  /** Be in an `STBox`, or in `[west, south, east, north]`, which crosses the antimeridian if west is the greater. */
  box?: STBox | readonly number[];
  /** Be in a geometry or on its border, or within `distance` of it. */
  geometry?: GeometryInput;
  /** How far from `geometry` still counts. 0 by default. */
  distance?: number;
  /** The unit of `distance`. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
}

/** Settings for `Fleet.nearest`. */
export interface NearestOptions extends ZoneOptions {
  /** How many tracks to find. 1 by default. */
  k?: number;
  /** Only where tracks are at this time, or at these times, counts. */
  time?: TimesInput;
  /** Tracks that stay farther than this are left out. */
  maxDistance?: number;
  /** The unit of `maxDistance` and of the distances found. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
}

/** A track, and how near it comes. */
export interface Neighbor<P extends Path = Path> {
  /** One of the fleet's own. */
  readonly track: Track<P>;
  /** How near it comes, in the `unit` asked for. */
  readonly distance: number;
  /** When it first is that near. */
  readonly time: Timestamp;
}

/** Both kinds of path have the same methods, and the members of a fleet are of one kind. */
const asPoint = (path: Path): TGeomPoint => path as TGeomPoint;

interface TimeFilter {
  span: Period | null;
  apply(path: Path): TGeomPoint | null;
}

function timeFilter(options: FleetQuery | NearestOptions | undefined): TimeFilter {
  const [time, zone] = [options?.time, zoneOption(options)];
  if (time === undefined) return { span: null, apply: asPoint };
  const times = toTimes(time, zone);
  const span =
    typeof times === 'bigint' ? new Period(times, times, true, true) : times instanceof Period ? times : times.span();
  return { span, apply: (path) => asPoint(path).atTime(times) };
}

/** A box that crosses the antimeridian is two. */
function boxesOf(box: STBox | readonly number[], { geodetic, srid }: Members): STBox[] {
  if (box instanceof STBox) {
    if (box.isGeodetic && box.hasX && !geodetic) throw invalid('Planar tracks cannot be sought in a geodetic box');
    commonSrid(srid, box.srid);
    return [box];
  }
  if (!Array.isArray(box) || box.length !== 4) throw expected('box to be an STBox or [west, south, east, north]', box);
  const [west, south, east, north] = Array.from(box, (side) =>
    finiteNumber(side, 'each side of box to be a finite number'),
  );
  const crosses = geodetic && west > east && west <= 180 && east >= -180;
  if (south > north || (west > east && !crosses))
    throw invalid(`Expected box to be [west, south, east, north], got [${box.join(', ')}]`);
  const part = (from: number, to: number): STBox => new STBox([from, south], [to, north], null, srid, geodetic);
  return crosses ? [part(west, 180), part(-180, east)] : [part(west, east)];
}

function geometryIn({ srid }: Members, input: GeometryInput): Geometry {
  const checked = geometry(input);
  commonSrid(srid, checked.srid);
  return checked;
}

const boundsOfBox = ({ min, max }: STBox): Bounds => (min && max ? [min[0], min[1], max[0], max[1]] : EVERYWHERE);

export function queryOf<P extends Path>(members: Members<P>, query: FleetQuery): Track<P>[] {
  const {
    box,
    geometry: place,
    distance,
    unit,
  } = optionsOf(query, ['time', 'box', 'geometry', 'distance', 'unit', 'zone']);
  if (distance !== undefined && place === undefined) throw invalid('A query with a distance needs a geometry');
  const reach = distanceOperand(distance ?? 0, unit, members.blocks[0]);
  const filter = timeFilter(query);
  const boxes = box === undefined ? null : boxesOf(box, members);
  const shape = place === undefined ? null : geometryIn(members, place);
  if (members.tracks.length === 0 || shape?.isEmpty()) return [];

  const { pieces, tracks } = members;
  const span = filter.span ?? boxes?.[0].period ?? null;
  const places = shape ? [boundsOfGeometry(shape, members.geodetic)] : (boxes?.map(boundsOfBox) ?? [EVERYWHERE]);
  const candidates = pieces.ownersNear(
    places.map((bounds) => during(bounds, span)),
    reach,
  );
  const matches = (track: Track): boolean => {
    const path = filter.apply(track.path);
    const parts = path && boxes ? boxes.map((part) => path.atStbox(part)) : [path];
    return parts.some((part) => part !== null && (shape === null || part.everDwithin(shape, reach)));
  };
  return candidates.map((index) => tracks[index]).filter(matches);
}

/** Where and when a target is: a moving one piece by piece. */
function placesOf(members: Members, target: Geometry | TGeomPoint, span: Period | null): Bounds[] {
  const block = blockIn(target);
  if (block === null) return [during(boundsOfGeometry(target as Geometry, members.geodetic), span)];
  const { [Bound.Start]: start, [Bound.End]: end } = during(EVERYWHERE, span);
  return boundsOfPieces(block)
    .map((bounds) => between(bounds, Math.max(start, bounds[Bound.Start]), Math.min(end, bounds[Bound.End])))
    .filter((bounds) => bounds[Bound.Start] <= bounds[Bound.End]);
}

const HALF_EQUATOR = 20_037_509;
/** As a share of the size of the space. */
const FIRST_REACH = 2 ** -18;

/** Searches ever farther, until k tracks are nearer than any that the search has not reached. */
export function nearestOf<P extends Path>(
  members: Members<P>,
  input: GeometryInput | Path | Track,
  options: NearestOptions | undefined,
): Neighbor<P>[] {
  const { k = 1, maxDistance, unit } = optionsOf(options, ['k', 'time', 'maxDistance', 'unit', 'zone']);
  if (!(Number.isInteger(k) && k >= 1) && k !== Infinity) throw expected('k to be a whole number of 1 or more', k);
  const limit = maxDistance === undefined ? Infinity : distanceOperand(maxDistance, unit, members.blocks[0]);
  const [filter, metres] = [timeFilter(options), metresPer(unit, members.blocks[0])];
  const given = typeof input === 'object' && input !== null && 'path' in input ? input.path : input;
  const target = blockIn(given) ? asPoint(given as Path) : geometryIn(members, given as GeometryInput);
  const { tracks, blocks, pieces } = members;
  if (tracks.length === 0 || ('isEmpty' in target && target.isEmpty())) return [];
  trackOperand(blocks[0], target);

  const places = placesOf(members, target, filter.span);
  const measured = new Set<number>();
  const found: { index: number; distance: number; path: TGeomPoint }[] = [];
  const size = members.geodetic ? HALF_EQUATOR : pieces.index.width;
  for (let reach = 0; ;) {
    for (const index of pieces.ownersNear(places, reach)) {
      if (measured.has(index) || isSameTrack(tracks[index], input as Track)) continue;
      measured.add(index);
      const path = filter.apply(tracks[index].path);
      const distance = path?.nearestApproachDistance(target) ?? null;
      if (path && distance !== null && distance <= limit) found.push({ index, distance, path });
    }
    found.sort((a, b) => a.distance - b.distance || a.index - b.index).splice(k);
    const enough = found.length === k ? found[k - 1].distance : limit;
    if (reach >= enough) break;
    reach = Math.min(enough, reach > 4 * size || size === 0 ? Infinity : Math.max(2 * reach, size * FIRST_REACH));
  }
  return found.map(({ index, distance, path }) => ({
    track: tracks[index],
    distance: distance / metres,
    time: (path.nearestApproachInstant(target) as TGeomPoint).startTimestamp(),
  }));
}
