/** Short reads end before a bar would show. */
const FIRST_DRAW_MS = 400;
const REDRAW_MS = 100;
const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

export interface ProgressBar {
  update(bytes: number): void;
  clear(): void;
}

/** A bar on a terminal, or nothing elsewhere. Unless it names a task, it is for reading, and counts megabytes. */
export function progressBar(
  terminal: { isTTY?: boolean; write(text: string): unknown },
  totalBytes: number | null,
  task?: string,
): ProgressBar | undefined {
  if (!terminal.isTTY) return undefined;
  let nextDraw = performance.now() + FIRST_DRAW_MS;
  let isDrawn = false;
  return {
    update(bytes) {
      if (performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      isDrawn = true;
      const share = totalBytes ? Math.min(bytes / totalBytes, 1) : NaN;
      const bar = totalBytes
        ? `[${'#'.repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, '.')}] ${Math.floor(share * 100)}% `
        : '';
      terminal.write(CLEAR_LINE + (task ? `${task} ${bar}` : `Reading ${bar}${(bytes / 1e6).toFixed(0)} MB`));
    },
    clear() {
      if (isDrawn) terminal.write(CLEAR_LINE);
    },
  };
}

/** Shows a bar for work that reports the share that is done. */
export async function withProgress<T>(
  task: string,
  work: (onProgress?: (share: number) => void) => Promise<T>,
): Promise<T> {
  const bar = progressBar(process.stderr, 1, task);
  try {
    return await work(bar?.update);
  } finally {
    bar?.clear();
  }
}
