// KML. A placemark with gx:Track is a track. In a file without those, the placemarks that are timed points are fixes.
import { describe } from '../../../bindings/error.js';
import { fullDate } from '../../formats/short-dates.js';
import { dateKind } from '../cells/spelling.js';
import { typedValue } from '../collect/columns.js';
import type { FixTable } from '../collect/table.js';
import { PointReader } from '../json/points.js';
import type { Attributes, XmlHandler, XmlParser } from '../xml/parser.js';
import { addRecord, holdsNoTrack, isUntouched } from './log.js';

/** The lists of a gx:Track, which have an item for each fix. */
interface TrackLists {
  line: number;
  times: string[];
  positions: { text: string; line: number }[];
  readings: Map<string, string[]>;
}

interface Placemark {
  line: number;
  /** The folder that it is in, for a name. */
  folder: string | undefined;
  name?: string;
  point?: string;
  time?: string;
  endTime?: string;
  data: Map<string, string>;
  tracks: TrackLists[];
}

/** Folders that sort the points of one thing, by kind or by day, and do not name it. */
const SORTING_FOLDER = /point|position|location|fixes|^(?:tracks?|data)$|^\d+[-/.]\d+[-/.]\d+$/i;

export class KmlReader implements XmlHandler {
  private readonly table: FixTable;
  private readonly xml: XmlParser;
  private readonly folders: (string | undefined)[] = [];
  private placemark: Placemark | undefined;
  private lists: TrackLists | undefined;
  private dataName = '';
  private readonly points: Placemark[] = [];
  private hasTracks = false;
  private others = 0;

  constructor(table: FixTable, xml: XmlParser) {
    this.table = table;
    this.xml = xml;
  }

  enter(name: string, attributes: Attributes): void {
    const { line } = this.xml;
    if (name === 'Folder' || name === 'Document') this.folders.push(undefined);
    else if (name === 'Placemark') {
      const folder = this.folders.findLast((named) => named && !SORTING_FOLDER.test(named));
      this.placemark = { line, folder, data: new Map(), tracks: [] };
    } else if (name === 'Track' && this.placemark)
      this.placemark.tracks.push((this.lists = { line, times: [], positions: [], readings: new Map() }));
    else if (/^(?:Simple(?:Array)?)?Data$/.test(name)) this.dataName = attributes.name ?? '';
  }

  leave(name: string, rawText: string): void {
    const { placemark, lists, folders } = this;
    const text = rawText.trim();
    const parent = this.xml.path.at(-1);
    if (name === 'Folder' || name === 'Document') folders.pop();
    else if (name === 'name' && (parent === 'Folder' || parent === 'Document')) folders[folders.length - 1] = text;
    else if (placemark === undefined) return;
    else if (name === 'Placemark') this.finish(placemark);
    else if (name === 'Track') this.lists = undefined;
    else if (lists && name === 'when') lists.times.push(fullDate(text));
    else if (lists && name === 'coord') lists.positions.push({ text, line: this.xml.line });
    else if (lists && name === 'angles') this.addReading(lists, 'heading', text.split(/\s+/)[0]);
    else if (lists && name === 'value' && parent === 'SimpleArrayData') this.addReading(lists, this.dataName, text);
    else if (name === 'name' && parent === 'Placemark') placemark.name = text;
    else if (name === 'coordinates' && parent === 'Point') placemark.point = text;
    else if (this.xml.path.at(-2) === 'Placemark' && (name === 'when' || name === 'begin'))
      placemark.time = fullDate(text);
    else if (this.xml.path.at(-2) === 'Placemark' && name === 'end') placemark.endTime = fullDate(text);
    else if ((name === 'SimpleData' || (name === 'value' && parent === 'Data')) && text !== '')
      placemark.data.set(this.dataName, text);
  }

  private addReading({ readings }: TrackLists, name: string, text: string): void {
    if (!readings.get(name)?.push(text)) readings.set(name, [text]);
  }

  private finish(placemark: Placemark): void {
    const { table } = this;
    const { name, folder, point, time, data, tracks } = placemark;
    this.placemark = this.lists = undefined;
    if (tracks.length > 0) {
      this.hasTracks = true;
      const track = table.newTrack(name || folder);
      for (const lists of tracks) this.addLists(track, lists);
      table.setProperties(
        track,
        [...data].map(([key, text]) => [key, typedValue(text) ?? text]),
      );
    } else if (point && !this.hasTracks && (time || [...data.values()].some((text) => dateKind(text) !== null)))
      this.points.push(placemark);
    else this.others++;
  }

  private addLists(track: number, { line: firstLine, times, positions, readings }: TrackLists): void {
    const { table } = this;
    // With one missing from either list, nothing shows which time goes with which position.
    if (times.length !== positions.length) {
      const reason = times.length < positions.length ? 'no time' : 'no position';
      for (let i = 0; i < Math.max(times.length, positions.length); i++)
        table.report.leaveOut(reason, positions[i]?.line ?? firstLine);
      table.report.notes.add(
        `Line ${firstLine}: a track has ${positions.length} positions but ${times.length} times, and is left out`,
      );
      return;
    }
    const fitting = [...readings].filter(([name, texts]) => {
      if (texts.length !== times.length)
        table.report.notes.add(
          `Line ${firstLine}: ${describe(name)} has ${texts.length} readings for ${times.length} positions, and is left out`,
        );
      return texts.length === times.length;
    });
    const segment = table.count;
    positions.forEach(({ text, line }, i) => {
      const [x, y, height = ''] = text.split(/[\s,]+/);
      const values = fitting.map(([name, texts]) => [name, typedValue(texts[i])] as const);
      const time = table.times.fromValue(times[i]);
      const record = { time, writtenTime: times[i], position: [x, y], line };
      const row = addRecord(table, track, { ...record, values: [['elevation', typedValue(height)], ...values] });
      if (row >= 0) table.segments.set(row, segment);
    });
  }

  /** A point with a span of time is there at its end too, unless the next point starts then. */
  private addPoints(): void {
    const reader = new PointReader(this.table);
    const starts = new Set(this.points.map(({ time }) => time));
    for (const { line, folder, name, point = '', time, endTime, data } of this.points) {
      const [x, y, height = ''] = point.split(/\s*,\s*|\s+/);
      const typed = [...data].map(([key, text]) => [key, /time|date/i.test(key) ? text : typedValue(text)]);
      const values = { name, elevation: typedValue(height), ...Object.fromEntries(typed) };
      for (const timestamp of endTime && !starts.has(endTime) ? [time, endTime] : [time])
        reader.add({ values: timestamp ? { ...values, timestamp } : values, position: [x, y], line, owner: folder });
    }
    reader.flush();
  }

  end(): void {
    const { table, hasTracks, points } = this;
    if (!hasTracks) this.addPoints();
    if (isUntouched(table))
      throw holdsNoTrack('The XML with the root "kml"', 'it has no gx:Track, and no points with times');
    const passedOver = this.others + (hasTracks ? points.length : 0);
    const kinds = hasTracks ? 'without a gx:Track' : 'that are not points with times';
    if (passedOver > 0) table.report.notes.add(`Placemarks ${kinds} are not tracks: ${passedOver} passed over`);
  }
}
