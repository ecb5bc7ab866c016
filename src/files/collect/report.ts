import { describe, invalid } from '../../../bindings/error.js';

/** Why a row did not become a fix or a reading. */
export type LeftOutReason =
  | 'no id'
  | 'no time'
  | 'unreadable time'
  | 'no position'
  | 'unreadable position'
  | 'position not available'
  | 'position out of range'
  | 'no fix'
  | 'bad checksum'
  | 'position at (0, 0)'
  | 'out of reach'
  | 'no name'
  | 'unreadable value'
  | 'repeated reading'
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
  /** The file that holds them, where several were read. */
  input?: string;
}

const MAX_LINES = 1000;

const firstLines = (lines: number[]): number[] => lines.sort((a, b) => a - b).slice(0, MAX_LINES);

/** The rows left out of one file for one reason, with what a message needs of the first. */
export interface Omission extends LeftOut {
  firstLine: number;
  detail: string;
}

export const describeOmission = ({ firstLine, reason, detail }: Omission): string =>
  `Line ${firstLine}: ${reason}${detail}`;

/** Everything that the reading of one file did not take as it stood. */
export class Report {
  readonly notes = new Set<string>();
  private readonly byReason = new Map<LeftOutReason, Omission>();
  private readonly strict: boolean;

  constructor(strict = false) {
    this.strict = strict;
  }

  leaveOut(reason: LeftOutReason, line: number, value?: unknown): void {
    let entry = this.byReason.get(reason);
    if (entry === undefined) {
      entry = { reason, count: 0, lines: [], firstLine: Infinity, detail: '' };
      this.byReason.set(reason, entry);
    }
    if (line < entry.firstLine) {
      entry.firstLine = line;
      entry.detail = value === undefined ? '' : ` (${describe(value)})`;
    }
    // What an option asks to drop is no fault of the file.
    if (this.strict && reason !== 'position at (0, 0)' && reason !== 'out of reach')
      throw invalid(describeOmission(entry));
    entry.count++;
    if (entry.lines.push(line) > 8 * MAX_LINES) entry.lines = firstLines(entry.lines);
  }

  /** Adds what was left out of another part of the file, whose lines count from `lineOffset`. */
  merge(omissions: readonly Omission[], lineOffset = 0): void {
    for (const { reason, count, lines, firstLine, detail } of omissions) {
      const moved = { firstLine: firstLine + lineOffset, detail };
      const known = this.byReason.get(reason);
      this.byReason.set(reason, {
        ...(known && known.firstLine <= moved.firstLine ? known : moved),
        reason,
        count: count + (known?.count ?? 0),
        lines: firstLines([...(known?.lines ?? []), ...lines.map((line) => line + lineOffset)]),
      });
    }
  }

  /** The commonest reason first. */
  leftOut(): Omission[] {
    return [...this.byReason.values()]
      .map((entry) => ({ ...entry, lines: firstLines(entry.lines) }))
      .sort((a, b) => b.count - a.count || a.firstLine - b.firstLine);
  }
}
