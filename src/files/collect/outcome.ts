// What came to light while values were built from a table's rows.
import { lastWhere } from '../../../bindings/search.js';
import { type Doubts, doubtsOf } from '../../tracks/doubts.js';
import { type LeftOutReason, type Omission, Report } from './report.js';
import { inSource } from './plan.js';
import type { Source } from './source.js';
import type { FixTable } from './table.js';

export type RemarkKind =
  | 'time that never was'
  | 'unsettled hour'
  | 'longitude past 180'
  | 'stuck clock'
  | 'id changes'
  | 'id untangles'
  | 'no heights'
  | 'mixed series'
  | 'mark of no reading';

/** Something that may deserve a note: how often it was met, and where first. */
export interface Remark {
  kind: RemarkKind;
  /** The column that it is about, if any. */
  column: string;
  count: number;
  source: number;
  line: number;
  detail: string;
}

/** Plain data. Those of several parts of the input add up to that of the whole. */
export interface Outcome {
  /** How many tracks or series were built. */
  built: number;
  leftOut: [source: number, omissions: Omission[]][];
  remarks: Remark[];
  doubts: Doubts;
}

export function addRemark(remarks: Remark[], remark: Remark): void {
  const known = remarks.find(({ kind, column }) => kind === remark.kind && column === remark.column);
  if (known === undefined) return void remarks.push({ ...remark });
  const isEarlier = (remark.source - known.source || remark.line - known.line) < 0;
  Object.assign(known, isEarlier ? remark : {}, { count: known.count + remark.count });
}

/** Collects an outcome, by the rows of a table. */
export class Tally {
  private readonly table: FixTable;
  private readonly reports = new Map<number, Report>();
  private readonly remarks: Remark[] = [];

  constructor(table: FixTable) {
    this.table = table;
  }

  sourceOf(row: number): Source {
    const { sources } = this.table;
    return sources[lastWhere(sources.length, (index) => sources[index].firstRow <= row)];
  }

  /** The message for a repeated time where the options allow none. */
  describeRepeat(row: number, first: number, owner: string): string {
    const [repeat, kept] = [row, first].map((each) => {
      const { name } = this.sourceOf(each);
      return `${this.table.line.get(each)}${name === undefined ? '' : ` of ${name}`}`;
    });
    return `Line ${repeat} repeats the time of line ${kept}, in ${owner}`;
  }

  leaveOut(reason: LeftOutReason, row: number, value?: unknown): void {
    const { line, options } = this.table;
    const source = this.sourceOf(row);
    const report = this.reports.get(source.index) ?? new Report(options.strict);
    this.reports.set(source.index, report);
    inSource(source, () => report.leaveOut(reason, line.get(row), value));
  }

  remark(kind: RemarkKind, row: number, { count = 1, column = '', detail = '' } = {}): void {
    const [source, line] = [this.sourceOf(row).index, this.table.line.get(row)];
    addRemark(this.remarks, { kind, column, count, source, line, detail });
  }

  outcome(built: number, doubts = doubtsOf([])): Outcome {
    const leftOut = [...this.reports].map(([source, report]): [number, Omission[]] => [source, report.leftOut()]);
    return { built, leftOut, remarks: this.remarks, doubts };
  }
}
