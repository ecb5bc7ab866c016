// The kernels of this folder that JavaScript calls.
export { approachToGeometry } from './approach';
export { distanceToGeometry } from './distance-to-geometry';
export { restrictToBox } from './box';
export { trackExtent } from './segments/extent';
export { approachToTrack, distanceToPoint, relateToTrack } from './pair';
export { prepareGeometry } from './geometry/prepare';
export { geometryExtent } from './geometry/prepared';
export { relateToGeometry } from './relate';
