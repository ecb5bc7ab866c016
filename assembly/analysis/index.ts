// The kernels of this folder that JavaScript calls.

export { commonSubsequence, hausdorff, warpingDistance, warpingPath } from './similarity';
export { douglasPeucker, keepMarked, thinOut } from './simplify';
export { visvalingam } from './simplify-area';
