// A longitude past 180 has either run on across the antimeridian, or is damage. The fixes beside it tell which.
import type { Tally } from './outcome.js';
import type { Plan } from './plan.js';
import { NO_LATITUDE, NO_LONGITUDE } from './survey.js';
import type { FixTable } from './table.js';

/** A step in longitude that is believed whatever time it took. */
const SHORT_STEP = 30;
/** An airliner's pace along the equator, in degrees a microsecond. */
const FASTEST = 10 / 3600e6;

const wrapped = (x: number): number => (Math.abs(x) <= 180 ? x : x - 360 * Math.round(x / 360));

/** Believes each fix that follows from the last believed one, in the order given. */
function spread({ x, time }: FixTable, rows: readonly number[], believed: Uint8Array, first: number, by: number): void {
  for (let i = first, last = -1; i >= 0 && i < rows.length; i += by) {
    const row = rows[i];
    if (!believed[i] && last >= 0) {
      const longitude = x.get(row);
      const difference = longitude - x.get(last);
      const step = Math.abs(Math.abs(longitude) <= 360 ? wrapped(difference) : difference);
      const isSpike = believed[i + by] === 1;
      const mayFly = !isSpike && longitude !== NO_LONGITUDE && step < 120;
      believed[i] = +(step <= SHORT_STEP || (mayFly && step <= FASTEST * Math.abs(time.get(row) - time.get(last))));
    }
    if (believed[i]) last = row;
  }
}

/** The rows of one track that are on the globe, whose longitudes are then within 180 degrees of zero. */
export function rowsOnGlobe(table: FixTable, plan: Plan, rows: Int32Array, tally: Tally): Int32Array {
  const { x, y, time } = table;
  const isPlain = (row: number): boolean => Math.abs(x.get(row)) <= 180 && Math.abs(y.get(row)) <= 90;
  if (rows.every(isPlain)) return rows;

  const runsTo360 = (row: number): boolean => plan.sources[tally.sourceOf(row).index].placing?.runsTo360 ?? false;
  const inTime = Array.from(rows.filter((row) => Math.abs(y.get(row)) <= 90)).sort((a, b) => time.get(a) - time.get(b));
  const hasPlain = inTime.some(isPlain);
  const standsAlone = (row: number): boolean =>
    x.get(row) > 0 && runsTo360(row)
      ? x.get(row) <= 360
      : !hasPlain && Math.abs(x.get(row)) <= 360 && x.get(row) !== NO_LONGITUDE;
  const marks = Uint8Array.from(inTime, (row) => +(isPlain(row) || standsAlone(row)));
  spread(table, inTime, marks, 0, 1);
  spread(table, inTime, marks, inTime.length - 1, -1);
  const doubted = new Set(inTime.filter((_, i) => !marks[i]));

  return rows.filter((row) => {
    if (isPlain(row)) return true;
    const [longitude, latitude] = [x.get(row), y.get(row)];
    if (doubted.has(row) || Math.abs(latitude) > 90) {
      const isMark = longitude === NO_LONGITUDE || latitude === NO_LATITUDE;
      tally.leaveOut(isMark ? 'position not available' : 'position out of range', row, `${longitude} ${latitude}`);
      return false;
    }
    if (!runsTo360(row)) tally.remark('longitude past 180', row);
    x.set(row, wrapped(longitude));
    return true;
  });
}
