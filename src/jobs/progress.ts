/** How far a job has come. */
export interface JobProgress {
  /** `surveying` is a pass that settles an option, and `partitioning` cuts tracks into slices of time. */
  phase: 'reading' | 'surveying' | 'partitioning' | 'running' | 'merging';
  /** How much of the phase is done, from 0 to 1. Null where that is not known, as for a stream. */
  share: number | null;
  /** The time left in the phase at its pace so far, or null if that is not known. */
  secondsLeft: number | null;
  /** How many bytes of the input have been read. */
  bytes: number;
}

const REPORT_MS = 100;

/** Tells of a counter that all threads add to. */
export class Meter {
  readonly counter = new BigInt64Array(new SharedArrayBuffer(8));
  private readonly onProgress: ((progress: JobProgress) => void) | undefined;
  private phase: JobProgress['phase'] = 'reading';
  private total: number | null = null;
  private started = 0;
  private nextReport = 0;
  private bytes = 0;

  constructor(onProgress?: (progress: JobProgress) => void) {
    this.onProgress = onProgress;
  }

  begin(phase: JobProgress['phase'], total: number | null): void {
    if (this.phase === 'reading') this.bytes = Number(this.counter[0]);
    [this.phase, this.total, this.started, this.nextReport, this.counter[0]] = [phase, total, performance.now(), 0, 0n];
    this.report();
  }

  report(): void {
    const { onProgress, phase, total } = this;
    if (onProgress === undefined || performance.now() < this.nextReport) return;
    this.nextReport = performance.now() + REPORT_MS;
    const done = Number(Atomics.load(this.counter, 0));
    const share = total === null ? null : Math.min(done / (total || 1), 1);
    const secondsLeft = share ? ((performance.now() - this.started) * (1 - share)) / share / 1000 : null;
    onProgress({ phase, share, secondsLeft, bytes: phase === 'reading' ? done : this.bytes });
  }
}
