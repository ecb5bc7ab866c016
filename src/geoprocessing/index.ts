export { type BinInput, type BinOptions, type GridBinOptions, h3Bins, hexBins, squareBins } from './bins/bins.js';
export type { Bin } from './bins/tally.js';
export { buffer } from './buffer/buffer.js';
export { centroid } from './centroid.js';
export { area, length } from './measure.js';
export type { ShapeInput, SpaceOptions } from './operand.js';
export {
  contains,
  coveredBy,
  covers,
  crosses,
  disjoint,
  distance,
  equals,
  intersects,
  overlaps,
  touches,
  within,
} from './relations.js';
export { isValid, type ValidityOptions, whyInvalid } from './validity.js';
export { asMVTGeom, type VectorTileOptions, type VectorTileTrack } from './vector-tile.js';
