// The kernels of this folder that JavaScript calls.
export { orderFixes } from './fixes';
