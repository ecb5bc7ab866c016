// The kernels of this folder that JavaScript calls.
export { approachToGeometry, distanceToGeometry } from './approach';
export { restrictToBox } from './box';
export { trackExtent } from './extent';
export { approachToTrack, distanceToPoint, relateToTrack } from './pair';
export { prepareGeometry } from './prepare';
export { geometryExtent } from './prepared';
export { relateToGeometry } from './relate';
