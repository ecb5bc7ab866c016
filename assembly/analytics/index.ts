// The kernels of this folder that JavaScript calls.
export { finishDirections, finishFold, foldOverTime } from './aggregate';
export { sidesOfCells } from './grid';
export { averageInBins, sampleAtBins } from './sample';
export { splitIntoTiles } from './split';
export { commonSubsequence, hausdorff, warpingDistance, warpingPath } from './similarity';
export { douglasPeucker, keepMarked, thinOut } from './simplify';
export { visvalingam } from './simplify-area';
