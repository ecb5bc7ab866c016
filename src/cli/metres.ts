export { isInMetres } from '../jobs/metres.js';
