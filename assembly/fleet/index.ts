// The kernels of this folder that JavaScript calls.
export { encounterOf, piecesInZone } from './meetings';
export { pieceBounds } from './pieces';
export { positionsInReel } from './positions';
export { significantFixes } from './significant';
export { cellsOfTrack } from './density';
