export * from '../assembly/movement/layout.js';
