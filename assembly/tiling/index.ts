// The kernels of this folder that JavaScript calls.

export { sidesOfCells } from './grid';
export { averageInBins, sampleAtBins } from './sample';
export { splitIntoTiles } from './split';
