// The module that scans delimited text.
import module from '#wasm/csv';
import type { CellKind } from '../assembly/csv/layout.js';

export * from '../assembly/csv/layout.js';

/** The exports of assembly/csv/index.ts. */
export interface CsvKernels {
  memory: WebAssembly.Memory;
  TEXT: WebAssembly.Global;
  OUTPUT: WebAssembly.Global;
  reset(separator: number, columns: number, outputs: number): void;
  addPass(
    kind: CellKind,
    column: number,
    output: number,
    mark: number,
    isSettled: boolean,
    microsPerUnit: number,
  ): void;
  open(length: number): void;
  scan(offset: number): number;
  stoppedAt(): number;
  missCount(): number;
  missedColumn(miss: number): number;
  missedLength(miss: number): number;
  learn(miss: number, value: number): void;
  learnDate(miss: number, time: number, monthFirstShift: number): void;
}

/** An instance, and a token of the reader whose columns it is set up for. */
export interface CsvInstance {
  readonly kernels: CsvKernels;
  user: symbol | null;
}

/** Each reserves gigabytes of addresses. More reads than this at one time take turns, and set it up again for each. */
const MOST_INSTANCES = 4;

/** The one that was given out last is last. */
const instances: CsvInstance[] = [];

export function csvInstance(): CsvInstance {
  const free = instances.findIndex(({ user }) => user === null);
  const [instance] =
    free < 0 && instances.length < MOST_INSTANCES
      ? [{ kernels: new WebAssembly.Instance(module).exports as unknown as CsvKernels, user: null }]
      : instances.splice(Math.max(free, 0), 1);
  instances.push(instance);
  return instance;
}
