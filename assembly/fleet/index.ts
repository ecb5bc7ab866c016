// The kernels of this folder that JavaScript calls.
export { windowsInPack } from './candidates';
export { encounterIn, legsNear } from './encounters';
export { piecesInZone } from './zones';
export { pieceBounds } from './pieces';
export { positionsInPack } from './positions';
export { significantFixes } from './significant';
export { cellsOfTrack } from './density';
