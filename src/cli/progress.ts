import type { JobProgress } from '../jobs/progress.js';
import { clockDuration } from './output.js';

/** Short reads end before a bar would show. */
const FIRST_DRAW_MS = 400;
const REDRAW_MS = 100;
const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

export interface ProgressBar {
  update(bytes: number): void;
  clear(): void;
}

interface Terminal {
  isTTY?: boolean;
  write(text: string): unknown;
}

const bar = (share: number | null): string =>
  share === null ? '' : `[${'#'.repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, '.')}] ${Math.floor(share * 100)}%`;

const reading = (share: number | null, bytes: number): string =>
  ['Reading', bar(share), `${(bytes / 1e6).toFixed(0)} MB`].filter(Boolean).join(' ');

/** A bar for reading on a terminal, or nothing elsewhere. */
export function progressBar(terminal: Terminal, totalBytes: number | null): ProgressBar | undefined {
  if (!terminal.isTTY) return undefined;
  let nextDraw = performance.now() + FIRST_DRAW_MS;
  let isDrawn = false;
  return {
    update(bytes) {
      if (performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      isDrawn = true;
      terminal.write(CLEAR_LINE + reading(totalBytes ? Math.min(bytes / totalBytes, 1) : null, bytes));
    },
    clear() {
      if (isDrawn) terminal.write(CLEAR_LINE);
    },
  };
}

const TASKS = { surveying: 'Surveying', partitioning: 'Partitioning', running: 'Running', merging: 'Merging' };

/** A bar for each phase of a job in turn. */
export function jobProgress(terminal: Terminal): { update(progress: JobProgress): void; clear(): void } | undefined {
  if (!terminal.isTTY) return undefined;
  const firstDraw = performance.now() + FIRST_DRAW_MS;
  return {
    update({ phase, share, secondsLeft, bytes }) {
      if (performance.now() < firstDraw) return;
      const left = secondsLeft === null ? '' : `, ${clockDuration(Math.ceil(secondsLeft))} left`;
      terminal.write(
        CLEAR_LINE + (phase === 'reading' ? reading(share, bytes) : `${TASKS[phase]} ${bar(share)}`) + left,
      );
    },
    clear() {
      if (performance.now() >= firstDraw) terminal.write(CLEAR_LINE);
    },
  };
}
