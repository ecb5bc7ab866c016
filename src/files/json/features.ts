// GeoJSON and MF-JSON features, by their geometry.
import { describe, invalid } from '../../../bindings/error.js';
import { sridOf } from '../../geometry/geojson-reader.js';
import type { FixTable } from '../collect/table.js';
import { isObject, type Json } from './items.js';
import { readLineFeature } from './lines.js';
import { readMovingFeature } from './moving-features.js';
import type { PointReader } from './points.js';

/** A collection of lines is what converters make of a gx:MultiTrack. Its points and areas have no times. */
function linesOfCollection({ geometries }: Json): unknown[] {
  return (Array.isArray(geometries) ? geometries : []).filter(isObject).flatMap(({ type, coordinates }) => {
    if (type === 'LineString') return [coordinates];
    return type === 'MultiLineString' && Array.isArray(coordinates) ? coordinates : [];
  });
}

export class FeatureReader {
  private readonly table: FixTable;
  private readonly points: PointReader;
  private readonly otherTypes = new Set<string>();
  private systems: Json = {};

  constructor(table: FixTable, points: PointReader) {
    this.table = table;
    this.points = points;
  }

  collection({ crs, trs }: Json): void {
    this.systems = { crs, trs };
  }

  /** A `crs` of null says that the coordinates are in no known system. */
  private stateCrs(crs: unknown): void {
    if (crs !== undefined && this.table.options.srid === undefined) this.table.stateSrid(sridOf(crs));
  }

  /** `inherit` adds the ids of the objects around the feature to its properties. */
  read(feature: Json, line: number, inherit: (properties: Json) => Json, owner: string | undefined): void {
    const { table } = this;
    const { type, geometry } = feature;
    if (feature.temporalGeometry !== undefined || (typeof type === 'string' && type.startsWith('Moving')))
      return readMovingFeature(table, feature, this.systems, line);
    if (type === 'FeatureCollection') {
      if (!Array.isArray(feature.features))
        throw invalid(`Line ${line}: the FeatureCollection has no array of features`);
      this.collection(feature);
      for (const member of feature.features) if (isObject(member)) this.read(member, line, inherit, owner);
      return;
    }
    if (Array.isArray(feature.coordinates) && typeof type === 'string')
      return this.read({ geometry: feature }, line, inherit, owner);
    this.stateCrs(feature.crs);
    // A record of a database has its values beside its geometry.
    const properties = isObject(feature.properties)
      ? feature.properties
      : type === 'Feature'
        ? {}
        : { ...feature, geometry: null };
    if (!isObject(geometry) && table.subject === 'fixes') return table.report.leaveOut('no position', line);
    if (!isObject(geometry) || geometry.type === 'Point') {
      const position = isObject(geometry) ? (geometry.coordinates ?? []) : [];
      return this.points.add({ values: inherit(properties), position, line, owner });
    }
    const whole = { ...feature, properties };
    const lines = linesOfCollection(geometry);
    if (geometry.type === 'LineString' || geometry.type === 'MultiPoint')
      readLineFeature(table, whole, geometry.coordinates, false, line);
    else if (geometry.type === 'MultiLineString') readLineFeature(table, whole, geometry.coordinates, true, line);
    else if (lines.length > 0) readLineFeature(table, whole, lines, true, line);
    else {
      if (this.otherTypes.size < 5) this.otherTypes.add(describe(geometry.type));
      table.report.leaveOut('unreadable position', line, geometry.type);
    }
  }

  end(): void {
    if (this.table.sourceCount > 0) this.stateCrs(this.systems.crs);
    const types = [...this.otherTypes].join(', ');
    if (types) this.table.report.notes.add(`Only points and lines make tracks, not ${types}`);
  }
}
