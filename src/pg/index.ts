export { toSql } from './dialect.js';
export {
  type DrizzleType,
  drizzleType,
  type PostgresSql,
  type PostgresType,
  postgresTypes,
  type SqlTypes,
} from './drivers.js';
export { type PgClient, type PgPool, registerTypes } from './register.js';
