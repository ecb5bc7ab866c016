import { describe, invalid, type TempointError } from '../../../bindings/error.js';

/** Why a row did not become a fix. */
export type LeftOutReason =
  | 'no id'
  | 'no time'
  | 'unreadable time'
  | 'no position'
  | 'unreadable position'
  | 'position not available'
  | 'position out of range'
  | 'repeated fix'
  | 'repeated time'
  | 'repeated header'
  | 'too many cells'
  | 'incomplete row';

/** The rows left out for one reason. */
export interface LeftOut {
  /** What is wrong with them. */
  reason: LeftOutReason;
  /** How many they are. */
  count: number;
  /** The lines on which the first thousand of them start, counting from 1. */
  lines: number[];
}

const MAX_LINES = 1000;

const firstLines = (lines: number[]): number[] => lines.sort((a, b) => a - b).slice(0, MAX_LINES);

/** Everything that a read did not take as it stood. */
export class Report {
  readonly notes = new Set<string>();
  private readonly byReason = new Map<LeftOutReason, LeftOut & { example: string }>();
  private readonly strict: boolean;

  constructor(strict: boolean) {
    this.strict = strict;
  }

  leaveOut(reason: LeftOutReason, line: number, value?: unknown): void {
    let entry = this.byReason.get(reason);
    if (entry === undefined) {
      const example = `${line}: ${reason}${value === undefined ? '' : ` (${describe(value)})`}`;
      if (this.strict) throw invalid(`Line ${example}`);
      this.byReason.set(reason, (entry = { reason, count: 0, lines: [], example }));
    }
    entry.count++;
    if (entry.lines.push(line) > 8 * MAX_LINES) entry.lines = firstLines(entry.lines);
  }

  /** The commonest reason first. */
  leftOut(): LeftOut[] {
    return [...this.byReason.values()]
      .map(({ reason, count, lines }) => ({ reason, count, lines: firstLines(lines) }))
      .sort((a, b) => b.count - a.count);
  }

  /** The error for a file whose every row was left out, or null if none was. */
  nothingRead(hints: Partial<Record<LeftOutReason, string>>): TempointError | null {
    const entry = this.byReason.get(this.leftOut()[0]?.reason);
    if (entry === undefined) return null;
    const hint = hints[entry.reason];
    return invalid(`No row holds a usable fix. Line ${entry.example}${hint ? `. ${hint}` : ''}`);
  }
}
