import { cellToBoundary, cellToLatLng, latLngToCell } from 'h3-js';
import { expected } from '../../../bindings/error.js';
import type { GeoJsonGeometry } from '../../geometry/shape.js';
import type { Grid } from './grids.js';
import { outlineOnMap } from './outline.js';

export const outlineOfH3 = (cell: string): GeoJsonGeometry => outlineOnMap(cellToBoundary(cell, true));

export function h3Grid(resolution: number): Grid {
  if (!(Number.isInteger(resolution) && resolution >= 0 && resolution <= 15))
    throw expected('an H3 resolution from 0 to 15', resolution);
  return {
    cellAt: (x, y) => latLngToCell(y, x, resolution),
    centerOf: (cell) => cellToLatLng(cell).reverse(),
    outlineOf: outlineOfH3,
  };
}
