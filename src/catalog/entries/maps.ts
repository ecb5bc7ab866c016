// Coordinate systems and vector tiles.
import { invalid } from '../../../bindings/error.js';
import { isProjected } from '../../geometry/units.js';
import { asMVTGeom } from '../../geoprocessing/vector-tile.js';
import { type Geometry, type STBox, stbox, type TGeogPoint, type TGeomPoint } from '../../index.js';
import { transform } from '../../proj/transform.js';
import { entry, type Entry } from '../entry.js';

const MOVED =
  'The same places in the coordinate system with another EPSG code: a projection, or longitude and latitude.';

function inDegrees(srid: number): number {
  if (!isProjected(srid)) return srid;
  throw invalid(
    `SRID ${srid} is a projection, which a geodetic value cannot have. Cast it first, as with tgeompoint()`,
  );
}

const SIDE_STEPS = 64;

/** A box's sides bend, so it takes more than its corners to find the box around it. */
function transformBox(box: STBox, srid: number): STBox {
  const { min, max, period, isGeodetic } = box;
  if (min === null || max === null) throw invalid('The box has no coordinates');
  if (box.srid === 0) throw invalid('The box has no SRID. Give it one with setSRID');
  const at = (dim: number, step: number): number => min[dim] + ((max[dim] - min[dim]) * step) / SIDE_STEPS;
  const steps = Array.from({ length: SIDE_STEPS + 1 }, (_, step) => step);
  const coordinates = steps.flatMap((step) =>
    [0, SIDE_STEPS].flatMap((side) => [
      [at(0, step), at(1, side)],
      [at(0, side), at(1, step)],
    ]),
  );
  const moved = transform({ type: 'MultiPoint', coordinates }, srid, { from: box.srid }).stbox() as STBox;
  const [low, high] = [
    [...(moved.min as number[]), ...min.slice(2)],
    [...(moved.max as number[]), ...max.slice(2)],
  ];
  return stbox({
    min: low,
    max: high,
    period: period ?? undefined,
    srid,
    geodetic: isGeodetic && !isProjected(srid),
  } as never);
}

export const entries: Entry[] = [
  entry(
    'transform',
    'tgeompoint, srid: integer -> tgeompoint',
    'transform()',
    MOVED,
    (path: TGeomPoint, srid: number) => transform(path, srid),
  ),
  entry(
    'transform',
    'tgeogpoint, srid: integer -> tgeogpoint',
    'transform()',
    MOVED,
    (path: TGeogPoint, srid: number) => transform(path, inDegrees(srid)).toTGeogPoint(),
  ),
  entry('transform', 'geometry, srid: integer -> geometry', 'transform()', MOVED, (shape: Geometry, srid: number) =>
    transform(shape, srid),
  ),
  entry(
    'transform',
    'stbox, srid: integer -> stbox',
    'transform()',
    'The box around it in another coordinate system.',
    transformBox,
  ),
  entry(
    'asMVTGeom',
    'tgeompoint, bounds: stbox, extent: integer?, buffer: integer?, clip: boolean? -> (geometry,integer[])',
    'asMVTGeom()',
    'Its line in the coordinates of a Mapbox vector tile, and the time of each vertex in seconds since 1970.',
    (path: TGeomPoint, bounds: STBox, extent?: number, buffer?: number, clip?: boolean) => {
      const tile = asMVTGeom(path, bounds, { extent, buffer, clip });
      return tile && [tile.geometry, tile.times];
    },
  ),
];
