// What it costs when a value is not in the core's cache.
import { configure, period, TFloat, TGeomPoint } from 'tempoint';
import { seededRandom, series } from '../lib/data.mjs';
import { flags } from '../lib/flags.mjs';
import { checkAgreement, microseconds } from '../lib/measure.mjs';
import { figure, table } from '../lib/report.mjs';

const CACHE_BYTES = 32 * 2 ** 20;

const firstUse = table('First use: the value is not yet in the cache', [
  'Operation',
  'Instants',
  'Cached, µs',
  'First use, µs',
]);
for (const size of flags.sizes) {
  const columns = series(size, 1);
  const middle = period(columns.times[size >> 2], columns.times[(3 * size) >> 2]);
  const operations = [
    ['twAvg', TFloat, (value) => value.twAvg()],
    ['atTime, the middle half', TFloat, (value) => value.atTime(middle)],
    ['length', TGeomPoint, (value) => value.length()],
  ];
  for (const [name, Class, operation] of operations) {
    const twins = [Class.sequence(columns), Class.sequence(columns)];
    configure({ cacheBytes: CACHE_BYTES });
    const cached = microseconds(() => operation(twins[0]));
    // With no room for both, each of the two pushes the other out.
    configure({ cacheBytes: 0 });
    let turn = 0;
    firstUse(
      name,
      size,
      cached,
      microseconds(() => operation(twins[turn++ & 1])),
    );
  }
}

const lookups = table('valueAt across more data than the cache holds (32 MiB)', [
  'Values × instants',
  'Data, MB',
  'µs a lookup',
]);
for (const [count, size] of [
  [100, 10_000],
  [2000, 10_000],
  [20, 1_000_000],
]) {
  const columns = series(size, 1);
  const values = Array.from({ length: count }, () => TFloat.sequence(columns, { normalize: false }));
  const random = seededRandom(5);
  const picks = Int32Array.from({ length: 2 ** 16 }, () => random() * count);
  const rows = Int32Array.from(picks, () => random() * size);
  const probes = Float64Array.from(rows, (row) => columns.times[row]);
  configure({ cacheBytes: CACHE_BYTES });
  checkAgreement('valueAt', values[0].valueAt(probes[0]), columns.values[rows[0]]);
  let k = 0;
  const lookUp = () => ((k = (k + 1) & 0xffff), values[picks[k]].valueAt(probes[k]));
  lookups(`${figure(count)} × ${figure(size)}`, (count * size * 16) / 1e6, microseconds(lookUp));
}
