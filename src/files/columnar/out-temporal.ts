// Rows of whole temporal values as TemporalParquet 2.0.0: each value as EWKB, with its bounds in covering columns.
import type { Block } from '../../../bindings/block.js';
import { isPointType } from '../../../bindings/columns.js';
import { describe, invalid, located } from '../../../bindings/error.js';
import { BaseType } from '../../../bindings/layout.js';
import { optionsOf } from '../../base/arguments.js';
import { writeTemporalWkb } from '../../formats/wkb.js';
import type { TGeomPoint } from '../../temporal/index.js';
import { blockIn } from '../../temporal/operations/operand.js';
import { STORED_TYPES } from '../../temporal/stored-types.js';
import type { OwnMetadata, TemporalColumn, TemporalMetadata } from './metadata.js';
import { haveIds } from './out-flat.js';
import {
  type Items,
  mapped,
  namer,
  type OutColumn,
  type OutTable,
  type OutType,
  storedValue,
  typeWith,
} from './out-table.js';

/** A row group ends at this many rows, or once its temporal values have this many bytes. */
const [GROUP_ROWS, GROUP_BYTES] = [2 ** 12, 2 ** 22];

const SUBTYPES = ['Instant', 'Sequence', 'SequenceSet'];
const INTERPOLATIONS = ['discrete', 'step', 'linear'];

/** Each value under the key of its column. */
type Row = ReadonlyMap<string, unknown>;

const storedTypeOf = (value: unknown): string | undefined =>
  Object.keys(STORED_TYPES).find((type) =>
    Object.prototype.isPrototypeOf.call(STORED_TYPES[type].Class.prototype, value as object),
  );

class ColumnSurvey {
  plainType: OutType | undefined;
  temporal: TemporalColumn | undefined;
  baseType: BaseType | undefined;

  add(value: unknown): void {
    if (value == null) return;
    const [type, block] = [storedTypeOf(value), blockIn(value)];
    const known = this.temporal?.base_type;
    if (type !== known && (known ?? this.plainType))
      throw invalid(`One column cannot hold both ${known ?? 'plain values'} and ${type ?? 'plain values'}`);
    if (type === undefined) return void (this.plainType = typeWith(this.plainType, value));
    const isFirst = this.temporal === undefined;
    this.temporal ??= { encoding: 'MEOS-WKB', encoding_version: '1.0', base_type: type };
    if (block) this.addBlock(this.temporal, block, isFirst);
  }

  /** A subtype or an interpolation is stated only if every value has it. */
  private addBlock(column: TemporalColumn, block: Block, isFirst: boolean): void {
    const { baseType, srid, isGeodetic } = block;
    const [subtype, interpolation] = [SUBTYPES[block.subtype], INTERPOLATIONS[block.interpolation]];
    this.baseType = baseType;
    column.subtype = isFirst || column.subtype === subtype ? subtype : undefined;
    column.interpolation = isFirst || column.interpolation === interpolation ? interpolation : undefined;
    if (!isPointType(baseType)) return;
    if ((column.srid ??= srid) !== srid)
      throw invalid(`One column cannot hold both SRID ${column.srid} and SRID ${srid}`);
    column.edges = isGeodetic ? 'spherical' : 'planar';
    column.geodetic = isGeodetic;
    column.has_z ||= block.dims > 2;
  }

  /** The members of each covering column. */
  get coverings(): [kind: keyof typeof BOUNDS, members: string[]][] {
    const { baseType, temporal } = this;
    if (baseType === undefined) return [];
    const axes = temporal?.has_z ? ['x', 'y', 'z'] : ['x', 'y'];
    const bbox = ['min', 'max'].flatMap((end) => axes.map((axis) => axis + end));
    const isNumber = baseType === BaseType.Int || baseType === BaseType.Float;
    const others: typeof this.coverings = isPointType(baseType)
      ? [['bbox', bbox]]
      : isNumber
        ? [['vspan', ['vmin', 'vmax']]]
        : [];
    return [...others, ['tspan', ['tmin', 'tmax']]];
  }
}

const BOUNDS = {
  bbox(value: TGeomPoint): object {
    const { xMin: xmin, yMin: ymin, zMin: zmin, xMax: xmax, yMax: ymax, zMax: zmax } = value.stbox();
    return { xmin, ymin, zmin, xmax, ymax, zmax };
  },
  tspan: ({ block }: TGeomPoint): object => ({ tmin: block.startTime, tmax: block.endTime }),
  vspan: ({ block }: TGeomPoint): object => ({ vmin: block.minimum(), vmax: block.maximum() }),
};

function wkbOf(value: unknown): Uint8Array {
  const block = blockIn(value);
  return block ? writeTemporalWkb(block, true, false) : (value as { asWKB(): Uint8Array }).asWKB();
}

function* inBatches(rows: Iterable<Row>, cells: ((row: Row) => unknown)[]): Generator<unknown[][]> {
  let [batch, bytes] = [cells.map((): unknown[] => []), 0];
  for (const row of rows) {
    cells.forEach((cell, column) => {
      const value = cell(row);
      batch[column].push(value);
      if (value instanceof Uint8Array) bytes += value.length;
    });
    if (batch[0].length < GROUP_ROWS && bytes < GROUP_BYTES) continue;
    yield batch;
    [batch, bytes] = [cells.map(() => []), 0];
  }
  if (batch[0].length > 0) yield batch;
}

/** @param nameOf The name that is wanted for the column of a key. */
function tableOf(rows: Iterable<Row>, nameOf: (key: string) => string, own?: Omit<OwnMetadata, 'columns'>): OutTable {
  const surveys = new Map<string, ColumnSurvey>();
  for (const row of rows) {
    for (const [key, value] of row) {
      const survey = surveys.get(key) ?? new ColumnSurvey();
      located(`Column ${describe(nameOf(key))}`, () => survey.add(value));
      surveys.set(key, survey);
    }
  }
  if (surveys.size === 0) surveys.set(own?.roles.id ?? 'id', new ColumnSurvey());
  const nameFor = namer();
  const names = [...surveys.keys()].map((key) => nameFor(nameOf(key)));
  const columns: OutColumn[] = [];
  const cells: ((row: Row) => unknown)[] = [];
  const described: [string, TemporalColumn][] = [];
  [...surveys].forEach(([key, { plainType = 'text', temporal, coverings }], i) => {
    const add = (column: OutColumn, convert: (value: never) => unknown): void => {
      columns.push(column);
      cells.push((row) => (row.get(key) == null ? null : convert(row.get(key) as never)));
    };
    if (temporal === undefined)
      return add({ name: names[i], type: plainType }, (value) => storedValue(value, plainType));
    add({ name: names[i], type: 'binary' }, wkbOf);
    for (const [kind, members] of coverings) {
      const name = nameFor(`${names[i]}_${kind}`);
      add({ name, type: kind === 'tspan' ? 'time' : 'number', members }, BOUNDS[kind]);
      (temporal.covering ??= {})[kind] = Object.fromEntries(members.map((member) => [member, [name, member]]));
    }
    described.push([names[i], temporal]);
  });
  const temporal: TemporalMetadata = {
    version: '2.0.0',
    primary_temporal_column: described[0]?.[0],
    columns: Object.fromEntries(described),
  };
  const renamed = [...surveys.keys()].flatMap((key, i) =>
    names[i] === nameOf(key) ? [] : [[names[i], { name: nameOf(key) }]],
  );
  const ours =
    (own || renamed.length > 0) &&
    JSON.stringify({ version: 1, roles: {}, ...own, columns: Object.fromEntries(renamed) });
  return {
    columns,
    metadata: { temporal: JSON.stringify(temporal), ...(ours && { tempoint: ours }) },
    batches: inBatches(rows, cells),
  };
}

export function temporalTableOfRows(rows: Iterable<object>): OutTable {
  const entriesOf = (row: object): Row => new Map(Object.entries(optionsOf(row ?? null)));
  return tableOf(mapped(rows, entriesOf), (key) => key);
}

/** A row for each track or series. */
export function temporalTable({ tracks, series }: Items): OutTable {
  // A measure, a property and a fixed column may have one name, so a key starts with which of them it is.
  const keyed = (mark: string, values: object): [string, unknown][] =>
    Object.entries(values).map(([name, value]) => [`${mark}:${name}`, value]);
  const nameOf = (key: string): string => key.slice(key.indexOf(':') + 1);
  if (tracks) {
    const rows = mapped(
      tracks,
      ({ id, path, measures, properties }) =>
        new Map([
          ...keyed('', { track_id: id, path }),
          ...keyed('measure', measures),
          ...keyed('property', properties),
        ]),
    );
    return tableOf(rows, nameOf, { version: 1, holds: 'tracks', roles: { id: 'track_id' } });
  }
  const hasIds = haveIds(series);
  const rows = mapped(
    series,
    ({ id, name, values }) => new Map(Object.entries({ ...(hasIds && { id }), name, value: values })),
  );
  return tableOf(rows, nameOf, { version: 1, holds: 'series', roles: hasIds ? { id: 'id' } : {} });
}
