// A column of geometries: points, pairs of degrees, lines with times as M, or polylines with a start time.
import { WGS84 } from '../../../bindings/columns.js';
import { describe, invalid, TempointError } from '../../../bindings/error.js';
import { type Geometry, geometry } from '../../geometry/geometry.js';
import { intervalMicros } from '../../time/interval.js';
import { plainName } from '../cells/names.js';
import { isMissing, parseNumber } from '../cells/numbers.js';
import { indexOfColumn, type RoleFinder } from '../cells/roles.js';
import { isTime } from '../cells/times.js';
import { addFix, addLine } from '../collect/lines.js';
import type { FixTable } from '../collect/table.js';
import { option } from '../options.js';
import { decodeDeltas } from '../polyline.js';
import type { Rows } from './rows.js';

const PORTO = { columns: ['tripid', 'calltype', 'taxiid', 'polyline'], stepMicros: 15e6 };

const PAIR = /^[([]?\s*(-?\d+\.\d+)\s*[,;\s]\s*(-?\d+\.\d+)\s*[)\]]?$/;

const isEncoded = (text: string): boolean => /^[?-~]+$/.test(text) && text !== '[]';

function tryGeometry(text: string): Geometry | null {
  try {
    return geometry(text);
  } catch (error) {
    if (error instanceof TempointError) return null;
    throw error;
  }
}

function tryJsonLine(text: string): unknown[] | null {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** Which of a pair's numbers are x and y. People put the latitude first, and JSON arrays the longitude. */
function orderOfPairs(table: FixTable, name: string, example: string): number[] {
  const named = /^(?:(lat).*lo?n|lo?n.*lat)/.exec(plainName(name));
  const latitudeFirst = named ? named[1] !== undefined : !example.startsWith('[');
  const first = latitudeFirst ? 'latitude' : 'longitude';
  if (!named)
    table.report.notes.add(
      `Column ${describe(name)} is read with the ${first} first. Name it latlon or lonlat to settle that`,
    );
  table.stateSrid(WGS84);
  return latitudeFirst ? [2, 1] : [1, 2];
}

export class GeometryCells {
  /** Whether the geometries carry their times, so that the table needs no column of them. */
  readonly hasTimes: boolean;
  readonly holdsLines: boolean;
  private readonly table: FixTable;
  private readonly column: number;
  /** The columns that go with an encoded polyline, as `writeTracks` writes it, or -1. */
  private readonly offsets: number;
  private readonly precision: number;
  private readonly pairOrder: number[] | undefined;
  private readonly stepMicros: number | undefined;

  constructor(table: FixTable, column: number, roles: RoleFinder) {
    this.table = table;
    this.column = column;
    const cells = roles.cells(column).slice(0, 10);
    const first = cells.map(tryGeometry).find((found) => found !== null);
    this.hasTimes = first?.hasM ?? false;
    if (cells.some((cell) => PAIR.test(cell))) this.pairOrder = orderOfPairs(table, roles.names[column], cells[0]);
    this.holdsLines = first?.type !== 'Point' && this.pairOrder === undefined;
    [this.offsets, this.precision] = ['polyline_times', 'polyline_precision'].map((name) =>
      indexOfColumn(roles.names, name),
    );
    roles.taken.add(this.offsets).add(this.precision);
    if (table.options.step !== undefined) this.stepMicros = Number(intervalMicros(table.options.step));
    else if (PORTO.columns.every((name) => roles.names.map(plainName).includes(name))) {
      this.stepMicros = PORTO.stepMicros;
      table.report.notes.add(
        `The columns are those of the Porto taxi data, so points are taken 15 seconds apart. Set ${option('step')} if they are not`,
      );
    }
  }

  add(row: Rows, track: number, start: number): void {
    const text = row.text(this.column);
    if (isMissing(text)) return this.table.report.leaveOut('no position', row.line);
    if (!this.addParsed(row, text, track, start)) this.table.report.leaveOut('unreadable position', row.line, text);
  }

  private addParsed(row: Rows, text: string, track: number, start: number): boolean {
    const { table, pairOrder } = this;
    const pair = pairOrder && PAIR.exec(text);
    if (pair) {
      const position = pairOrder.map((place) => Number(pair[place]));
      addFix(table, track, start, position, row.line, start);
      return true;
    }
    if (this.holdsLines && !this.hasTimes && (text.startsWith('[') || isEncoded(text))) {
      const positions = isEncoded(text) ? this.decode(row, text) : tryJsonLine(text);
      return positions !== null && this.addFromStart(row, track, positions, start);
    }
    const found = tryGeometry(text);
    if (found === null || found.hasM !== this.hasTimes) return false;
    const { shape, hasZ, hasM, srid } = found;
    if (srid !== 0) table.stateSrid(srid);
    const place = (position: number[]): number[] => position.slice(0, hasZ ? 3 : 2);
    if (shape.type === 'Point') {
      const measure = shape.coordinates.at(-1);
      addFix(table, track, hasM ? table.times.fromValue(measure) : start, place(shape.coordinates), row.line, measure);
      return true;
    }
    if (shape.type === 'LineString' && !hasM) return this.addFromStart(row, track, shape.coordinates, start);
    if (!hasM || (shape.type !== 'LineString' && shape.type !== 'MultiLineString')) return false;
    for (const line of shape.type === 'LineString' ? [shape.coordinates] : shape.coordinates) {
      const measures = line.map((position) => position.at(-1));
      addLine(table, track, line.map(place), measures, row.line);
    }
    return true;
  }

  private decode(row: Rows, text: string): number[][] | null {
    const written = this.precision < 0 ? '' : row.text(this.precision);
    const scale = Number(`1e${this.table.options.precision ?? parseNumber(written || '5')}`);
    if (Number.isNaN(scale)) return null;
    this.table.stateSrid(WGS84);
    return decodeDeltas(text, 2)?.map(([latitude, longitude]) => [longitude / scale, latitude / scale]) ?? null;
  }

  private addFromStart(row: Rows, track: number, positions: unknown[], start: number): boolean {
    const { stepMicros = NaN } = this;
    const offsets = this.offsets < 0 ? undefined : decodeDeltas(row.text(this.offsets), 1);
    if (offsets === undefined && Number.isNaN(stepMicros)) {
      throw invalid(
        `Line ${row.line}: the line has a start time but no time for each point. Set ${option('step')} to the time between points`,
      );
    }
    if (offsets !== undefined && offsets?.length !== positions.length) return false;
    const timeAt = (i: number): number => start + (offsets ? offsets[i][0] * 1000 : i * stepMicros);
    addLine(this.table, track, positions, (i) => (isTime(timeAt(i)) ? timeAt(i) : NaN), row.line);
    return true;
  }
}
