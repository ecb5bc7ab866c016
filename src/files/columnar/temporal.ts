// Reads the rows of TemporalParquet, in which a column holds whole temporal values.
import { describe, located, unsupported } from '../../../bindings/error.js';
import { readTemporalWkb } from '../../formats/wkb.js';
import { TYPE_NAMES } from '../../formats/types.js';
import type { TGeomPoint } from '../../temporal/index.js';
import { wrap } from '../../temporal/registry.js';
import { STORED_TYPES } from '../../temporal/stored-types.js';
import type { Filter } from '../collect/filter.js';
import { isNumberKind, placeOf, textAt } from './cells.js';
import { boxConditions, timeConditions } from './conditions.js';
import { coveringFields, parsedJson, type TemporalColumn, type TemporalMetadata } from './metadata.js';
import { type ColumnSource, type Condition, isWords, type Scan, type Values, wordAt } from './source.js';

/** Version 1.0.0 has one set of bounds, in columns of these names. */
const FLAT_BOUNDS = ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax', 'tmin', 'tmax', 'vmin', 'vmax', 'srid'];

const majorOf = (version: unknown): number => Number.parseInt(String(version));

export const isPointName = (type: string | undefined): boolean => type === 'tgeompoint' || type === 'tgeogpoint';

export class TemporalTable {
  readonly source: ColumnSource;
  /** By field. The primary one comes first. */
  readonly columns = new Map<number, TemporalColumn>();
  /** The fields that only hold bounds. */
  readonly bounds = new Set<number>();
  private readonly coverings = new Map<number, Map<string, number>>();

  constructor(source: ColumnSource, { version, primary_temporal_column: primary, columns }: TemporalMetadata) {
    if (majorOf(version) > 2)
      throw unsupported(`The input is TemporalParquet ${describe(version)}. Versions 1 and 2 are read`);
    this.source = source;
    const names = Object.keys(columns).sort((a, b) => +(b === primary) - +(a === primary));
    const flat = { bounds: Object.fromEntries(FLAT_BOUNDS.map((name) => [name, [name]])) };
    for (const name of names) {
      const column = columns[name];
      const field = source.fields.findIndex((field) => field.name === name && field.kind === 'binary');
      if (field < 0) continue;
      if (column.encoding !== 'MEOS-WKB' || majorOf(column.encoding_version) > 1) {
        const encoding = [column.encoding, column.encoding_version ?? []].flat().join(' ');
        throw unsupported(`Column ${describe(name)} has the encoding ${describe(encoding)}. Only MEOS-WKB 1 is read`);
      }
      const hasFlatBounds = majorOf(version) < 2 && this.columns.size === 0;
      const covering = coveringFields(source, column.covering ?? (hasFlatBounds ? flat : undefined));
      const isGeodetic = column.base_type === 'tgeompoint' && column.geodetic === true;
      this.columns.set(field, { ...column, base_type: isGeodetic ? 'tgeogpoint' : String(column.base_type) });
      this.coverings.set(field, covering);
      for (const bound of covering.values()) this.bounds.add(bound);
    }
  }

  typeOf(field: number): string | undefined {
    return this.columns.get(field)?.base_type;
  }

  /** What the bounds of a temporal column must be for its value to meet the filter. */
  conditions(field: number, filter: Filter): Condition[] {
    const [x, y, time] = ['x', 'y', 't'].map((axis) => {
      const [least, greatest] = ['min', 'max'].map((end) => this.coverings.get(field)?.get(axis + end));
      return least === undefined || greatest === undefined ? undefined : { least, greatest };
    });
    return [
      ...(time ? timeConditions(filter, time, this.source.fields[time.least], false) : []),
      ...(filter.box && x && y ? boxConditions(filter.box, x, y) : []),
    ];
  }

  private temporalValue(wkb: Uint8Array, { base_type: type, srid }: TemporalColumn): unknown {
    const baseType = (TYPE_NAMES as readonly string[]).indexOf(type);
    if (baseType < 0)
      return Object.hasOwn(STORED_TYPES, type) ? STORED_TYPES[type].Class.fromWKB(wkb) : new Uint8Array(wkb);
    // Each fix is kept, even where it lies on the line between its neighbours.
    const value = wrap(readTemporalWkb(wkb, baseType, false)) as TGeomPoint;
    // Plain WKB has no SRID, and then the column's holds.
    const hasSrid = (wkb[3] & 0x40) !== 0;
    return isPointName(type) && srid && !hasSrid ? value.setSRID(srid) : value;
  }

  private valueAt(field: number, values: Values, index: number, timeOf?: (micros: number) => unknown): unknown {
    const [{ kind }, column] = [this.source.fields[field], this.columns.get(field)];
    if (index < 0) return null;
    if (isWords(values)) {
      if (column) return this.temporalValue(wordAt(values, index), column);
      if (kind === 'binary') return new Uint8Array(wordAt(values, index));
      const text = textAt(values, index, kind);
      return kind === 'json' ? (parsedJson(text) ?? text) : text;
    }
    const value = values[index];
    if (Number.isNaN(value)) return null;
    if (kind === 'boolean') return value === 1;
    return isNumberKind(kind) ? value : kind === 'time' && timeOf ? timeOf(value) : textAt(values, index, kind);
  }

  /** Each row's line and values. Times are text, unless `timeOf` makes something else of them. */
  async *rows(
    scan: Scan,
    timeOf?: (micros: number) => unknown,
  ): AsyncGenerator<[line: number, values: unknown[]], void> {
    for await (const { firstRow, count, vectors } of this.source.scan(scan)) {
      for (let row = 0; row < count; row++) {
        const line = firstRow + row + 1;
        const valueOf = (field: number, i: number): unknown =>
          located(`Row ${line}, column ${describe(this.source.fields[field].name)}`, () =>
            this.valueAt(field, vectors[i].values, placeOf(vectors[i], row), timeOf),
          );
        yield [line, scan.fields.map(valueOf)];
      }
    }
  }
}
