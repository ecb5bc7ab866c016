// PostGIS' types. They decode to a `Geometry`, and encode from any geometry input.
import { sridForType } from '../../../bindings/columns.js';
import { BaseType } from '../../../bindings/layout.js';
import { withArcs } from '../../geometry/arcs.js';
import { Geometry, geometry, type GeometryInput } from '../../geometry/geometry.js';
import type { Codecs } from '../codec.js';

/** The API hands out geometries without an SRID, where SQL's carry one. */
export const withSrid = (input: GeometryInput | null, srid: number): Geometry | null =>
  input === null ? null : new Geometry({ ...geometry(input), srid });

function geography(input: unknown): Geometry {
  const checked = geometry(input as GeometryInput);
  return new Geometry({ ...checked, srid: sridForType(BaseType.GeogPoint, checked.srid) });
}

/** Text has no word for straight edges, and a geography's are great circles. */
function printGeography(input: GeometryInput): string {
  const checked = geography(input);
  return (checked.edges === 'straight' ? new Geometry({ ...checked, shape: withArcs(checked) }) : checked).asEWKT();
}

export const codecs: Codecs = {
  geometry: {
    parser: 'geometry()',
    decode: (value) => geometry(value as GeometryInput),
    encode: (value: GeometryInput) => geometry(value).asEWKT(),
  },
  geography: { parser: 'geometry()', decode: geography, encode: printGeography },
};
