export * from '../assembly/layout.js';
