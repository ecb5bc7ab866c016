import { overLimit, type TempointError, unsupported } from '../../../bindings/error.js';
import { finiteNumber } from '../../base/arguments.js';
import { Geometry } from '../../geometry/geometry.js';
import { type Parts, partsOf } from '../../geometry/parts.js';
import type { Shape } from '../../geometry/shape.js';
import { asArcs, straightArea } from '../../geometry/straight-edges.js';
import {
  type Chart,
  equidistant,
  gnomonic,
  GNOMONIC_REACH,
  onChart,
  onGlobe,
  RADIUS,
  spreadOf,
  stereographic,
} from '../charts.js';
import type { ShapeInput, SpaceOptions } from '../operand.js';
import { placeOutside } from '../outside.js';
import {
  CHORDS_PER_QUADRANT,
  differenceOf,
  type Line,
  pathOf,
  type Polygon,
  polygonsOf,
  type Region,
  regionOf,
  unionOf,
  widened,
} from '../plane.js';
import { geodesicArea } from '../spheroid.js';
import { validOperands } from '../validity.js';
import { runsOf } from './runs.js';

/** The share of the distance by which an edge may move each time that it changes charts. */
const REDRAWING = 5e-5;
/** In metres. Degrees cannot hold much less. */
const LEAST_TOLERANCE = 1e-6;
const MAX_COORDINATE = 1e75;

const mapRings = (polygons: Polygon[], change: (ring: Line) => Line): Polygon[] =>
  polygons.map((rings) => rings.map(change));

/** Polygons with a strip along their borders added or taken away. `stripOf` gives all that is near a line. */
function grown(body: Region, others: Line[], distance: number, stripOf: (line: Line) => Region[]): Polygon[] {
  const lines = [...polygonsOf(body).flat(), ...(distance > 0 ? others : [])];
  const strip = unionOf(distance === 0 ? [] : lines.flatMap(stripOf));
  return polygonsOf(distance > 0 ? unionOf([body, strip]) : differenceOf(body, strip));
}

const pathsOf = ({ points, lines }: Parts): Line[] => [...points.map((point) => [point]), ...lines];

function bufferOnPlane(parts: Parts, distance: number): Polygon[] {
  const sizes = [...pathsOf(parts), ...parts.polygons.flat()].flat().map(([x, y]) => Math.hypot(x, y));
  const size = sizes.reduce((a, b) => Math.max(a, b), Math.abs(distance));
  if (size > MAX_COORDINATE) throw overLimit(`A buffer takes coordinates up to ${MAX_COORDINATE}, got ${size}`);
  if (distance !== 0 && Math.abs(distance) < 1e-11 * size + 1 / MAX_COORDINATE)
    throw unsupported(`A distance of ${distance} is lost in the rounding of coordinates as large as ${size}`);
  const body = unionOf(parts.polygons.map((polygon) => regionOf([polygon])));
  const stripOf = (line: Line): Region[] => runsOf(line, false).map((run) => widened(pathOf(run), Math.abs(distance)));
  return grown(body, pathsOf(parts), distance, stripOf);
}

const tooWide = (): TempointError =>
  unsupported('The buffer would surround more than a hemisphere. Test for the distance instead, as with Dwithin');

function chartFor(geometry: Geometry, positions: Line, reach: number): Chart {
  const { centre, angle } = spreadOf(positions);
  if (angle + reach / RADIUS < GNOMONIC_REACH && placeOutside(geometry, centre, 0)) return gnomonic(centre);
  const pole = reach / RADIUS < Math.PI / 2 ? placeOutside(geometry, centre, 1.01 * reach) : null;
  if (pole === null) throw tooWide();
  return stereographic(pole);
}

function circleAround(centre: number[], metres: number): Line {
  if (metres >= (RADIUS * Math.PI) / 2.01) throw tooWide();
  const { toGlobe } = equidistant(centre);
  const count = 4 * CHORDS_PER_QUADRANT;
  const angles = Array.from({ length: count + 1 }, (_, k) => (2 * Math.PI * (k % count)) / count);
  return angles.map((angle) => toGlobe([metres * Math.cos(angle), metres * Math.sin(angle)]));
}

/** Each run is widened on a chart of its own, which keeps its distances. They are joined on one that holds them all. */
function bufferOnGlobe(geometry: Geometry, parts: Parts, distance: number): Polygon[] {
  const reach = Math.abs(distance);
  if (reach > 0 && reach < 1000 * LEAST_TOLERANCE)
    throw unsupported(`On the globe, a buffer is at least a millimetre wide, got ${distance} m`);
  if (geometry.type === 'Point' && distance > 0) return [[circleAround(parts.points[0], distance)]];
  const tolerance = reach === 0 ? 0.01 : Math.max(REDRAWING * reach, LEAST_TOLERANCE);
  const polygons = [...parts.polygons, ...parts.straightPolygons.map(asArcs)];
  if (parts.straightPolygons.some(([shell]) => distance > 0 && straightArea(shell) > 2 * Math.PI)) throw tooWide();
  const chart = chartFor(geometry, [...pathsOf(parts), ...polygons.flat()].flat(), reach);
  const drawn = (line: Line): Line => onChart(chart, line, tolerance);
  const lifted = (line: Line): Line => onGlobe(chart, line, tolerance);

  // A hair's breadth closes the slit of a polygon that was cut at the antimeridian.
  const isCut = (rings: Polygon): boolean =>
    parts.straightPolygons.length > 0 || rings[0].some(([lon]) => Math.abs(lon) === 180);
  const solidOf = (rings: Polygon): Region => {
    const region = regionOf([rings.map(drawn)]);
    return isCut(rings) ? widened(region, LEAST_TOLERANCE, 1) : region;
  };
  const stripOf = (line: Line): Region[] =>
    runsOf(lifted(line), true).map((run) => {
      const local = equidistant(run[0]);
      const strip = polygonsOf(widened(pathOf(onChart(local, run, tolerance)), reach));
      return regionOf(mapRings(strip, (ring) => drawn(onGlobe(local, ring, tolerance))));
    });
  const result = mapRings(grown(unionOf(polygons.map(solidOf)), pathsOf(parts).map(drawn), distance, stripOf), lifted);
  // A shell runs anticlockwise, so one with its smaller side on the right would be read inside out.
  if (result.some(([shell]) => geodesicArea(shell) < -1e6)) throw tooWide();
  return result;
}

/**
 * All that lies within a distance of a geometry, as a Polygon or a MultiPolygon. For a moving point, that is the area
 * that it swept. A negative distance shrinks polygons. The outline is at its distance to within 0.1%.
 *
 * @example
 * ```ts
 * import { area, buffer } from 'tempoint/geometry';
 *
 * const circle = buffer([180, 89.999], 2, { unit: 'km' });
 * area(circle, { unit: 'km' }); // 12.56
 * ```
 */
export function buffer(geometry: ShapeInput, distance: number, options?: SpaceOptions): Geometry {
  const { geometries, geodetic, srid, unitSize } = validOperands([geometry], options);
  const size = finiteNumber(distance, 'the distance to be a finite number') * unitSize;
  const [source] = geometries;
  if (size === 0 && source.type.endsWith('Polygon')) return new Geometry({ ...source, srid });
  const parts = partsOf(source, geodetic);
  const polygons = source.isEmpty() ? [] : geodetic ? bufferOnGlobe(source, parts, size) : bufferOnPlane(parts, size);
  const shape: Shape =
    polygons.length > 1
      ? { type: 'MultiPolygon', coordinates: polygons }
      : { type: 'Polygon', coordinates: polygons[0] ?? [] };
  return new Geometry({ shape, srid, hasZ: false, hasM: false });
}
