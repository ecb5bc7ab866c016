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
/** In degrees, about 200 m. Shorter jumps may be a receiver's noise. */
const LEAST_JUMP = 0.002;

/** Whether the fixes jump to and fro between labels, and the track is far shorter if only those of one label are joined. */
function untangles({ x, y, time }: FixTable, rows: Int32Array, labels: Attribute, geodetic: boolean): boolean {
  const apart = (a: number, b: number): number => {
    const east = Math.abs(x.get(a) - x.get(b));
    const across = geodetic ? Math.min(east, 360 - east) * Math.cos((y.get(a) * Math.PI) / 180) : east;
    return Math.sqrt(across ** 2 + (y.get(a) - y.get(b)) ** 2);
  };
  const inTime = rows.every((row, i) => i === 0 || time.get(rows[i - 1]) <= time.get(row))
    ? rows
    : rows.slice().sort((a, b) => time.get(a) - time.get(b));
  const lastOfLabel = new Map<number, number>();
  let [joined, split, jumps] = [0, 0, 0];
  for (let i = 1; i < inTime.length; i++) {
    const [last, row] = [inTime[i - 1], inTime[i]];
    const step = apart(row, last);
    joined += step;
    if (Object.is(labels.get(row), labels.get(last))) split += step;
    else {
      lastOfLabel.set(labels.get(last), last);
      split += apart(row, lastOfLabel.get(labels.get(row)) ?? row);
      if (lastOfLabel.has(labels.get(row)) && (!geodetic || step > LEAST_JUMP)) jumps++;
    }
  }
  return jumps > 0 && joined > SHORTENING * split;
}

/** Remarks on each watched column that takes a few values in the rows of one track. */
export function lookForOtherIds(table: FixTable, plan: Plan, rows: Int32Array, tally: Tally): void {
  for (const [column, isNamedAsId] of plan.watched) {
    const labels = table.attributes.get(column);
    if (labels === undefined || !plan.attributes.some(({ name, changes }) => name === column && changes)) continue;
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
    if (untangles(table, rows, labels, plan.space.geodetic)) tally.remark('id untangles', rows[0], about);
    if (isNamedAsId) tally.remark('id changes', rows[0], about);
  }
}
