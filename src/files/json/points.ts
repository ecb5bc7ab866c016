// Timed points: GeoJSON features, KML placemarks, or plain records with a longitude and a latitude.
import { WGS84 } from '../../../bindings/columns.js';
import { parseNumber } from '../cells/numbers.js';
import { RoleFinder } from '../cells/roles.js';
import { learnTimes, type TimeJoiner } from '../cells/time-columns.js';
import { isValue } from '../collect/columns.js';
import { addFix } from '../collect/lines.js';
import { watchOtherIds } from '../collect/other-ids.js';
import type { FixTable, FoundColumns } from '../collect/table.js';
import { option } from '../options.js';
import { findReadingRoles } from '../series/roles.js';
import type { Json } from './items.js';

const SAMPLE_SIZE = 1000;
/** Stands for the id's column where a folder or a key tells tracks apart. */
const OWNER = '(container)';
const DECIMAL = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/;

interface TimedPoint {
  values: Json;
  /** Undefined for a plain record. */
  position: unknown;
  line: number;
  /** What the file files it under, which is its track if no column is an id. */
  owner?: string;
  /** Whether text such as "1.5" is a number, as many services write them. */
  hasNumbersAsText?: boolean;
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
  private taken = new Set<string | undefined>();
  private usesOwners = false;
  /** Whether the options name columns for the position, in place of a feature's own. */
  private overridesPosition = false;

  constructor(table: FixTable) {
    this.table = table;
  }

  add(point: TimedPoint): void {
    if (this.columns) this.read(point, this.columns);
    else if (this.waiting.push(point) === SAMPLE_SIZE) this.flush();
  }

  private rolesOfSample(): RoleFinder {
    const { table, waiting } = this;
    const names = [...new Set(waiting.flatMap(({ values }) => Object.keys(values)))].slice(0, 2000);
    const sample = waiting.map(({ values }) => names.map((name) => textOf(values[name])));
    const { geometry, ...options } = table.options;
    // A position in one member has been spread over two.
    const spread = names.includes(`${geometry}.longitude`) && { x: `${geometry}.longitude`, y: `${geometry}.latitude` };
    return new RoleFinder(names, sample, spread ? { options: { ...options, ...spread }, report: table.report } : table);
  }

  flush(): void {
    const { table, waiting } = this;
    if (waiting.length === 0) return;
    const roles = this.rolesOfSample();
    const readings = table.subject === 'readings' ? findReadingRoles(roles, table, true) : undefined;
    const areRecords = waiting.some((point) => point.position === undefined);
    this.overridesPosition = (table.options.x ?? table.options.y) !== undefined;
    const position = !readings && (areRecords || this.overridesPosition) ? roles.position() : [];
    if (position.length === 2 && roles.areDegrees(position)) table.stateSrid(WGS84);
    const time = readings?.time ?? roles.time();
    if (time.length === 0 && areRecords) throw roles.missing('time', option('time'));
    this.joinTime = learnTimes(time, roles, table);
    const id = readings?.id ?? roles.id(true);
    watchOtherIds(roles, table, id);
    const columns = (this.columns = roles.found(id, time, position));
    this.usesOwners = id.length === 0 && !table.isOneTrack && waiting.some(({ owner }) => owner !== undefined);
    if (time.length > 0) table.columns = this.usesOwners ? { ...columns, id: [OWNER] } : columns;
    [this.z, this.segment] = [roles.given('z'), roles.given('segment')].map((given) => given && roles.names[given[0]]);
    this.taken = new Set([...columns.id, ...columns.time, ...columns.position, this.z, this.segment]);
    for (const point of waiting) this.read(point, columns);
    this.waiting = [];
  }

  private read({ values, position, line, owner, hasNumbersAsText }: TimedPoint, columns: FoundColumns): void {
    const { table } = this;
    const written = this.joinTime(columns.time.map((name) => textOf(values[name])));
    const time = table.times.fromText(written);
    if (Number.isNaN(time)) return table.leaveOutForTime(line, written);
    const track = table.trackNamed(this.usesOwners && owner ? [owner] : columns.id.map((name) => textOf(values[name])));
    if (track < 0) return table.report.leaveOut('no id', line);
    const place =
      position === undefined || this.overridesPosition ? columns.position.map((name) => values[name]) : position;
    const row =
      table.subject === 'readings'
        ? table.addReading(track, time, line)
        : addFix(table, track, time, place, line, written);
    if (row < 0) return;
    if (this.z !== undefined) table.z.set(row, parseNumber(textOf(values[this.z])));
    if (this.segment !== undefined) table.segments.set(row, table.segmentNames.codeOf(textOf(values[this.segment])));
    for (const [name, value] of Object.entries(values)) {
      if (value == null || value === '' || this.taken.has(name)) continue;
      const isNumber = hasNumbersAsText && typeof value === 'string' && DECIMAL.test(value);
      table.attribute(name)?.put(row, isNumber ? Number(value) : isValue(value) ? value : JSON.stringify(value));
    }
  }
}
