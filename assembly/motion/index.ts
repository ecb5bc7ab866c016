export { affineMap } from './affine';
export { timeWeightedCentroid } from './centroid';
export { dissolvedVertices } from './dissolve';
export { angularDifferences, azimuthOf, azimuthOfInstants, bearingOf } from './heading';
export { hullCorners } from './hull';
export { accelerationOf, cumulativeLength, speedOf, trackLength } from './length';
export { distinctPlaces } from './places';

export { lengthAtTime, reachLength } from './referencing';
export { isSimple, simplePieces } from './simple';
export { measuredVertices, verticesOf } from './vertices';
export { recastPoint } from './recast';
