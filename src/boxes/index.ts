export type { Axis } from './box.js';
export { STBox, stbox, type STBoxParts } from './stbox.js';
export { TBox, tbox, type TBoxParts } from './tbox.js';
