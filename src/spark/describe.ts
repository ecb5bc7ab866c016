// Settles from a sample what each partition would otherwise guess for itself, and maybe not as the others do.
import { openArrow } from '../arrow/source.js';
import { findingsOf } from '../files/collect/findings.js';
import { planFor } from '../files/collect/plan.js';
import { type FixTable, openTable } from '../files/collect/table.js';
import { fillFromSource } from '../files/columnar/open.js';
import type { Field } from '../files/columnar/source.js';
import { type AnyReadOptions, READ_OPTIONS } from '../files/options.js';
import type { Job } from '../jobs/definitions/index.js';

export interface Layout {
  /** The options that give each column its role. */
  roles: AnyReadOptions;
  /** The columns that are read. */
  used: string[];
  /** Those of them that become measures or properties. */
  attributes: Field[];
  geodetic: boolean;
  notes: string[];
}

export async function* streamOfBytes(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield bytes;
}

async function fill(
  sample: Uint8Array,
  reads: Job['reads'],
  options: AnyReadOptions,
): Promise<{ table: FixTable; used: Field[] }> {
  const subject = reads === 'series' ? 'readings' : 'fixes';
  const known = Object.entries(options).filter(([name]) => READ_OPTIONS[subject].includes(name) && name !== 'unit');
  const table = await openTable(
    { ...Object.fromEntries(known), ...(reads === 'paths' && { measures: [], properties: [] }) },
    subject,
  );
  const source = await openArrow(streamOfBytes(sample));
  const [scan, used] = [source.scan.bind(source), new Set<Field>()];
  source.scan = (wanted) => {
    for (const field of wanted.limit === undefined ? wanted.fields : []) used.add(source.fields[field]);
    return scan(wanted);
  };
  await fillFromSource(table, source);
  return { table, used: [...used] };
}

export async function layoutOf(sample: Uint8Array, reads: Job['reads'], options: AnyReadOptions): Promise<Layout> {
  const { table } = await fill(sample, reads, options);
  const { space, sources } = planFor([findingsOf(table)], table.options, table.subject);
  const { id = [], time = [], position = [] } = table.columns ?? {};
  const [x, y, z] = position;
  const { readings } = table.source;
  const isGeometry = position.length === 1 || (position.length === 2 && options.z !== undefined);
  const roles: AnyReadOptions = {
    id,
    ...(time.length > 0 && { time }),
    ...(readings
      ? { name: readings.name ?? false, value: readings.values }
      : { srid: space.srid, ...(isGeometry ? { geometry: x } : { x, y, z }) }),
  };
  const { table: settled, used } = await fill(sample, reads, { ...options, ...roles });
  const attributes = readings ? [] : used.filter(({ name }) => settled.attributes.has(name));
  return { roles, used: used.map(({ name }) => name), attributes, geodetic: space.geodetic, notes: sources[0].notes };
}
