// Reads TemporalParquet into a table: each row is a whole track, or has whole series.
import { describe, invalid } from '../../../bindings/error.js';
import { isDegrees } from '../collect/space.js';
import { TFloat, type TInt } from '../../temporal/index.js';
import type { Path, Track } from '../../tracks/track.js';
import { checkWantedColumns } from '../collect/applies.js';
import type { FixTable } from '../collect/table.js';
import { option } from '../options.js';
import { idConditions } from './conditions.js';
import type { OwnMetadata, TemporalMetadata } from './metadata.js';
import { noteUnread, roleFinder } from './roles.js';
import type { ColumnSource, Scan } from './source.js';
import { isPointName, TemporalTable } from './temporal.js';
import { indexOfColumn } from '../cells/roles.js';
import { POINTER_TO_SERIES } from '../layouts/advice.js';

const MEASURE_TYPES = ['tfloat', 'tint', 'tbool', 'ttext'];

type Cell = (field: number) => unknown;

class TemporalReader {
  private readonly table: FixTable;
  private readonly temporal: TemporalTable;
  private readonly id: number[];
  private readonly names: string[];
  private readonly part: Scan['part'];

  constructor(table: FixTable, temporal: TemporalTable, id: number[], names: string[], part: Scan['part']) {
    [this.table, this.temporal, this.id, this.names, this.part] = [table, temporal, id, names, part];
  }

  /** @param bounded The column whose bounds must meet the filter. */
  private async each(
    fields: number[],
    bounded: number | undefined,
    add: (id: string, cell: Cell, line: number) => void,
  ): Promise<void> {
    const { table, temporal, id, part } = this;
    const scanned = [...new Set([...id, ...fields])];
    const conditions = [
      ...(bounded === undefined ? [] : temporal.conditions(bounded, table.filter)),
      ...(id.length === 1 ? idConditions(table.filter.ids, id[0], temporal.source.fields[id[0]]) : []),
    ];
    for await (const [line, values] of temporal.rows({ fields: scanned, conditions, part })) {
      const cell: Cell = (field) => values[scanned.indexOf(field)];
      const name = id.map((field) => cell(field) ?? '').join('/');
      if (id.length === 0 || table.filter.ids?.has(name.normalize()) !== false)
        add(id.length > 0 ? name : String(line), cell, line);
      await table.flush();
    }
  }

  async readTracks(path: number): Promise<void> {
    const { table, temporal, names, id } = this;
    const { options, report } = table;
    const others = [...names.keys()].filter(
      (field) => field !== path && !id.includes(field) && !temporal.bounds.has(field),
    );
    const isMeasure = (field: number): boolean => MEASURE_TYPES.includes(temporal.typeOf(field) ?? '');
    const isUnread = (field: number): boolean =>
      temporal.source.fields[field].kind === 'unread' || isPointName(temporal.typeOf(field));
    const measures = others.filter((field) => isMeasure(field) && (options.measures?.includes(names[field]) ?? true));
    const fixed = others.filter((field) => !isMeasure(field) && (options.properties?.includes(names[field]) ?? true));
    const properties = fixed.filter((field) => !isUnread(field));
    noteUnread(
      table,
      fixed.filter(isUnread).map((field) => names[field]),
    );
    checkWantedColumns(options, (name) => [...measures, ...properties].some((field) => names[field] === name));
    for (const name of [...(options.measures ?? []), ...(options.properties ?? [])]) table.attribute(name);
    table.honour('id');
    table.columns = { id: id.map((field) => names[field]), time: [], position: [names[path]] };
    const stray = (['x', 'y', 'z', 'segment', 'step'] as const).find((name) => options[name] !== undefined);
    if (stray) throw invalid(`The input holds whole paths, so ${option(stray)} has no use`);

    await this.each([path, ...measures, ...properties], path, (name, cell, line) => {
      const value = cell(path) as Path | null;
      if (value === null) return report.leaveOut('no position', line);
      if (name === '') return report.leaveOut('no id', line);
      const track = table.newTrack(name);
      if (table.ids.texts[track] !== name.normalize() && !table.isOneTrack)
        report.notes.add(
          `Some rows have the same id, and each is a track of its own, with a number. Set ${option('id')} to columns that tell them apart`,
        );
      if (table.isOneTrack && table.wholeTracks.has(track))
        throw invalid(`Each row is a track, so ${option('id')} cannot be empty`);
      if (!value.block.isGeodetic && isDegrees(value.srid))
        report.notes.add(
          `Column ${describe(names[path])} holds planar paths in degrees, so their lengths are in degrees too`,
        );
      const valuesOf = (fields: number[]): object =>
        Object.fromEntries(fields.flatMap((field) => (cell(field) === null ? [] : [[names[field], cell(field)]])));
      table.wholeTracks.set(track, {
        id: table.ids.texts[track],
        path: value,
        properties: valuesOf(properties),
        measures: valuesOf(measures),
      } as Track);
    });
  }

  async readSeries(): Promise<void> {
    const { table, temporal, names, id } = this;
    const { value, name = names.includes('name') && names.includes('value') && 'name' } = table.options;
    const numbers = [...temporal.columns.keys()].filter((field) =>
      ['tfloat', 'tint'].includes(temporal.typeOf(field) ?? ''),
    );
    const find = (wanted: string | number, among: number[], what: 'value' | 'name'): number => {
      const field = indexOfColumn(names, wanted);
      if (among.includes(field)) return field;
      throw invalid(
        `There is no column ${describe(wanted)} for ${option(what)}. Choose among ${among.map((field) => describe(names[field])).join(', ')}`,
      );
    };
    // With a column of names, the table chooses among those.
    const values =
      value === undefined || name !== false ? numbers : [value].flat().map((wanted) => find(wanted, numbers, 'value'));
    const label =
      name === false
        ? []
        : [
            find(
              name,
              [...names.keys()].filter((field) => temporal.source.fields[field].kind === 'text'),
              'name',
            ),
          ];
    if (values.length === 0) throw invalid('The input has no column of temporal numbers');
    table.honour('id', 'name');
    table.columns = { id: id.map((field) => names[field]), time: [], position: [] };
    await this.each([...label, ...values], values.length === 1 ? values[0] : undefined, (owner, cell) => {
      for (const field of values) {
        const series = cell(field) as TFloat | TInt | null;
        const words = [...label.map(cell), ...(label.length === 0 || values.length > 1 ? [names[field]] : [])];
        if (series)
          table.source.wholeSeries.push({
            id: id.length > 0 ? owner : null,
            name: words.join(' '),
            values: series instanceof TFloat ? series : series.toTFloat(),
          });
      }
    });
  }
}

/** False, with nothing read, if the table has lost the columns that its metadata describes. */
export async function fillFromTemporal(
  table: FixTable,
  source: ColumnSource,
  metadata: TemporalMetadata,
  own: OwnMetadata | undefined,
  part: Scan['part'],
): Promise<boolean> {
  const temporal = new TemporalTable(source, metadata);
  const names = source.fields.map(({ name }) =>
    String((own && Object.hasOwn(own.columns, name) && own.columns[name].name) || name),
  );
  if (temporal.columns.size === 0) return source.fields.length === 1 && own !== undefined;
  const passed = new Set([...temporal.columns.keys(), ...temporal.bounds]);
  const roles = await roleFinder(source, table, own?.holds ? { id: own.roles.id ?? [] } : {}, passed);
  const paths = [...temporal.columns.keys()].filter((field) => isPointName(temporal.typeOf(field)));
  const reader = new TemporalReader(table, temporal, roles.id(true), names, part);
  if (table.subject === 'readings') return reader.readSeries().then(() => true);
  const [path] = roles.given('geometry') ?? paths;
  if (!paths.includes(path)) {
    const types = [...temporal.columns.values()].map(({ base_type }) => base_type).join(', ');
    const advice =
      paths.length > 0 ? `Set ${option('geometry')} to a column that does` : `It has ${types}. ${POINTER_TO_SERIES}`;
    throw invalid(
      `${path === undefined ? 'The input' : `Column ${describe(names[path])}`} holds no moving points. ${advice}`,
    );
  }
  return reader.readTracks(path).then(() => true);
}
