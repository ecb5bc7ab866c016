// Finds the position in a table that has a row for each fix or reading, and the reader that suits it.
import { WGS84 } from '../../../bindings/columns.js';
import type { FixTable } from '../collect/table.js';
import { type AnyReadOptions, option } from '../options.js';
import { isNumberKind } from './cells.js';
import { coveringFields, geoMetadata, type OwnMetadata } from './metadata.js';
import { isPlainPoint } from './points.js';
import { noteUnread, roleFinder } from './roles.js';
import { RowReader } from './row-reader.js';
import type { ColumnSource, Scan } from './source.js';

/** The column of geometries that the file declares, and the columns of their bounds. */
function geometryOf(source: ColumnSource): { field: number; bounds: Map<string, number> } {
  const geo = geoMetadata(source);
  const declared = [...source.fields.keys()].filter((field) => source.fields[field].geometry);
  const nameOf = (field: number): string => source.fields[field].name.replace(/\.x$/, '');
  const field = declared.find((field) => nameOf(field) === geo?.primary_column) ?? declared[0] ?? -1;
  return { field, bounds: coveringFields(source, field < 0 ? undefined : geo?.columns[nameOf(field)]?.covering) };
}

function statedRoles(
  source: ColumnSource,
  table: FixTable,
  own: OwnMetadata | undefined,
  geometry: number,
): AnyReadOptions {
  const { options, subject } = table;
  const { x, y, z, segment, ...others } = own?.roles ?? {};
  if (subject === 'readings') return others;
  if ((options.x ?? options.y ?? options.geometry) !== undefined)
    return { ...others, segment, ...(options.geometry === undefined && { x, y, z }) };
  if (x !== undefined || geometry < 0) return own?.roles ?? {};
  const { name, kind, geometry: { types = [] } = {} } = source.fields[geometry];
  if (kind !== 'number') return types.some((type) => /Polygon/.test(type)) ? {} : { geometry: name };
  const [ys, zs] = ['y', 'z'].map(
    (axis) => source.fields.find((field) => field.name === name.replace(/x$/, axis))?.name,
  );
  return { x: name, y: ys, z: zs };
}

export async function fillFromRows(
  table: FixTable,
  source: ColumnSource,
  own: OwnMetadata | undefined,
  part: Scan['part'],
): Promise<void> {
  const { fields } = source;
  const geometry = geometryOf(source);
  const stated = statedRoles(source, table, own, geometry.field);
  const roles = await roleFinder(source, table, stated, new Set(geometry.bounds.values()));
  const position = table.subject === 'readings' ? [] : roles.position();
  const isOwnPosition = own?.roles.x === fields[position[0]]?.name;
  const srid = fields[position[0]]?.geometry?.srid ?? (isOwnPosition ? own?.srid : undefined);
  if (srid !== undefined) table.stateSrid(srid);
  else if (position.length === 2 && roles.areDegrees(position) && table.options.srid === undefined)
    table.stateSrid(WGS84);

  const areNumbers = position.every((field) => isNumberKind(fields[field].kind));
  const arePoints =
    position.length === 1 &&
    fields[position[0]].kind === 'binary' &&
    (roles.cells(position[0]).length === 0 || roles.cells(position[0]).some(isPlainPoint));
  const hasSides = position.some(
    (field, axis) => roles.hemisphere(field, ['EW', 'NS'][axis]) !== undefined || roles.isReversed(field),
  );
  if ((!areNumbers && !arePoints) || hasSides) {
    const read = [...fields.keys()].filter(
      (field) => fields[field].kind !== 'unread' && ![...geometry.bounds.values()].includes(field),
    );
    noteUnread(
      table,
      fields.flatMap(({ name, kind }) => (kind === 'unread' && table.wants(name) ? [name] : [])),
    );
    return (await import('./fill-text.js')).fillAsText(table, source, { fields: read, part });
  }
  // Beside the geometries, these are the same places once more.
  fields.forEach(({ name }, field) => {
    const isWanted = table.options.measures?.includes(name) || table.options.properties?.includes(name);
    if (fields[position[0]]?.geometry && !isWanted && /^(?:lat|latitude|lon|lng|long|longitude)$/i.test(name))
      roles.taken.add(field);
  });
  if (own?.isMixed && table.options.interpolation === undefined)
    table.report.notes.add(
      `Some of the series were not linear, but the input does not say which. Set ${option('interpolation')}, or write them with the layout "temporal"`,
    );
  await new RowReader(table, source, roles, position, own).read(
    position[0] === geometry.field ? geometry.bounds : new Map(),
    part,
  );
}
