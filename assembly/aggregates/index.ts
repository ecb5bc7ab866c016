// The kernels of this folder that JavaScript calls.

export { finishDirections, finishFold, foldOverTime } from './aggregate';
