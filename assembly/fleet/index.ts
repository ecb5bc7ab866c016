// The kernels of this folder that JavaScript calls.
export { encountersWith, legsNear } from './encounters';
export { piecesInZone } from './zones';
export { pieceBounds } from './pieces';
export { positionsInPack } from './positions';
export { significantFixes } from './significant';
export { cellsOfTrack } from './density';
