// Lines with a time for each position, in the ways of GPX converters, kepler.gl and MF-JSON's trajectory encoding.
import { describe, invalid } from '../../../bindings/error.js';
import { fullDate } from '../../formats/short-dates.js';
import { bestNamed } from '../cells/names.js';
import { addLine } from '../collect/lines.js';
import type { FixTable } from '../collect/table.js';
import { unescapeMember } from '../layouts/own-columns.js';
import { indexOfColumn } from '../layouts/sample.js';
import { isObject, type Json } from './items.js';
import { textOf } from './points.js';

const TIME_NAMES = /^(?:coord_?times|(?:date)?times?|timestamps?)$/i;
const READING_NAMES = /heart|^hrs?$|cad|power|watt|speed|elev|altitude|temp|depth/i;

/** A list for each line of a feature. */
type Parts = unknown[][];

/** The id of a feature that is a whole track or a part of one. Features that share only a name stay apart. */
function trackOfFeature(table: FixTable, feature: Json, own: Json): number {
  const { id } = table.options;
  const properties = id === undefined ? own : { id: feature.id, ...own };
  const names = Object.keys(properties).filter((name) => textOf(properties[name]) !== '');
  const cellsOf = (columns: number[]): string[] => columns.map((column) => textOf(properties[names[column]]));
  if (id !== undefined) return table.trackNamed(cellsOf([id].flat().map((name) => indexOfColumn(names, name))));
  const stated = textOf(feature.id) || cellsOf(bestNamed(names, 'id'))[0];
  return stated ? table.ids.codeOf(stated) : table.newTrack(textOf(properties.name));
}

const countOf = (parts: Parts): number => parts.reduce((count, part) => count + part.length, 0);

/** With a reading missing from a list, nothing shows which fix each of the others belongs to. */
function noteMisfit(table: FixTable, name: string, fate: string): void {
  table.report.notes.add(
    `A list of ${describe(name)} does not have one reading for each position of its line, so it ${fate}`,
  );
}

class LineFeature {
  private readonly table: FixTable;
  private readonly lines: Parts;
  private readonly isMulti: boolean;
  /** The lists that go with the positions, and the other properties. */
  readonly series = new Map<string, Parts>();
  readonly fixed = new Map<string, unknown>();
  timeName: string | undefined;

  constructor(table: FixTable, lines: Parts, isMulti: boolean) {
    this.table = table;
    this.lines = lines;
    this.isMulti = isMulti;
  }

  /** Converters write the one list of a single line bare. */
  private partsOf(value: unknown): Parts | null {
    if (!Array.isArray(value)) return null;
    if (this.isMulti && value.every((part) => part === null || Array.isArray(part)))
      return value.map((part) => part ?? []);
    return this.lines.length === 1 ? [value] : null;
  }

  private isTime(name: string): boolean {
    const { time } = this.table.options;
    return time === undefined ? TIME_NAMES.test(name) : name === String(time);
  }

  private fits(parts: Parts, shortBy: number): boolean {
    return (
      parts.length === this.lines.length &&
      parts.every((part, k) => [0, shortBy].includes(this.lines[k].length - part.length))
    );
  }

  sort({ coordinateProperties, ...properties }: Json): void {
    const apart = Object.entries(isObject(coordinateProperties) ? coordinateProperties : {});
    const findTimes = (members: [string, unknown][]): string | undefined =>
      members.find(([name, value]) => this.isTime(name) && this.partsOf(value))?.[0];
    // Once a feature keeps its series apart, its other arrays are ordinary properties.
    const keepsApart = findTimes(apart) !== undefined;
    this.timeName = findTimes(apart) ?? findTimes(Object.entries(properties));
    for (const [name, value] of apart) {
      const parts = this.partsOf(value);
      if (parts?.length === this.lines.length || (parts && name === this.timeName)) this.series.set(name, parts);
      else if (Array.isArray(value) && value.length > 0) noteMisfit(this.table, name, 'is left out');
    }
    for (const [name, value] of Object.entries(properties)) {
      const parts = keepsApart ? null : this.partsOf(value);
      if (parts && (name === this.timeName || this.fits(parts, +this.isTrajectory))) this.series.set(name, parts);
      else {
        this.fixed.set(unescapeMember(name, 'coordinateProperties'), value);
        if (!keepsApart && Array.isArray(value) && this.seemsReadings(name, value.flat()))
          noteMisfit(this.table, name, 'is a property');
      }
    }
  }

  /** In MF-JSON a list may also have a value for each stretch between positions, or one for the whole. */
  get isTrajectory(): boolean {
    return this.timeName === 'datetimes';
  }

  private seemsReadings(name: string, values: unknown[]): boolean {
    if (values.length <= +this.isTrajectory || values.some((value) => isObject(value))) return false;
    const areNumbers = values.every((value) => value === null || typeof value === 'number');
    return (
      READING_NAMES.test(name) ||
      values.length === countOf(this.lines) - 1 ||
      (areNumbers && values.length * 2 >= countOf(this.lines) && !/box|colou?r/i.test(name))
    );
  }
}

export function readLineFeature(
  table: FixTable,
  feature: Json,
  coordinates: unknown,
  isMulti: boolean,
  line: number,
): void {
  const lines = isMulti ? coordinates : [coordinates];
  if (!Array.isArray(lines) || !lines.every(Array.isArray)) return table.report.leaveOut('unreadable position', line);
  const properties = isObject(feature.properties) ? feature.properties : {};
  const sorted = new LineFeature(table, lines, isMulti);
  sorted.sort(properties);
  const { series, fixed, timeName = '', isTrajectory } = sorted;

  const fourth = (position: unknown): unknown => (Array.isArray(position) ? position[3] : undefined);
  const stated = sorted.timeName === undefined ? undefined : series.get(timeName);
  const times = stated ?? (fourth(lines[0]?.[0]) === undefined ? null : lines.map((part) => part.map(fourth)));
  if (times === null) return table.report.leaveOut('no time', line);
  const track = trackOfFeature(table, feature, properties);
  if (track < 0) return table.report.leaveOut('no id', line);
  if (isTrajectory) table.format = 'mfjson';
  if (stated) series.delete(timeName);
  const steps = Array.isArray(feature.stepMeasures) ? feature.stepMeasures : [];

  lines.forEach((positions, k) => {
    if (times[k]?.length !== positions.length)
      throw invalid(`Line ${line}: a line has ${positions.length} positions but ${times[k]?.length ?? 0} times`);
    const rows = addLine(table, track, positions, isTrajectory ? times[k].map(fullDate) : times[k], line);
    for (const [written, { [k]: values }] of series) {
      const name = unescapeMember(written, 'times');
      const isByStretch = isTrajectory && values.length === rows.length - 1;
      if (values.length === rows.length || isByStretch) {
        const isStep = isByStretch || steps.includes(name);
        rows.forEach((row, i) => table.putMeasure(name, row, values[Math.min(i, values.length - 1)], isStep));
      } else if (values.length > 0) noteMisfit(table, name, 'is left out');
    }
  });
  table.setProperties(track, [...fixed]);
}
