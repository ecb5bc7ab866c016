// Series that a file holds as temporal values do not pass through rows, which would lose their gaps and interpolation.
import { describe, located } from '../../../bindings/error.js';
import type { Series } from '../../series/series.js';
import { TFloat, TInt } from '../../temporal/index.js';
import type { FixTable } from '../collect/table.js';
import { merged } from '../collect/whole-tracks.js';

/** Makes series of the numeric measures of whole tracks, and gives every whole series' id a code. */
export function settleWholeSeries({ sources, ids }: FixTable): void {
  for (const { wholeTracks, wholeSeries } of sources) {
    for (const { id, measures } of wholeTracks.values()) {
      for (const [name, measure] of Object.entries(measures)) {
        const values = measure instanceof TInt ? measure.toTFloat() : measure;
        if (values instanceof TFloat) wholeSeries.push({ id, name, values });
      }
    }
    wholeTracks.clear();
    for (const { id } of wholeSeries) ids.codeOf(id ?? '1');
  }
}

/** The whole series that the options choose, by the code of their id. */
export function wholeSeriesById({ sources, ids, filter, options }: FixTable): Map<number, Series[]> {
  const byId = new Map<number, Series[]>();
  for (const { id, name, values: all } of sources.flatMap(({ wholeSeries }) => wholeSeries)) {
    const values = filter.during ? all.atTime(filter.during) : all;
    if (values === null || (options.value !== undefined && ![options.value].flat().includes(name))) continue;
    const code = ids.codeOf(id ?? '1');
    byId.set(code, [...(byId.get(code) ?? []), { id, name, values }]);
  }
  return byId;
}

/** Joins the series of one id that have one name. */
export function joinSeries(series: readonly Series[]): Series[] {
  return [...new Set(series.map(({ name }) => name))].map((name) => {
    const parts = series.filter((part) => part.name === name);
    return {
      ...parts[0],
      values: located(`Series ${describe(name)}`, () => merged(parts.map(({ values }) => values))),
    };
  });
}
