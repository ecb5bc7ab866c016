// The module that scans delimited text. Each reader has an instance of its own, since reads may take turns.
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

/** The last one given back, so that a folder of files does not reserve memory for each. */
let spare: CsvKernels | undefined;

export function takeCsvKernels(): CsvKernels {
  const kernels = spare ?? (new WebAssembly.Instance(module).exports as unknown as CsvKernels);
  spare = undefined;
  return kernels;
}

export function giveBackCsvKernels(kernels: CsvKernels): void {
  spare = kernels;
}
