// Lines with a time for each position, in the ways of GPX converters, kepler.gl and MF-JSON's trajectory encoding.
import { invalid } from '../../../bindings/error.js';
import { bestNamed } from '../cells/names.js';
import { indexOfColumn } from '../cells/roles.js';
import { addLine } from '../collect/lines.js';
import type { FixTable } from '../collect/table.js';
import { isObject, type Json } from './items.js';
import { textOf } from './points.js';

const TIME_NAMES = /^(?:coord_?times|(?:date)?times?|timestamps?)$/i;

/** The id of a feature that is a whole track or a part of one. Features that share only a name stay apart. */
function trackOfFeature(table: FixTable, feature: Json, properties: Json): number {
  const names = Object.keys(properties).filter((name) => textOf(properties[name]) !== '');
  const { id } = table.options;
  const cellsOf = (columns: number[]): string[] => columns.map((column) => textOf(properties[names[column]]));
  if (id !== undefined) return table.trackNamed(cellsOf([id].flat().map((name) => indexOfColumn(names, name))));
  const stated = textOf(feature.id) || cellsOf(bestNamed(names, 'id'))[0];
  return stated ? table.ids.codeOf(stated) : table.newTrack(textOf(properties.name));
}

export function readLineFeature(
  table: FixTable,
  feature: Json,
  coordinates: unknown,
  isMulti: boolean,
  line: number,
): void {
  const { coordinateProperties, ...properties } = isObject(feature.properties) ? feature.properties : ({} as Json);
  const partsOf = (value: unknown): unknown[][] | null => {
    const parts = isMulti ? value : [value];
    return Array.isArray(parts) && parts.every(Array.isArray) ? parts : null;
  };
  const lines = partsOf(coordinates);
  if (lines === null) return table.report.leaveOut('unreadable position', line);

  // Once a feature keeps its series apart, its other arrays are ordinary properties.
  const series = new Map<string, unknown[][]>();
  for (const [name, value] of Object.entries(isObject(coordinateProperties) ? coordinateProperties : {})) {
    const parts = partsOf(value);
    if (parts) series.set(name, parts);
  }
  const timeName = (names: string[]): string | undefined =>
    names.find((name) =>
      table.options.time === undefined ? TIME_NAMES.test(name) : name === String(table.options.time),
    );
  const keepsApart = timeName([...series.keys()]) !== undefined;
  const fixed = new Map(Object.entries(properties));
  for (const [name, value] of keepsApart ? [] : fixed) {
    const parts = partsOf(value);
    const fits =
      parts?.length === lines.length && parts.every((part, k) => [0, 1].includes(lines[k].length - part.length));
    if (parts && (fits || TIME_NAMES.test(name))) series.set(name, parts);
  }

  const name = timeName([...series.keys()]) ?? '';
  const fourth = (position: unknown): unknown => (Array.isArray(position) ? position[3] : undefined);
  const times =
    series.get(name) ?? (fourth(lines[0]?.[0]) === undefined ? null : lines.map((part) => part.map(fourth)));
  if (times === null) return table.report.leaveOut('no time', line);
  const track = trackOfFeature(table, feature, properties);
  if (track < 0) return table.report.leaveOut('no id', line);
  if (name === 'datetimes') table.format = 'mfjson';
  if (!keepsApart) for (const key of series.keys()) fixed.delete(key);
  series.delete(name);

  lines.forEach((positions, k) => {
    if (times[k]?.length !== positions.length) {
      throw invalid(`Line ${line}: a line has ${positions.length} positions but ${times[k]?.length ?? 0} times`);
    }
    const rows = addLine(table, track, positions, times[k], line);
    for (const [measure, parts] of series) {
      const values = parts[k] ?? [];
      // One value fewer than positions means a value for each stretch between them.
      const isStep = values.length === rows.length - 1;
      rows.forEach((row, i) =>
        table.putMeasure(measure, row, values[isStep ? Math.min(i, values.length - 1) : i], isStep),
      );
    }
  });
  table.setProperties(track, [...fixed]);
}
