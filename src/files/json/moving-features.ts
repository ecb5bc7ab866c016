// MF-JSON's prism encoding holds whole temporal values, so it does not pass through the table of fixes.
import { located } from '../../../bindings/error.js';
import { fromMovingFeatures } from '../../temporal/index.js';
import type { FixTable } from '../collect/table.js';
import { unescapeMember } from '../layouts/own-columns.js';
import type { Json } from './items.js';

const unescaped = <T>(measures: Record<string, T>): Record<string, T> =>
  Object.fromEntries(Object.entries(measures).map(([name, measure]) => [unescapeMember(name, 'datetimes'), measure]));

/** `inherited` holds the reference systems that the feature's collection states. */
export function readMovingFeature(table: FixTable, feature: Json, inherited: Json, line: number): void {
  const { zone, measures: measureNames, properties: propertyNames } = table.options;
  const only = <T>(values: Record<string, T>, names: readonly string[] | undefined): Record<string, T> =>
    Object.fromEntries(Object.entries(values).filter(([name]) => names?.includes(name) ?? true));
  table.format = 'mfjson';
  const features = located(`Line ${line}`, () =>
    fromMovingFeatures({ ...inherited, ...feature }, { zone, normalize: false }),
  );
  for (const { id, path, properties, measures } of features) {
    const name = id ?? properties.name;
    const track = table.newTrack(typeof name === 'string' || typeof name === 'number' ? String(name) : undefined);
    table.wholeTracks.set(track, {
      id: table.ids.texts[track],
      path,
      properties: only(properties, propertyNames),
      measures: only(unescaped(measures), measureNames),
    });
  }
}
