import { describe, expected, invalid } from '../../bindings/error.js';
import { itemsOf } from '../base/arguments.js';
import { checkedSrid, commonSrid, sridOfName } from '../boxes/srid.js';
import { checkDepth, type Coordinates, type Described, EDGES, type Edges, NESTING, type Shape } from './shape.js';

type Json = Record<string, unknown>;

function arrayOf(value: unknown, name: string): unknown[] {
  if (!Array.isArray(value)) throw expected(`GeoJSON ${name} to be an array`, value);
  if (value.includes(undefined)) throw invalid(`GeoJSON ${name} has a gap`);
  return value.slice();
}

/** The SRID of the `crs` member of GeoJSON 2008, which PostGIS still writes. */
export function sridOf(crs: unknown): number {
  if (crs === undefined || crs === null) return 0;
  const name = (crs as { properties?: Json }).properties?.name;
  const srid = typeof name === 'string' ? sridOfName(name) : undefined;
  if (srid !== undefined) return checkedSrid(srid);
  throw invalid(`Expected a GeoJSON crs named like EPSG:4326, got ${describe(name)}`);
}

/** Reads a geometry, a Feature, or a FeatureCollection as the collection of its geometries. It keeps nothing given. */
export function readGeoJson(root: object): Described {
  let [size, srid] = [0, 0];
  let edges: Edges | undefined;

  function coordinates(value: unknown, nesting: number): Coordinates {
    const items = arrayOf(value, 'coordinates');
    if (nesting > 0) return items.map((item) => coordinates(item, nesting - 1));
    for (const item of items) if (typeof item !== 'number') throw expected('a coordinate to be a number', item);
    size ||= items.length;
    return items as number[];
  }

  function shape(value: unknown, depth: number): Shape {
    checkDepth(depth);
    if (typeof value !== 'object' || value === null) throw expected('a GeoJSON geometry', value);
    const json = value as Json;
    const { type } = json;
    srid = commonSrid(srid, sridOf(json.crs));
    const stated = EDGES.find((name) => name === json.edges);
    if (stated && edges && stated !== edges) throw invalid('The parts of one geometry must have the same edges');
    edges ??= stated;
    const collection = (members: unknown[]): Shape => ({
      type: 'GeometryCollection',
      geometries: members.map((member) => shape(member, depth + 1)),
    });
    if (type === 'Feature') return json.geometry === null ? collection([]) : shape(json.geometry, depth + 1);
    if (type === 'FeatureCollection') return collection(arrayOf(json.features, 'features'));
    if (type === 'GeometryCollection') return collection(arrayOf(json.geometries, 'geometries'));
    if (typeof type !== 'string' || !Object.hasOwn(NESTING, type))
      throw expected('a GeoJSON type such as Polygon', type);
    return { type, coordinates: coordinates(json.coordinates, NESTING[type as keyof typeof NESTING]) } as Shape;
  }

  const read = shape(root, 0);
  return { shape: read, srid, hasZ: size > 2, hasM: size > 3, edges };
}

/** The features of a collection. Where it has `edges`, or it or a feature has a `crs`, the feature is a copy with those. */
export function featuresOf(collection: { readonly features: unknown }): unknown[] {
  return itemsOf(collection.features as unknown[], 'features to be an array').map((given) => {
    const { edges } = collection as Json;
    const feature = edges === undefined || typeof given !== 'object' ? given : { edges, ...given };
    const { geometry, crs = (collection as Json).crs } = Object(feature) as Json;
    const isPlain =
      typeof geometry === 'object' && geometry !== null && ('coordinates' in geometry || 'geometries' in geometry);
    if (crs == null || !isPlain) return feature;
    commonSrid(sridOf(crs), sridOf((geometry as Json).crs));
    return { ...(feature as Json), geometry: { ...geometry, crs } };
  });
}
