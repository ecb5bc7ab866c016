import { describe, invalid, unsupported } from '../../../bindings/error.js';
import { sridOf } from '../../geometry/geojson-reader.js';
import { bestNamed, isNamed } from '../cells/names.js';
import { isValue } from '../collect/columns.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { isObject, type ItemHandler, type Json, JsonItems } from './items.js';
import { readLineFeature } from './lines.js';
import { readMovingFeature } from './moving-features.js';
import { PointReader } from './points.js';

const hasPosition = (record: unknown): boolean =>
  isObject(record) &&
  (['longitude', 'latitude'] as const).every((role) => bestNamed(Object.keys(record), role).length > 0);

/** The record itself or, if it only wraps one array of fixes, those, each with the wrapper's id. */
function recordsIn(record: Json): Json[] {
  const lists = Object.values(record).filter(
    (value): value is unknown[] => Array.isArray(value) && value.slice(0, 10).some(hasPosition),
  );
  if (lists.length !== 1 || hasPosition(record)) return [record];
  const ids = Object.entries(record).filter(
    ([name, value]) => isValue(value) && (name === 'name' || isNamed(name, 'id')),
  );
  return lists[0].filter(isObject).map((fix) => ({ ...Object.fromEntries(ids), ...fix }));
}

class FeatureReader implements ItemHandler {
  private readonly table: FixTable;
  private readonly points: PointReader;
  private readonly otherTypes = new Set<string>();
  private systems: Json = {};

  constructor(table: FixTable) {
    this.table = table;
    this.points = new PointReader(table);
  }

  collection({ crs, trs }: Json): void {
    this.systems = { crs, trs };
  }

  /** A `crs` of null says that the coordinates are in no known system. */
  private stateCrs(crs: unknown): void {
    if (crs !== undefined && this.table.options.srid === undefined) this.table.stateSrid(sridOf(crs));
  }

  item(feature: Json, line: number): void {
    const { table } = this;
    const { type, geometry, properties } = feature;
    if (feature.temporalGeometry !== undefined || (typeof type === 'string' && type.startsWith('Moving'))) {
      return readMovingFeature(table, feature, this.systems, line);
    }
    if ('$schema' in feature) throw unsupported('The input is a JSON Schema, which describes files and holds no track');
    if (type === 'FeatureCollection') {
      if (!Array.isArray(feature.features))
        throw invalid(`Line ${line}: the FeatureCollection has no array of features`);
      this.collection(feature);
      for (const member of feature.features) if (isObject(member)) this.item(member, line);
      return;
    }
    if (Array.isArray(feature.coordinates) && typeof type === 'string') return this.item({ geometry: feature }, line);
    if (type !== 'Feature' && !isObject(geometry)) {
      for (const values of recordsIn(feature)) this.points.add({ values, position: undefined, line });
      return;
    }
    this.stateCrs(feature.crs);
    if (!isObject(geometry)) return table.report.leaveOut('no position', line);
    if (geometry.type === 'Point') {
      this.points.add({ values: isObject(properties) ? properties : {}, position: geometry.coordinates ?? [], line });
    } else if (
      geometry.type === 'LineString' ||
      geometry.type === 'MultiLineString' ||
      geometry.type === 'MultiPoint'
    ) {
      readLineFeature(table, feature, geometry.coordinates, geometry.type === 'MultiLineString', line);
    } else {
      if (this.otherTypes.size < 5) this.otherTypes.add(describe(geometry.type));
      table.report.leaveOut('unreadable position', line, geometry.type);
    }
  }

  end(): void {
    this.points.flush();
    if (this.table.count > 0) this.stateCrs(this.systems.crs);
    const types = [...this.otherTypes].join(', ');
    if (types) this.table.report.notes.add(`Only points and lines make tracks, not ${types}`);
  }
}

export function jsonReader(table: FixTable): FormatReader {
  table.format = 'geojson';
  return new JsonItems(table, new FeatureReader(table));
}
