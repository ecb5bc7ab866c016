export { type PgClient, type PgPool, registerTypes } from './register.js';
