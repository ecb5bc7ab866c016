// Five million restrictions in a loop that never yields, and frees nothing.
import { period, TFloat } from 'tempoint';
import { series } from '../lib/data.mjs';
import { figure, table } from '../lib/report.mjs';

const columns = series(200, 1);
const value = TFloat.sequence(columns);
const row = table('Memory in a loop that never yields', ['Restrictions, each used once', 'Resident, MB', 'µs each']);

const resident = [];
for (let million = 1; million <= 5; million++) {
  const start = performance.now();
  for (let k = 0; k < 1e6; k++) value.atTime(period(columns.times[k % 100], columns.times[(k % 100) + 100])).twAvg();
  resident.push(process.memoryUsage.rss() / 1e6);
  row(figure(million * 1e6), resident.at(-1), (performance.now() - start) / 1000);
}
// The results add up to 8 GB, so a leak of one in a hundred would show.
if (resident[4] > resident[0] + 64) throw new Error('Memory is not flat');
