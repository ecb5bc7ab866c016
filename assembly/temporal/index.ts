// The kernels of this folder that JavaScript calls.
export { fromColumns } from './construct';
export { normalized, reshape, sequenceAt } from './reshape';
import './walk'; import './timeline';
