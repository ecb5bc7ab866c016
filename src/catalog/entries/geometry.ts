// MobilityDB's functions of static geometries.
import { Geometry, type TimesInput } from '../../index.js';
import { byType, entry, same, type Entry } from '../entry.js';

/** MobilityDB's own EWKT is WKT after an SRID, where PostGIS' leaves out the tag of a third dimension. */
const printers = ['asText', 'asEWKT'].map((name) =>
  entry(
    name,
    'Geo[], decimals: integer? -> text[]',
    'asText',
    'Prints each geometry.',
    (all: Geometry[], maxDecimals?: number) =>
      all.map((one) => (name === 'asEWKT' && one.srid ? `SRID=${one.srid};` : '') + one.asText({ maxDecimals })),
  ),
);

export const entries: Entry[] = [
  ...printers,
  same('round', 'Geo, decimals: integer? -> Geo', 'Rounds its coordinates.'),
  entry('geometry', 'stbox -> geometry', 'Geometry.fromSTBox', "The box's extent in space.", Geometry.fromSTBox),
  entry('geography', 'stbox -> geography', 'Geometry.fromSTBox', "The box's extent in space.", Geometry.fromSTBox),
  entry(
    'stbox',
    'Geo, timestamptz | tstzspan? -> stbox',
    'stbox',
    'The box around a geometry, with the times if they are given.',
    byType(
      ({ args }) =>
        (one: Geometry, time?: TimesInput) =>
          one.stbox({ geodetic: args[0] === 'geography', period: time }),
    ),
  ),
  entry(
    'expandSpace',
    'Geo, by: float -> stbox',
    'stbox',
    'The box around a geometry, widened on every side.',
    byType(
      ({ args }) =>
        (one: Geometry, by: number) =>
          one.stbox({ geodetic: args[0] === 'geography' })?.expandSpace(by),
    ),
  ),
];
