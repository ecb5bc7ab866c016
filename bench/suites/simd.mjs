// What SIMD buys: every operation beside a scalar build of the same source, and the scans beside plain JavaScript and
// beside a plain SIMD sum over as many bytes.
import * as tempoint from 'tempoint';
import { series } from '../lib/data.mjs';
import { flags } from '../lib/flags.mjs';
import { checkAgreement, microseconds } from '../lib/measure.mjs';
import { columnsFor, digest, operationsFor } from '../lib/operations.mjs';
import { figure, table, times } from '../lib/report.mjs';
import { libraryWithCore } from '../lib/variant.mjs';

const SIZE = 10_000;
const scalar = await libraryWithCore('scalar');
const columns = columnsFor(SIZE);
// Only the last value passes 100, so that the search for it must read them all.
const late = { ...columns.a, values: columns.a.values.with(-1, 101) };
const { times: t, values: v, x, y } = late;

const PLAIN = {
  twAvg() {
    let area = 0;
    for (let i = 1; i < SIZE; i++) area += (v[i - 1] + v[i]) * (t[i] - t[i - 1]);
    return area / 2 / (t[SIZE - 1] - t[0]);
  },
  length() {
    let length = 0;
    for (let i = 1; i < SIZE; i++) length += Math.sqrt((x[i] - x[i - 1]) ** 2 + (y[i] - y[i - 1]) ** 2);
    return length;
  },
  everGt() {
    for (let i = 0; i < SIZE; i++) if (v[i] > 100) return true;
    return false;
  },
};

/** The name, the columns of 8 bytes that it reads, and the call. */
const scansOf = ({ TFloat, TGeomPoint }, float = TFloat.sequence(late), point = TGeomPoint.sequence(columns.a)) => [
  ['twAvg', 2, () => float.twAvg()],
  ['length', 2, () => point.length()],
  ['everGt', 1, () => float.everGt(100)],
];

const scanRow = table(`Scans of ${figure(SIZE)} instants`, [
  'Scan',
  'SIMD, µs',
  'Scalar, µs',
  'JavaScript, µs',
  'Against scalar',
  'Against JavaScript',
  'Share of a sum',
]);
const scalarScans = scansOf(scalar);
scansOf(tempoint).forEach(([name, width, call], k) => {
  if (!flags.only.test(name)) return;
  const others = [scalarScans[k][2], PLAIN[name]];
  for (const other of others) checkAgreement(name, +call(), +other());
  // The plain average of instants is nothing but a SIMD sum of one column.
  const sameBytes = tempoint.TFloat.sequence(series(width * SIZE, 1));
  const [simd, slow, plain, sum] = [call, ...others, () => sameBytes.avgValue()].map(microseconds);
  scanRow(name, simd, slow, plain, times(slow / simd), times(plain / simd), `${Math.round((100 * sum) / simd)}%`);
});

const row = table(`Operations on ${figure(SIZE)} instants`, ['Operation', 'SIMD, µs', 'Scalar, µs', 'Times faster']);
const scalarOperations = operationsFor(scalar, columns);
operationsFor(tempoint, columns).forEach((operation, k) => {
  if (!flags.only.test(operation.name)) return;
  const [[fast, ours], [slow, theirs]] = [operation, scalarOperations[k]].map(({ prepare, read }) => {
    const call = prepare();
    const result = digest(read(call()));
    return [microseconds(call), result];
  });
  checkAgreement(operation.name, ours, theirs);
  row(operation.name, fast, slow, times(slow / fast));
});
