// The kernels of this folder that JavaScript calls.
export { microsOfMilliseconds } from './fixes';
export { cutPieces, startsOfBins, timesAtDistances, timesOfChanges, timesOfTurns } from './pieces';
export { betweenFixes } from './intervals';
export { smoothPath } from './smooth';
export { episodesOfPath, partsOfPath } from './episodes';
export { stopsOfPath } from './centers';
export { fastestPeriod, swingsOf } from './activities';
export { endOfRest, paceOfPath, timesAtEvenSpeed } from './pace';
export { motionVectors } from './vectors';
