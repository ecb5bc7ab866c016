export { affineMap } from './affine';
export { timeWeightedCentroid } from './centroid';
export { followCurve } from './curves';
export { dissolvedVertices } from './dissolve';
export { angularDifferences, azimuthOf, azimuthOfInstants } from './heading';
export { bearingOf } from './bearing';
export { longitudeOf } from './longitude';
export { hullCorners } from './hull';
export { accelerationOf, cumulativeLength, speedOf, trackLength } from './length';
export { distinctPlaces } from './places';

export { lengthAtTime, reachLength } from './referencing';
export { isSimple, simplePieces } from './simple';
export { measuredVertices, verticesOf } from './vertices';
export { recastPoint } from './recast';
