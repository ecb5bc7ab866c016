// Coordinate systems, as proj4 knows them.
import proj4 from 'proj4';
import { describe, expected, invalid, unsupported } from '../../bindings/error.js';

/** An EPSG code that proj4 knows, or a PROJ string or WKT, with or without the SRID that goes with it. */
export type CoordinateSystem = number | string | { readonly srid: number; readonly definition: string };

export interface System {
  readonly srid: number;
  readonly projection: InstanceType<typeof proj4.Proj>;
  /** Whether its coordinates are longitudes and latitudes. */
  readonly isAngular: boolean;
}

function definitionOf(system: CoordinateSystem): { srid: number; definition: string } {
  if (typeof system === 'string') {
    const code = /^EPSG:(\d+)$/i.exec(system);
    return code ? definitionOf(Number(code[1])) : { srid: 0, definition: system };
  }
  if (Number.isInteger(system)) {
    const definition = `EPSG:${system as number}`;
    if (proj4.defs(definition)) return { srid: system as number, definition };
    throw unsupported(`proj4 does not know ${definition}: pass { srid, definition }, with a PROJ string or WKT`);
  }
  const { srid, definition } = Object(system) as { srid?: unknown; definition?: unknown };
  if (Number.isInteger(srid) && typeof definition === 'string') return { srid: srid as number, definition };
  throw expected('a coordinate system: an EPSG code, a definition or { srid, definition }', system);
}

export function systemOf(input: CoordinateSystem): System {
  const { srid, definition } = definitionOf(input);
  try {
    const projection = new proj4.Proj(definition);
    return { srid, projection, isAngular: projection.names.includes('longlat') };
  } catch (error) {
    throw invalid(`proj4 cannot use the definition ${describe(definition)}: ${String(error)}`);
  }
}

/** Converts coordinates in place. */
export function convert(from: System, to: System, x: Float64Array, y: Float64Array): void {
  const converter = proj4(from.projection, to.projection);
  for (let i = 0; i < x.length; i++) {
    if (from.isAngular && Math.abs(y[i]) > 90) {
      throw invalid(`A latitude must be from -90 to 90, got ${y[i]}. Are the axes swapped? Longitude comes first`);
    }
    let converted: number[] | undefined;
    try {
      converted = converter.forward([x[i], y[i]]);
    } catch {
      // proj4 throws for some points that it cannot convert, and gives NaN for others.
    }
    if (!converted?.every(Number.isFinite)) {
      throw invalid(`The point (${x[i]} ${y[i]}) cannot be converted between these coordinate systems`);
    }
    [x[i], y[i]] = converted;
  }
}
