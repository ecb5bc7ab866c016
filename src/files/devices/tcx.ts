// Garmin's Training Center XML. Each activity or course is a track, and its laps follow one another without a gap.
import { typedValue } from '../collect/columns.js';
import type { FixTable } from '../collect/table.js';
import type { Attributes, XmlHandler, XmlParser } from '../xml/parser.js';
import { addRecord, holdsNoTrack, isUntouched } from './log.js';

/** The names that FIT has for the same things. */
const MEASURE_NAMES = new Map([
  ['AltitudeMeters', 'elevation'],
  ['DistanceMeters', 'distance'],
  ['HeartRateBpm', 'heart_rate'],
  ['Cadence', 'cadence'],
  ['RunCadence', 'cadence'],
  ['Speed', 'speed'],
  ['Watts', 'power'],
]);

/** The first version of the format has runs in place of activities. */
const OWNERS = new Set(['Activity', 'Course', 'Run']);

export class TcxReader implements XmlHandler {
  private readonly table: FixTable;
  private readonly xml: XmlParser;
  private owner: { name?: string; sport?: string; track?: number } = {};
  private point: { line: number; writtenTime?: string; position: string[]; values: [string, unknown][] } | undefined;

  constructor(table: FixTable, xml: XmlParser) {
    this.table = table;
    this.xml = xml;
  }

  enter(name: string, attributes: Attributes): void {
    if (name === 'Trackpoint') this.point = { line: this.xml.line, position: [], values: [] };
    else if (OWNERS.has(name) && !this.point) this.owner = { sport: attributes.Sport };
  }

  leave(name: string, rawText: string): void {
    const { point, owner } = this;
    const text = rawText.trim();
    const parent = this.xml.path.at(-1) ?? '';
    if (point === undefined) {
      if ((name === 'Id' || name === 'Name') && OWNERS.has(parent)) owner.name = text;
    } else if (name === 'Trackpoint') this.add(point);
    else if (text === '') return;
    else if (name === 'Time') point.writtenTime = text;
    else if (name === 'LongitudeDegrees') point.position[0] = text;
    else if (name === 'LatitudeDegrees') point.position[1] = text;
    else {
      const element = name === 'Value' ? parent : name;
      point.values.push([MEASURE_NAMES.get(element) ?? element, typedValue(text)]);
    }
  }

  private add(point: NonNullable<TcxReader['point']>): void {
    const { table, owner } = this;
    this.point = undefined;
    if (owner.track === undefined) {
      owner.track = table.newTrack(owner.name);
      if (owner.sport) table.setProperties(owner.track, [['sport', owner.sport]]);
    }
    addRecord(table, owner.track, { ...point, time: table.times.fromValue(point.writtenTime) });
  }

  end(): void {
    if (isUntouched(this.table)) throw holdsNoTrack('The TCX file', 'it has no track points');
  }
}
