// Turns a table of readings into series.
import { describe, invalid } from '../../../bindings/error.js';
import { assembleReadings, seriesShapeOf } from '../../series/assemble.js';
import type { Series } from '../../series/series.js';
import { orderOfFixes } from '../../tracks/assemble.js';
import { isNamed } from '../cells/names.js';
import type { Attribute } from '../collect/columns.js';
import { GatheredTimes, TrackRows } from '../collect/grouping.js';
import { type Outcome, Tally } from '../collect/outcome.js';
import { applyPlan, type Plan } from '../collect/plan.js';
import { settleRepeatedHours } from '../collect/repeated-hour.js';
import type { FixTable } from '../collect/table.js';
import { joinSeries, wholeSeriesById } from './whole.js';

/** What loggers and archives write where they have no reading. */
const USUAL_MARKS = [-999, -999.9, -999.99, -9999, -9999.9, -99999];

class SeriesBuilder {
  private readonly table: FixTable;
  private readonly plan: Plan;
  private readonly tally: Tally;
  readonly trackRows: TrackRows;
  private readonly gathered = new GatheredTimes();
  /** The rows whose times are gathered. */
  private gatheredRows: Int32Array | undefined;
  private readonly nameColumns: Attribute[];
  private readonly valueColumns: [name: string, Attribute, isStep: boolean][] = [];

  constructor(table: FixTable, plan: Plan, tally: Tally) {
    this.table = table;
    this.plan = plan;
    this.tally = tally;
    this.trackRows = new TrackRows(table);
    const names = new Set(plan.sources.map(({ readings }) => readings?.name));
    this.nameColumns = [...table.attributes].flatMap(([name, attribute]) => (names.has(name) ? [attribute] : []));
    for (const { name, type, isStep } of plan.attributes) {
      if (type !== 'string' && !names.has(name))
        this.valueColumns.push([name, table.attributes.get(name) as Attribute, isStep || type === 'boolean']);
    }
  }

  /** The rows of one id by what they read. Those of a wide table are under the empty name. */
  private byName(rows: Int32Array): [name: string, rows: Int32Array][] {
    const { plan, tally, nameColumns } = this;
    if (!plan.sources.some(({ readings }) => readings?.name)) return [['', rows]];
    const groups = new Map<string, number[]>();
    const groupOf = (name: string): number[] => groups.get(name) ?? (groups.set(name, []).get(name) as number[]);
    const byCode = nameColumns.map(() => new Map<number, number[]>());
    for (const row of rows) {
      const place = nameColumns.findIndex((column) => !Number.isNaN(column.get(row)));
      if (place >= 0) {
        const code = nameColumns[place].get(row);
        if (!byCode[place].has(code))
          byCode[place].set(code, groupOf(String(nameColumns[place].decode(code)).normalize()));
        byCode[place].get(code)?.push(row);
      } else if (plan.sources[tally.sourceOf(row).index].readings?.name) tally.leaveOut('no name', row);
      else groupOf('').push(row);
    }
    return [...groups].map(([name, group]) => [name, Int32Array.from(group)]);
  }

  build(id: string | null, code: number): Series[] {
    const { table, plan } = this;
    const { during, from, to } = table.filter;
    const hasOneValue = plan.sources.every(({ readings }) => !readings?.name || readings.values.length === 1);
    return this.byName(this.trackRows.select(code)).flatMap(([label, fileRows]) => {
      const settled = settleRepeatedHours(table, fileRows, this.tally);
      const rows = during ? settled.filter((row) => table.time.get(row) >= from && table.time.get(row) <= to) : settled;
      return this.valueColumns.flatMap(([column, attribute, isStep]) => {
        const name = label === '' ? column : hasOneValue ? label : `${label} ${column}`;
        const values = this.valuesOf(name, attribute, rows, isStep || isNamed(name, 'angle'));
        return values ? [{ id, name, values }] : [];
      });
    });
  }

  private gather(rows: Int32Array): GatheredTimes {
    if (rows !== this.gatheredRows)
      this.gathered.fill(this.trackRows.valuesAt(this.table.time, (this.gatheredRows = rows)));
    return this.gathered;
  }

  private valuesOf(name: string, attribute: Attribute, allRows: Int32Array, isStep: boolean): Series['values'] | null {
    const { interpolation = isStep ? 'step' : 'linear', maxGap, missing } = this.table.options;
    let [rows, values] = [allRows, this.trackRows.valuesAt(attribute, allRows)];
    if (missing) values = values.map((value) => (missing.includes(value) ? NaN : value));
    else this.lookForMarks(name, rows, values);
    if (!this.gather(rows).rise) {
      // Blanks go first, so that none displaces a reading at the same time.
      rows = this.inTimeOrder(
        name,
        attribute,
        rows.filter((_, i) => !Number.isNaN(values[i])),
      );
      values = attribute.gather(rows);
    }
    return assembleReadings(this.gather(rows).times, values, seriesShapeOf({ interpolation, maxGap }));
  }

  private lookForMarks(name: string, rows: Int32Array, values: Float64Array): void {
    let [first, count] = [-1, 0];
    for (let i = 0; i < values.length; i++) {
      if (values[i] <= -999 && USUAL_MARKS.includes(values[i]) && count++ === 0) first = i;
    }
    if (count > 0)
      this.tally.remark('mark of no reading', rows[first], { count, detail: `${values[first]} in ${describe(name)}` });
  }

  private inTimeOrder(name: string, attribute: Attribute, rows: Int32Array): Int32Array {
    const { table, tally } = this;
    const order = orderOfFixes(this.gather(rows).times, table.options.repeats);
    if (order === null) return rows;
    const kept = order.kept.map((index) => rows[index]);
    let differing = 0;
    for (let i = 0; i < order.repeats.length; i += 2) {
      const [row, first] = [rows[order.repeats[i]], kept[order.repeats[i + 1]]];
      if (table.options.repeats === 'error')
        throw invalid(tally.describeRepeat(row, first, `series ${describe(name)}`));
      const isSame = attribute.get(row) === attribute.get(first);
      tally.leaveOut(isSame ? 'repeated reading' : 'repeated time', row);
      if (!isSame) differing++;
    }
    if (differing >= 3 && differing * 2 > kept.length)
      tally.remark('mixed series', rows[0], {
        detail: `${differing} of the ${rows.length} readings of ${describe(name)}`,
      });
    return kept;
  }
}

/** The series that have a reading, in the order of the table's ids and then of its columns or names. */
export function buildSeries(table: FixTable, plan: Plan): { series: Series[]; outcome: Outcome } {
  applyPlan(table, plan);
  const tally = new Tally(table);
  const wholes = wholeSeriesById(table);
  const builder = new SeriesBuilder(table, plan, tally);
  const hasIds =
    !table.isOneTrack && plan.sources.some(({ name, columns }) => name !== undefined || columns?.id.length !== 0);
  const series = table.ids.texts.flatMap((id, code) => {
    if (table.filter.ids?.has(id) === false) return [];
    const built = builder.build(hasIds ? id : null, code);
    return wholes.has(code) ? joinSeries([...built, ...(wholes.get(code) ?? [])]) : built;
  });
  builder.trackRows.end();
  return { series, outcome: tally.outcome(series.length) };
}
