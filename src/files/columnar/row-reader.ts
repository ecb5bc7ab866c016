// Reads a table that has a row for each fix or reading, a batch of whole columns at a time.
import { describe, invalid } from '../../../bindings/error.js';
import type { RoleFinder } from '../cells/roles.js';
import { learnTimes } from '../cells/time-columns.js';
import { checkWantedColumns } from '../collect/applies.js';
import { watchOtherIds } from '../collect/other-ids.js';
import type { FixTable } from '../collect/table.js';
import { option } from '../options.js';
import { findReadingRoles } from '../series/roles.js';
import { boxConditions, type Extent, idConditions, timeConditions } from './conditions.js';
import { CodeConverter, numberConverter } from './converters.js';
import type { OwnMetadata } from './metadata.js';
import { attributeCopier, timeReader, trackReader, type Vectors } from './parts.js';
import { PointReader } from './points.js';
import { noteUnread } from './roles.js';
import type { ColumnSource, Condition, Scan } from './source.js';

/** A place that is just outside a box, and on the globe if the box is. */
function placeOutside([west, south, east, north]: readonly number[]): number[] {
  const step = (side: number): number => 1e-9 * Math.max(1, Math.abs(side));
  if (north !== 90) return [west, north + step(north)];
  return south !== -90 ? [west, south - step(south)] : [east === 180 ? west - step(west) : east + step(east), south];
}

export class RowReader {
  private readonly table: FixTable;
  private readonly source: ColumnSource;
  private readonly roles: RoleFinder;
  private readonly position: number[];
  private readonly id: number[];
  private readonly time: number[];
  private readonly segment: number | undefined;
  private readonly readTrack: ReturnType<typeof trackReader>;
  private readonly readTime: ReturnType<typeof timeReader>;
  private readonly coordinates = [numberConverter(), numberConverter()];
  private readonly points = new PointReader();
  /** Each stores one further column. */
  private readonly copiers = new Map<number, ReturnType<typeof attributeCopier>>();

  constructor(
    table: FixTable,
    source: ColumnSource,
    roles: RoleFinder,
    position: number[],
    own: OwnMetadata | undefined,
  ) {
    [this.table, this.source, this.roles, this.position] = [table, source, roles, position];
    const readings = table.subject === 'readings' ? findReadingRoles(roles, table, true) : undefined;
    // In a file of our own, no further column is a part of the time or numbers the segments.
    this.time =
      readings?.time ??
      (own?.holds && table.options.time === undefined ? roles.given('time') : undefined) ??
      roles.time();
    if (this.time.length === 0) throw roles.missing('time', option('time'));
    const segment = (this.segment = readings || own?.holds ? roles.given('segment')?.[0] : roles.optional('segment'));
    const z = position.length < 2 ? roles.given('z')?.[0] : roles.optional('z');
    this.id = readings?.id ?? roles.id(true);
    table.columns = roles.found(this.id, this.time, z === undefined ? position : [...position, z]);
    const unread = [...this.id, ...this.time, z, segment]
      .map((field) => source.fields[field ?? -1])
      .find((field) => field?.kind === 'unread');
    if (unread) throw invalid(`Column ${describe(unread.name)} holds lists or other values that cannot be read`);
    this.readTrack = trackReader(table, source.fields, this.id);
    this.readTime = timeReader(table, source.fields, this.time, () => learnTimes(this.time, roles, table));
    if (z !== undefined) {
      const heights = numberConverter();
      this.copiers.set(z, (first, vector) => table.z.setRange(first, heights(vector)));
    }
    if (segment !== undefined) {
      const names = new CodeConverter(table.segmentNames, source.fields[segment].kind);
      this.copiers.set(segment, (first, vector) => table.segments.setRange(first, names.floats(vector)));
    }
    this.findAttributes(own);
  }

  private findAttributes(own: OwnMetadata | undefined): void {
    const { table, source, roles } = this;
    const named = [...(table.options.measures ?? []), ...(table.options.properties ?? [])];
    const unread: string[] = [];
    if (own === undefined && table.subject === 'fixes') watchOtherIds(roles, table, this.id);
    source.fields.forEach(({ name: column, kind, geometry }, field) => {
      const facts = own && Object.hasOwn(own.columns, column) ? own.columns[column] : {};
      const name = String(facts.name ?? (own ? column : roles.storedName(field)));
      if (roles.taken.has(field) || !table.wants(name) || (geometry && own)) return;
      if (kind === 'unread' || (kind === 'binary' && !named.includes(name))) return void unread.push(name);
      const attribute = table.attribute(name);
      if (attribute === null) return;
      attribute.isMeasure ||= facts.isMeasure === true;
      attribute.isStep ||= facts.isStep === true;
      this.copiers.set(field, attributeCopier(attribute, kind));
    });
    noteUnread(table, unread);
    if (table.sources.length === 1) checkWantedColumns(table.options, (name) => table.attributes.has(name));
  }

  private async scan(scan: Scan, add: (vectors: Vectors, count: number, firstLine: number) => void): Promise<void> {
    const fields = [...new Set(scan.fields)];
    for await (const { firstRow, count, vectors } of this.source.scan({ ...scan, fields })) {
      add((field) => vectors[fields.indexOf(field)], count, firstRow + 1);
      await this.table.flush();
    }
  }

  private add(vectors: Vectors, count: number, firstLine: number): void {
    const { table, position, points } = this;
    if (position.length === 1) points.read(vectors(position[0]), (srid) => table.stateSrid(srid));
    const [x, y] =
      position.length === 1
        ? [points.x, points.y]
        : position.map((field, axis) => this.coordinates[axis](vectors(field)));
    const first = this.readTime(vectors, { track: this.readTrack(vectors, count), x, y, firstLine });
    if (points.z) table.z.setRange(first, points.z);
    for (const [field, copy] of this.copiers) copy(first, vectors(field));
  }

  private conditionsOfBox(bounds: ReadonlyMap<string, number>): Condition[] {
    const { position, source, table } = this;
    // Whole numbers may turn out to count some fraction of a degree.
    if (table.filter.box === null || position.some((field) => source.fields[field].kind === 'integer')) return [];
    const [x, y] = (['x', 'y'] as const).map((axis, i): Extent => {
      const [least, greatest] = [bounds.get(`${axis}min`), bounds.get(`${axis}max`)];
      if (position.length === 2) return { field: position[i] };
      return least === undefined || greatest === undefined ? { field: position[0], axis } : { least, greatest };
    });
    return boxConditions(table.filter.box, x, y);
  }

  async read(bounds: ReadonlyMap<string, number>, part: Scan['part']): Promise<void> {
    const { table, id, time, segment, source } = this;
    const { filter, options, times } = table;
    const fromCount = (count: number): number => (options.timeFormat === 'excel' ? NaN : times.fromValue(count));
    const conditionsOf = (span: { from: number; to: number }, ids: Iterable<string> | null): Condition[] => [
      ...(time.length === 1
        ? timeConditions(span, { field: time[0] }, source.fields[time[0]], options.zone !== undefined, fromCount)
        : []),
      ...(id.length === 1 ? idConditions(ids, id[0], source.fields[id[0]]) : []),
    ];
    const inBox = this.conditionsOfBox(bounds);
    const fields = [...id, ...time, ...this.position, ...this.copiers.keys()];
    const conditions = conditionsOf(filter, filter.ids);
    const countBefore = table.count;
    await this.scan({ fields, conditions: [...conditions, ...inBox], part }, (...batch) => this.add(...batch));
    if (
      filter.box === null ||
      inBox.length === 0 ||
      (table.count === countBefore && part === undefined && table.sources.length === 1)
    )
      return;

    // A path must have a gap where it left the box, so the ids and the times of the skipped rows still count.
    const outside = placeOutside(filter.box);
    const met =
      part === undefined && table.source.name === undefined ? conditionsOf(this.readTime.span, table.ids.texts) : [];
    await this.scan(
      {
        fields: [...id, ...time, ...(segment === undefined ? [] : [segment])],
        conditions: [...conditions, ...met],
        failing: inBox,
        part,
      },
      (vectors, count, firstLine) => {
        const [x, y] = outside.map((value) => new Float64Array(count).fill(value));
        const first = this.readTime(vectors, { track: this.readTrack(vectors, count), x, y, firstLine });
        if (segment !== undefined) this.copiers.get(segment)?.(first, vectors(segment));
      },
    );
  }
}
