// Timed points: GeoJSON features, or plain records with a longitude and a latitude.
import { WGS84 } from '../../../bindings/columns.js';
import { parseNumber } from '../cells/numbers.js';
import { RoleFinder } from '../cells/roles.js';
import { learnTimes, type TimeJoiner } from '../cells/time-columns.js';
import { isValue } from '../collect/columns.js';
import { Dictionary } from '../collect/dictionary.js';
import { addFix } from '../collect/lines.js';
import type { FixTable, FoundColumns } from '../collect/table.js';
import type { Json } from './items.js';

const SAMPLE_SIZE = 1000;

interface TimedPoint {
  values: Json;
  /** Undefined for a plain record. */
  position: unknown;
  line: number;
}

export const textOf = (value: unknown): string => (isValue(value) ? String(value).trim() : '');

/** Finds the columns from the first points, as for a table. */
export class PointReader {
  private readonly table: FixTable;
  private waiting: TimedPoint[] = [];
  private columns: FoundColumns | undefined;
  private joinTime: TimeJoiner = () => '';
  private z: string | undefined;
  private segment: string | undefined;
  private readonly segmentNames = new Dictionary();
  private taken = new Set<string | undefined>();

  constructor(table: FixTable) {
    this.table = table;
  }

  add(point: TimedPoint): void {
    if (this.columns) this.read(point, this.columns);
    else if (this.waiting.push(point) === SAMPLE_SIZE) this.flush();
  }

  flush(): void {
    const { table, waiting } = this;
    if (waiting.length === 0) return;
    const names = [...new Set(waiting.flatMap(({ values }) => Object.keys(values)))].slice(0, 2000);
    const roles = new RoleFinder(
      names,
      waiting.map(({ values }) => names.map((name) => textOf(values[name]))),
      table,
    );
    const position = waiting.some((point) => point.position === undefined) ? roles.position() : [];
    if (position.length === 2 && roles.areDegrees(position)) table.stateSrid(WGS84);
    const time = roles.time();
    this.joinTime = learnTimes(time, roles, table);
    const columns = (this.columns = roles.found(roles.id(true), time, position));
    if (time.length > 0) table.columns = columns;
    [this.z, this.segment] = [roles.given('z'), roles.given('segment')].map((given) => given && names[given[0]]);
    this.taken = new Set([...columns.id, ...columns.time, ...columns.position, this.z, this.segment]);
    for (const point of waiting) this.read(point, columns);
    this.waiting = [];
  }

  private read({ values, position, line }: TimedPoint, columns: FoundColumns): void {
    const { table } = this;
    const written = this.joinTime(columns.time.map((name) => textOf(values[name])));
    const time = table.times.fromText(written);
    if (Number.isNaN(time)) return table.leaveOutForTime(line, written);
    const track = table.trackNamed(columns.id.map((name) => textOf(values[name])));
    if (track < 0) return table.report.leaveOut('no id', line);
    const row = addFix(table, track, time, position ?? columns.position.map((name) => values[name]), line, written);
    if (row < 0) return;
    if (this.z !== undefined) table.z.set(row, parseNumber(textOf(values[this.z])));
    if (this.segment !== undefined) table.segments.set(row, this.segmentNames.codeOf(textOf(values[this.segment])));
    for (const [name, value] of Object.entries(values)) {
      if (value === null || value === '' || this.taken.has(name)) continue;
      table.attribute(name)?.put(row, isValue(value) ? value : JSON.stringify(value));
    }
  }
}
