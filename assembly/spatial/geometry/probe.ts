import { Block } from '../../block/block';
import { Position } from '../../block/position';
import { cosDegrees, DEGREES_PER_RADIAN, wrapDegrees } from '../../geodesy/angles';
import { LEAST_CURVATURE_RADIUS } from '../../geodesy/wgs84';
import { Walk } from '../../temporal/walk';
import { Space } from '../codes';
import { Contact } from '../segments/contact';
import { bulgeBound } from '../segments/extent';
import { GLOBE_SLACK, Segment } from '../segments/segment';
import { roundingOf } from './prepare';
import { Prepared, Role } from './prepared';
import { EdgeSearch } from './search';
import { Locator } from './winding';

/** One leg of a track at a time, and the edges of a geometry that are near it. */
@unmanaged
export class Probe {
  leg: Segment;
  /** The edge that `nextEdge` found. */
  edge: Segment;
  role: Role = Role.None;
  contact: Contact = new Contact();
  private search: EdgeSearch;
  private locator: Locator;
  /** No less than that of any leg. */
  private rounding: f64;
  /** The geometry's extent, widened by the distance of `limitTo`. */
  private middleX: f64 = 0;
  private halfWidth: f64 = Infinity;
  private minY: f64 = -Infinity;
  private maxY: f64 = Infinity;

  constructor(
    public geometry: Prepared,
    track: Block,
  ) {
    const search = new EdgeSearch(geometry);
    this.search = search;
    this.leg = new Segment(geometry.isGlobe);
    this.edge = new Segment(geometry.isGlobe);
    this.locator = new Locator(geometry, search);
    this.rounding = geometry.isGlobe ? GLOBE_SLACK : 3 * roundingOf(track);
    this.leg.to.lon = NaN;
  }

  /** A distance as the index counts it, with room for rounding. */
  @inline private reachOf(distance: f64): f64 {
    return (this.geometry.isGlobe ? distance * (1 / LEAST_CURVATURE_RADIUS) : distance) + this.rounding;
  }

  /** Says from what distance on `isFar` holds. */
  limitTo(distance: f64): void {
    const globe = this.geometry.isGlobe;
    const extent = this.geometry.extent;
    let reach = 2 * this.rounding + 1.000001 * this.reachOf(distance);
    if (globe) reach *= DEGREES_PER_RADIAN;
    this.minY = extent.minY - reach;
    this.maxY = extent.maxY + reach;
    if (globe) reach /= max(cosDegrees(min(max(-this.minY, this.maxY), 90)), 0);
    this.middleX = 0.5 * (extent.minX + extent.maxX);
    this.halfWidth = 0.5 * (extent.maxX - extent.minX) + reach + 1e-15 * max(-extent.minX, extent.maxX);
  }

  /** Whether the geometry's extent alone shows that a leg stays outside it, and beyond the limit. */
  @inline isFar(x0: f64, y0: f64, x1: f64, y1: f64): bool {
    let bulge: f64 = 0;
    x0 -= this.middleX;
    x1 -= this.middleX;
    if (this.geometry.isGlobe) {
      bulge = bulgeBound(wrapDegrees(x1 - x0));
      x0 = wrapDegrees(x0);
      x1 = wrapDegrees(x1);
    }
    const half = this.halfWidth;
    const aside = ((<i32>(x0 > half)) & (<i32>(x1 > half))) | ((<i32>(x0 < -half)) & (<i32>(x1 < -half)));
    const south = this.minY - bulge;
    const north = this.maxY + bulge;
    return (aside | ((<i32>(y0 < south)) & (<i32>(y1 < south))) | ((<i32>(y0 > north)) & (<i32>(y1 > north)))) != 0;
  }

  /** The same for a whole track. */
  isFarFrom(track: Block): bool {
    if (this.geometry.isGlobe && track.maximum(0) - track.minimum(0) >= 180) return false;
    return this.isFar(track.minimum(0), track.minimum(1), track.maximum(0), track.maximum(1));
  }

  /** Makes `leg` the way between two rows of the walk's first operand. */
  load(walk: Walk, from: i32, to: i32): void {
    const leg = this.leg;
    const x = walk.a(from, 0);
    const y = walk.a(from, 1);
    if (!leg.globe) {
      const hasZ = this.geometry.space == Space.Volume;
      leg.from.set(x, y, hasZ ? walk.a(from, 2) : 0);
      leg.to.set(walk.a(to, 0), walk.a(to, 1), hasZ ? walk.a(to, 2) : 0);
      return;
    }
    // A unit vector is dear, and one leg mostly starts where the last ended.
    if (leg.to.lon == x && leg.to.lat == y) leg.join(leg.to, leg.from);
    else leg.from.place(true, x, y, 0);
    leg.to.place(true, walk.a(to, 0), walk.a(to, 1), 0);
  }

  /** Makes `leg` a stay at one place. */
  stand(place: Position): void {
    const z = this.geometry.space == Space.Volume ? place.z : 0;
    this.leg.from.place(this.leg.globe, place.x, place.y, z);
    this.leg.to.place(this.leg.globe, place.x, place.y, z);
  }

  @inline windingAtStart(): i32 {
    return this.locator.windingAt(this.leg.from);
  }

  /** Starts a search for the edges that may be within a distance of the leg. */
  @inline findEdges(distance: f64): void {
    this.search.start(this.leg, this.reachOf(distance), distance > 0);
  }

  /** The same for a search that is not narrowed, and so need not find the nearest first. */
  @inline findAllEdges(distance: f64): void {
    this.search.start(this.leg, this.reachOf(distance), false);
  }

  @inline narrowTo(distance: f64): void {
    this.search.narrow(this.reachOf(distance));
  }

  @inline nextEdge(): bool {
    const edge = this.search.next();
    if (edge < 0) return false;
    this.role = this.geometry.role(edge);
    this.geometry.edge(edge, this.edge);
    return true;
  }

  /**
   * Whether the leg meets the edge; `contact` then says where. On the plane the test is exact, except that a moving
   * point passes through a lone point when it misses it by rounding alone.
   */
  meetsEdge(): bool {
    const leg = this.leg;
    const isLenient = leg.globe || (this.role == Role.Point && leg.chord > 0);
    return this.contact.find(leg, this.edge, isLenient ? leg.rounding : 0);
  }
}
