export * from '../assembly/layout.js';
export * from '../assembly/temporal/operators.js';
