export { affineMap } from './affine';
export { timeWeightedCentroid } from './centroid';
export { angularDifferences, azimuthOf, azimuthOfInstants, bearingOf } from './heading';
export { accelerationOf, cumulativeLength, speedOf, trackLength } from './length';
export { geodeticAzimuth, geodeticDistance } from './points';
export { lengthAtTime, reachLength } from './referencing';
