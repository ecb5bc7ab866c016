// The kernels of this folder that JavaScript calls.
export { finishDirections, finishFold, foldOverTime } from './aggregate';
export { sidesOfCells } from './grid';
export { averageInBins, sampleAtBins } from './sample';
export { splitIntoTiles } from './split';
