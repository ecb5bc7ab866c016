export { type H3Cell, h3Density, type H3DensityOptions } from './density.js';
