// Signs that a track holds the fixes of several things, which another column would tell apart.
import type { RoleFinder } from '../cells/roles.js';
import type { Attribute } from './columns.js';
import type { Tally } from './outcome.js';
import type { Plan } from './plan.js';
import type { FixTable } from './table.js';

/** Has the table store the columns that may be a better id than the one found. Call it before asking for attributes. */
export function watchOtherIds(roles: RoleFinder, table: FixTable, id: readonly unknown[]): void {
  for (const column of roles.otherIds()) table.watchAsId(roles.storedName(column), roles.is(column, 'id'));
  if (id.length > 0) return;
  // Without an id, any label might be one, whatever it is called.
  const isLabel = (column: number): boolean => {
    const cells = roles.cells(column);
    const isFull = cells.length >= 0.9 * roles.sample.length;
    return isFull && roles.distinct(column) * 2 <= cells.length && !cells.some((cell) => /^-?\d*[.,]\d+$/.test(cell));
  };
  for (const column of roles.free(isLabel).slice(0, 4)) table.watchAsId(roles.storedName(column), false);
}

/** Splitting by a column must shorten a track by this factor to count as untangling it. */
const SHORTENING = 3;

/** The length of the fixes joined in order of time, over that when only those with one label are joined. */
function shortening({ x, y, time }: FixTable, rows: Int32Array, labels: Attribute, geodetic: boolean): number {
  const apart = (a: number, b: number): number => {
    const east = Math.abs(x.get(a) - x.get(b));
    const across = geodetic ? Math.min(east, 360 - east) * Math.cos((y.get(a) * Math.PI) / 180) : east;
    return Math.hypot(across, y.get(a) - y.get(b));
  };
  const lastOfLabel = new Map<number, number>();
  let [joined, split] = [0, 0];
  rows
    .slice()
    .sort((a, b) => time.get(a) - time.get(b))
    .forEach((row, i, inTime) => {
      joined += apart(row, inTime[Math.max(i - 1, 0)]);
      split += apart(row, lastOfLabel.get(labels.get(row)) ?? row);
      lastOfLabel.set(labels.get(row), row);
    });
  return joined / split;
}

/** Remarks on each watched column that takes a few values in the rows of one track. */
export function lookForOtherIds(table: FixTable, plan: Plan, rows: Int32Array, tally: Tally): void {
  for (const [column, isNamedAsId] of plan.watched) {
    const labels = table.attributes.get(column);
    if (labels === undefined) continue;
    const values = new Set<number>();
    let [last, filled] = [NaN, 0];
    // A column with a value for every other row numbers the rows.
    for (let i = 0; i < rows.length && values.size * 2 <= rows.length; i++) {
      const value = labels.get(rows[i]);
      if (Number.isNaN(value)) continue;
      if (value !== last) values.add((last = value));
      filled++;
    }
    if (values.size < 2 || values.size * 2 > filled) continue;
    const about = { column, detail: table.ids.texts[table.track.get(rows[0])] };
    if (shortening(table, rows, labels, plan.space.geodetic) > SHORTENING) tally.remark('id untangles', rows[0], about);
    if (isNamedAsId) tally.remark('id changes', rows[0], about);
  }
}
