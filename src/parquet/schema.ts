// The columns of a Parquet file, and how each stores its values.
import type { FileMetaData, SchemaElement } from 'hyparquet';
import { damaged } from '../../bindings/parquet.js';
import { DAY, NANOSECOND, type Storage } from '../files/columnar/numbers.js';
import { sridOfCrs } from '../files/columnar/metadata.js';
import type { Field, Kind } from '../files/columnar/source.js';

export interface Leaf extends Field {
  element: SchemaElement;
  /** The definition level of a row that has a value. */
  present: number;
  /** Undefined for byte arrays. */
  storage: Storage | undefined;
  /** What a byte array stands for, if not itself. */
  spelling?: 'decimal' | 'uuid';
}

const MICROS_PER: Record<string, number> = { MILLIS: 1000, MICROS: 1, NANOS: NANOSECOND };

type Reading = Pick<Leaf, 'kind' | 'storage' | 'spelling' | 'geometry'>;

function integerReading({
  type,
  logical_type: logical,
  converted_type: converted = 'UTF8',
  scale,
}: SchemaElement): Reading {
  const isUnsigned = logical?.type === 'INTEGER' ? !logical.isSigned : converted.startsWith('UINT');
  const as = (kind: Kind, more?: Partial<Storage>): Reading => ({
    kind,
    storage: { form: isUnsigned ? 'unsigned' : 'signed', width: type === 'INT32' ? 4 : 8, ...more },
  });
  const [name, unit] = logical && 'unit' in logical ? [logical.type, logical.unit] : converted.split('_');
  const isLocal = logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC;
  if (name === 'TIMESTAMP' && type === 'INT64')
    return as(isLocal ? 'local time' : 'time', { micros: MICROS_PER[unit] });
  if (name === 'TIME') return as('clock', { micros: MICROS_PER[unit] });
  if (name === 'DATE' || logical?.type === 'DATE') return as('date', { micros: DAY });
  const decimals = logical?.type === 'DECIMAL' ? logical.scale : name === 'DECIMAL' ? scale : 0;
  return decimals ? as('number', { scale: decimals }) : as('integer');
}

function bytesReading({ logical_type: logical, converted_type: converted, scale }: SchemaElement): Reading {
  const storage = undefined;
  const name = logical?.type ?? converted;
  if (logical?.type === 'GEOMETRY' || logical?.type === 'GEOGRAPHY')
    return { kind: 'binary', storage, geometry: { srid: sridOfCrs(logical.crs) } };
  if (name === 'FLOAT16') return { kind: 'number', storage: { form: 'float', width: 2 } };
  if (name === 'DECIMAL') return { kind: scale ? 'number' : 'integer', storage, spelling: 'decimal' };
  if (name === 'UUID') return { kind: 'text', storage, spelling: 'uuid' };
  if (name === 'JSON') return { kind: 'json', storage };
  return { kind: name === 'STRING' || name === 'UTF8' || name === 'ENUM' ? 'text' : 'binary', storage };
}

function readingOf(element: SchemaElement): Reading {
  switch (element.type) {
    case 'BOOLEAN':
      return { kind: 'boolean', storage: { form: 'bits', width: 1 } };
    case 'FLOAT':
    case 'DOUBLE':
      return { kind: 'number', storage: { form: 'float', width: element.type === 'FLOAT' ? 4 : 8 } };
    case 'INT96':
      return { kind: 'time', storage: { form: 'int96', width: 12 } };
    case 'INT32':
    case 'INT64':
      return integerReading(element);
    case 'BYTE_ARRAY':
    case 'FIXED_LEN_BYTE_ARRAY':
      return bytesReading(element);
    default:
      return { kind: 'unread', storage: undefined };
  }
}

/** In the order of each row group's chunks. Whatever lies in a list or a map is `unread`, under that one's name. */
export function leavesOf({ schema }: FileMetaData, metadata: ReadonlyMap<string, string>): Leaf[] {
  // A system may be given as the key under which the metadata spells it out.
  for (const { logical_type: type } of schema) {
    if (type && 'crs' in type && type.crs?.startsWith('projjson:'))
      type.crs = metadata.get(type.crs.slice(9)) ?? type.crs;
  }
  const leaves: Leaf[] = [];
  let next = 1;
  const visit = (count: number, prefix: string, level: number, list: string | undefined): void => {
    for (let i = 0; i < count; i++) {
      const element = schema[next++];
      if (typeof element?.name !== 'string') throw damaged('its schema is incomplete');
      const name = prefix + element.name;
      const present = level + +(element.repetition_type !== 'REQUIRED');
      const isList =
        element.repetition_type === 'REPEATED' ||
        /^(?:LIST|MAP|VARIANT)/.test(element.logical_type?.type ?? element.converted_type ?? '');
      const within = list ?? (isList ? name : undefined);
      if (element.num_children) visit(element.num_children, `${name}.`, present, within);
      else if (within !== undefined)
        leaves.push({ name: within, element, present, kind: 'unread', storage: undefined });
      else if (element.type) leaves.push({ name, element, present, ...readingOf(element) });
    }
  };
  visit(schema[0].num_children ?? 0, '', 0, undefined);
  return leaves;
}
