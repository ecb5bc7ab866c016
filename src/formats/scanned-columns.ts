import type { Results } from '../../bindings/marshal.js';

/** A stretch of text whose items the core has read. */
export interface ScannedColumns {
  start: number;
  end: number;
  srid: number;
  /** Empty in a run of values alone. */
  times: BigInt64Array;
  /** None in a run of times alone. */
  values: Float64Array[];
}

/** Unpacks what `scanTextRuns` gives, or what `scanJsonRuns` does, in which a run has values or times but not both. */
export function scannedColumns({ ints, floats, times }: Results, paired = true): ScannedColumns[] {
  const runs: ScannedColumns[] = [];
  for (let i = 0, float = 0, time = 0; i < ints.length; i += 5) {
    const count = ints[i + 2];
    const dims = ints[i + 3];
    const values = [];
    for (let dim = 0; dim < dims; dim++) values.push(floats.subarray(float, (float += count)));
    const runTimes = times.subarray(time, (time += paired || dims === 0 ? count : 0));
    runs.push({ start: ints[i], end: ints[i + 1], srid: ints[i + 4], times: runTimes, values });
  }
  return runs;
}
