// The tables that `writeTracks` writes start with fixed columns. A measure or a property whose name would be taken for
// one of those gets an underscore at its end, and reading takes it off.
import { isNamed } from '../cells/names.js';

export const OWN_HEADERS = {
  degrees: ['track_id', 'timestamp', 'longitude', 'latitude'],
  plane: ['track_id', 'timestamp', 'x', 'y'],
  polyline: ['track_id', 'timestamp', 'polyline', 'polyline_times', 'polyline_precision'],
};

/** The fixed columns with which these names start, if they are those of a written table. */
export const ownHeaderOf = (names: readonly string[]): string[] | undefined =>
  Object.values(OWN_HEADERS).find((header) => header.every((name, column) => names[column] === name));

function isReserved(name: string, header: readonly string[]): boolean {
  const stem = name.replace(/(?<!_)_+$/, '');
  if (header.includes(stem) || stem === '' || /\s$/.test(stem) || isNamed(stem, 'z') || isNamed(stem, 'segment'))
    return true;
  return header === OWN_HEADERS.plane && (isNamed(stem, 'longitude') || isNamed(stem, 'latitude'));
}

export const escapeName = (name: string, header: readonly string[]): string =>
  isReserved(name, header) ? `${name}_` : name;

export const unescapeName = (name: string, header: readonly string[]): string =>
  name.endsWith('_') && isReserved(name, header) ? name.slice(0, -1) : name;

/** The same for a member of a JSON object, of which one name is reserved. */
export const escapeMember = (name: string, reserved: string): string =>
  name.startsWith(reserved) && /^_*$/.test(name.slice(reserved.length)) ? `${name}_` : name;

export const unescapeMember = (name: string, reserved: string): string =>
  name.startsWith(reserved) && /^_+$/.test(name.slice(reserved.length)) ? name.slice(0, -1) : name;
